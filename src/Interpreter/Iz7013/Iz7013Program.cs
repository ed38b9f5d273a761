using System.Runtime.CompilerServices;
using Recompiler.Frontend.Iz7013;
using static Recompiler.Frontend.Iz7013.Iz7013Operation;

namespace Recompiler.Interpreter.Iz7013;

/// <summary>A ROM, each word decoded when it first runs. A decoded word is one integer, so that threads can share it.</summary>
internal sealed class Iz7013Program(ushort[] rom)
{
    private const int Decoded = 1 << 30;

    private readonly int[] _decoded = new int[rom.Length];

    public ushort[] Rom => rom;

    /// <summary>The operand is the source field, the constant, the whole mask or the whole address.</summary>
    public (Iz7013Operation Operation, int Destination, int Operand) this[int pc]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var packed = _decoded[pc];
            if (packed == 0) packed = Decode(pc);
            return ((Iz7013Operation)(byte)packed, packed >> 8 & 31, packed >> 16 & 0xFFF);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Decode(int pc)
    {
        if (Iz7013Instructions.Set.Decode(rom[pc]) is not { } i) return _decoded[pc] = Decoded | (int)Illegal;
        int nibble = i['n'];
        var operand = i.Operation switch
        {
            Ori or Xri or AniTest => nibble < 16 ? nibble : nibble - 16 << 4,
            Ani => nibble < 16 ? 0xF0 + nibble : (nibble - 16 << 4) + 0x0F,
            Mvb => i['r'] << 6 | i['f'] << 3 | i['t'],
            Jz or Jnz or Jc or Jnc => pc & 0x800 | i['x'],
            Jsr => i['x'] * 4,
            _ => i['s'] | i['c'] | i['x'],
        };
        return _decoded[pc] = Decoded | operand << 16 | i['d'] << 8 | (int)i.Operation;
    }
}
