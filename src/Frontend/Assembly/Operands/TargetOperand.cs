namespace Recompiler.Frontend.Assembly;

/// <summary>
/// A code address. The field holds its bits from <paramref name="zeroBits"/> up; those below are 0, and those
/// above the field come from the instruction's own address.
/// </summary>
internal sealed class TargetOperand(int addressBits, int zeroBits = 0) : Operand
{
    public override string Name => "address";
    public override bool IsTarget => true;

    public override FieldValue Encode(long value, OperandSite site)
    {
        if (value >> addressBits != 0) return $"{Show(value)} is not an address: they run from 0 to {Format((1 << addressBits) - 1)}";
        if (value % (1 << zeroBits) != 0) return $"the target {Format(value)} must be a multiple of {1 << zeroBits}; align it";
        var first = FirstInReach(site);
        var last = first + Reach(site) - 1;
        if (value < first || value > last)
            return $"the target {Format(value)} is out of reach: from {Format(site.Address)} it must be in {Format(first)}-{Format(last)}";
        return (int)(value - first) >> zeroBits;
    }

    public override long Decode(int field, OperandSite site) => FirstInReach(site) + (field << zeroBits);

    public override string Format(long value) => $"0x{value:X3}";

    private int Reach(OperandSite site) => 1 << site.Bits + zeroBits;

    private int FirstInReach(OperandSite site) => site.Address & -Reach(site) & (1 << addressBits) - 1;
}
