namespace Recompiler.Frontend.Assembly;

/// <summary>A number that goes into its field as it is.</summary>
internal sealed class NumberOperand(string name, bool eitherSign) : Operand
{
    /// <summary>Data, which may be negative.</summary>
    public static NumberOperand Constant { get; } = new("value", eitherSign: true);

    public static NumberOperand Unsigned { get; } = new("number", eitherSign: false);
    public static NumberOperand Bit { get; } = new("bit", eitherSign: false);

    public override string Name => name;

    public override FieldValue Encode(long value, OperandSite site)
    {
        var largest = (1 << site.Bits) - 1;
        if (eitherSign) return FitsEitherSign(value, site.Bits) ? (int)value & largest : $"{Show(value)} does not fit {site.Bits} bits";
        return value >> site.Bits == 0 ? (int)value : $"{name} {Show(value)} is out of range: 0 to {largest}";
    }
}
