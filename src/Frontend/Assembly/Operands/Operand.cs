namespace Recompiler.Frontend.Assembly;

/// <summary>Where an operand stands: the address of its instruction, and the width of its field.</summary>
internal readonly record struct OperandSite(int Address, int Bits);

/// <summary>The bits for an operand's field, or why its value has none. An int and a string each convert to one.</summary>
internal readonly record struct FieldValue(int Bits, string? Problem)
{
    public static implicit operator FieldValue(int bits) => new(bits, null);

    public static implicit operator FieldValue(string problem) => new(0, problem);
}

/// <summary>What a letter in an instruction's syntax stands for, in both directions: value to field, and field to text.</summary>
internal abstract class Operand
{
    /// <summary>What the operand is called where an instruction's forms are listed.</summary>
    public virtual string Name => "value";

    /// <summary>Whether the value is a code address, which a disassembly gives a label.</summary>
    public virtual bool IsTarget => false;

    public abstract FieldValue Encode(long value, OperandSite site);

    public virtual long Decode(int field, OperandSite site) => field;

    public virtual string Format(long value) => value < 10 ? $"{value}" : $"0x{value:X2}";

    /// <summary>A value as messages show it.</summary>
    public static string Show(long value) =>
        BitName.From(value) is { } bit ? $"the bit {bit}" : value < 10 ? $"{value}" : $"{value} (0x{value:X})";

    /// <summary>Whether a value fits as it is, negated or complemented: a byte takes -1 and ~0x80.</summary>
    public static bool FitsEitherSign(long value, int bits) => value >> bits is 0 or -1;
}
