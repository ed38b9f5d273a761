using System.Runtime.CompilerServices;
using Recompiler.Frontend.Em78;

namespace Recompiler.Interpreter.Em78;

/// <summary>A ROM, each word decoded when it first runs. A decoded word is one integer, so that threads can share it.</summary>
internal sealed class Em78Program(ushort[] rom, Em78Profile profile)
{
    private const int Decoded = 1 << 30;

    private readonly int[] _decoded = new int[Em78Instructions.P862ARomWords];

    /// <summary>The operand is the register, literal, address or page; the mask has the bit that the instruction names.</summary>
    public (Em78Operation Operation, int Mask, int Operand) this[int pc]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var packed = _decoded[pc];
            if (packed == 0) packed = Decode(pc);
            return ((Em78Operation)(byte)packed, (byte)(packed >> 8), packed >> 16 & 0x3FF);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Decode(int pc) => _decoded[pc] = profile.Instructions.Decode(rom[pc % rom.Length]) is { } i
        ? Decoded | (i['r'] | i['c'] | i['k'] | i['x'] | i['p']) << 16 | 0x100 << i['b'] | (int)i.Operation
        : Decoded | (int)Em78Operation.Illegal;
}
