using System.Numerics;

namespace Recompiler.Frontend.Instructions;

/// <summary>
/// One row of an instruction table. <see cref="Bits"/> lists the encoding, first word first and high bit first;
/// its letters are operand fields, which <see cref="Syntax"/> names in braces.
/// </summary>
internal class InstructionForm
{
    public InstructionForm(string bits, string syntax, int cycles)
    {
        Bits = bits.Replace(" ", "", StringComparison.Ordinal);
        Syntax = syntax;
        Cycles = cycles;
        Match = FieldMask('1');
        Mask = Match | FieldMask('0');
    }

    public string Bits { get; }
    public string Syntax { get; }
    public int Cycles { get; }

    /// <summary>The bits that are fixed.</summary>
    public uint Mask { get; }

    /// <summary>The values of the fixed bits.</summary>
    public uint Match { get; }

    public string Mnemonic => Syntax.Split(' ')[0];

    public uint FieldMask(char letter)
    {
        uint mask = 0;
        foreach (var bit in Bits) mask = mask << 1 | (bit == letter ? 1u : 0);
        return mask;
    }

    /// <summary>Gathers a field's bits from an encoded instruction.</summary>
    public int Field(uint code, char letter)
    {
        int value = 0, position = 0;
        for (var mask = FieldMask(letter); mask != 0; mask &= mask - 1)
            value |= (int)(code >> BitOperations.TrailingZeroCount(mask) & 1) << position++;
        return value;
    }

    /// <summary>The code with a value in one field, and 0 in the others.</summary>
    public uint Encode(char letter, int value) => Match | Place(letter, value);

    /// <summary>Spreads a value over a field's bits.</summary>
    public uint Place(char letter, int value)
    {
        uint code = 0;
        for (var mask = FieldMask(letter); mask != 0; mask &= mask - 1, value >>= 1)
            code |= (uint)(value & 1) << BitOperations.TrailingZeroCount(mask);
        return code;
    }
}

/// <summary>A row together with the operation that the lifter and the interpreter each give a meaning.</summary>
internal sealed class InstructionForm<TOperation>(string bits, string syntax, TOperation operation, int cycles = 1)
    : InstructionForm(bits, syntax, cycles)
{
    public TOperation Operation { get; } = operation;
}
