using Recompiler.Frontend;
using Recompiler.Frontend.Iz7013;
using static Recompiler.Frontend.Iz7013.Iz7013Operation;

namespace Recompiler.Chips.Iz7013;

/// <summary>Random rows of the instruction table, biased so that jumps stay in the program and banks are mostly mapped.</summary>
internal static class Iz7013RandomProgram
{
    private const int Start = 0x100;

    private static readonly int[] Banks = [1, 2, 2, 3, 9, 0xFB, 0xFB, 0xFB, 0xFD, 0xFE, 0, 10];

    public static Image Create(Random random, int instructions)
    {
        var rom = new ushort[Start + Math.Min(instructions, Iz7013Instructions.RomWords - Start - 1) + 1];
        int Target() => random.Next(Start, rom.Length);

        rom[0] = rom[^1] = Encode(Jmp, 'x', Start);
        for (var vector = 0x8F; vector <= 0xFF; vector += 0x10) rom[vector] = Encode(Jmp, 'x', Target());
        for (var address = Start; address < rom.Length - 1; address++)
        {
            var form = Iz7013Instructions.Set.Forms[random.Next(Iz7013Instructions.Set.Forms.Count)];
            var any = (ushort)(form.Match | (uint)random.Next() & ~form.Mask);
            rom[address] = (random.Next(40), form.Operation) switch
            {
                (0, _) => (ushort)random.Next(),
                (1, _) => any,
                ( < 6, _) => (ushort)(Encode(Mvi, 'c', Banks[random.Next(Banks.Length)]) | random.Next(5, 7)),
                (6, _) => (ushort)(Encode(Mvi, 'c', random.Next(256) & 0x8F) | 7),
                ( > 10, Hlt or Jmi) => Encode(Wt),
                (_, Jmi) => Encode(Jmi, 'x', Start >> 8),
                (_, Jsr) => Encode(Jsr, 'x', Target() >> 2),
                (_, Jmp or Jz or Jnz or Jc or Jnc) => Encode(form.Operation, 'x', Target()),
                _ => any,
            };
        }
        return new Image(rom, [.. rom.Select(word => word != 0)]);
    }

    public static ushort Encode(Iz7013Operation operation, char field = 'x', int value = 0) =>
        (ushort)Iz7013Instructions.Set.FormOf(operation).Encode(field, value);
}
