using System.Runtime.CompilerServices;
using Recompiler.Frontend.Sharp;
using static Recompiler.Frontend.Sharp.SharpOperation;

namespace Recompiler.Interpreter.Sharp;

/// <summary>A decoded instruction as one integer, so that threads can share it.</summary>
internal readonly struct DecodedSharp(SharpInstruction instruction, int operand, bool inRom)
{
    private readonly long _bits = (long)instruction.Operation | (long)operand << 8 | (long)instruction.Next << 24
        | (long)instruction.Bytes << 40 | (long)instruction.Cycles << 48 | (inRom ? 0 : long.MinValue);

    public bool IsMissing => _bits == 0;
    public bool OutsideRom => _bits < 0;
    public SharpOperation Operation => (SharpOperation)(byte)_bits;

    /// <summary>The only field; or for LB and LBL a RAM address, and for far jumps and calls their target.</summary>
    public int Operand => (ushort)(_bits >> 8);

    public int Next => (ushort)(_bits >> 24);
    public int Bytes => (byte)(_bits >> 40);
    public int Cycles => (byte)(_bits >> 48);
}

/// <summary>A ROM, each instruction decoded when it first runs.</summary>
internal sealed class SharpProgram(SharpRom rom)
{
    private readonly DecodedSharp[] _decoded = new DecodedSharp[SharpVariant.AddressSpace];

    public SharpVariant Variant => rom.Variant;

    /// <summary>For each RAM address, its cell, or -1.</summary>
    public int[] RamMap { get; } = [.. Enumerable.Range(0, 128).Select(address => rom.Variant.RamIndex(address) ?? -1)];

    public DecodedSharp this[int pc]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _decoded[pc] is { IsMissing: false } known ? known : Decode(pc);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private DecodedSharp Decode(int pc)
    {
        var i = rom.At(pc);
        var operand = i.Operation switch
        {
            Lb => i['m'] * 16 + Variant.ShortBl[i['s']],
            Lbl => (i['m'] * 16 + i['l']) % (16 << Variant.BmBits),
            Tl or Tml => SharpInstructions.FarAddress(i['x']),
            Tm => SharpInstructions.FarAddress(0x400 + rom.Program[i['j']]),
            _ => i['k'] | i['r'] | i['n'] | i['p'] | i['j'],
        };
        return _decoded[pc] = new(i, operand, Variant.RomIndex(pc) is not null);
    }
}
