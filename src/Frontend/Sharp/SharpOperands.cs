using Recompiler.Frontend.Assembly;

namespace Recompiler.Frontend.Sharp;

/// <summary>A code address that must lie in the chip's program.</summary>
internal abstract class SharpTarget(SharpVariant variant) : Operand
{
    public override string Name => "address";
    public override bool IsTarget => true;

    public sealed override FieldValue Encode(long value, OperandSite site)
    {
        var last = variant.IsGroup5A ? 0x7FF : 0xFFF;
        return value < 0 || value > last ? $"{Show(value)} is not an address: they run from 0 to {Format(last)}" : Encode((int)value, site);
    }

    public override string Format(long value) => $"0x{value:X3}";

    protected abstract FieldValue Encode(int address, OperandSite site);
}

/// <summary>The target of TR or TRS, or of SSR with one of them. What the field leaves out is chosen when the program runs.</summary>
internal sealed class SelectedTarget(SharpVariant variant) : SharpTarget(variant)
{
    public override long Decode(int field, OperandSite site) => site.Address & -1 << site.Bits | field;

    protected override FieldValue Encode(int address, OperandSite site) => address & (1 << site.Bits) - 1;
}

/// <summary>The target of a TRS inside a subroutine.</summary>
internal sealed class NeighbourTarget(SharpVariant variant) : SharpTarget(variant)
{
    protected override FieldValue Encode(int address, OperandSite site) => (address & 0x730) == (site.Address & 0x700)
        ? (address >> 6 & 3) << 4 | address & 15
        : $"TRSA cannot reach {Format(address)}: it goes to steps 0x00-0x0F of pages {site.Address >> 8 << 2}-{site.Address >> 6 | 3}";
}

/// <summary>The target of TL or TML, which reach the first <paramref name="pages"/> pages of each field.</summary>
internal sealed class FarTarget(SharpVariant variant, int pages) : SharpTarget(variant)
{
    public override long Decode(int field, OperandSite site) => SharpInstructions.FarAddress(field);

    protected override FieldValue Encode(int address, OperandSite site) => (address >> 6 & 15) < pages
        ? SharpInstructions.EncodeFar(address)
        : $"the target {Format(address)} is out of reach: this instruction goes to the first {pages} pages of each field of 16";
}

/// <summary>One of the values that a register can take here, encoded as its place among them.</summary>
internal sealed class ListedOperand(string name, int[] values) : Operand
{
    public override string Name => name;

    public override FieldValue Encode(long value, OperandSite site) =>
        Array.FindIndex(values, listed => listed == value) is >= 0 and var field
            ? field
            : $"{name} cannot be {Show(value)} here: it can be {string.Join(", ", values)}";

    public override long Decode(int field, OperandSite site) => field < values.Length ? values[field] : field;
}

/// <summary>BM and BL written as one address of the RAM, for LB or LBL.</summary>
internal sealed class RamOperand(SharpVariant variant) : Operand
{
    private const int ShortBits = 4;

    public override string Name => "address";

    public override FieldValue Encode(long value, OperandSite site)
    {
        var last = (16 << variant.BmBits) - 1;
        if (value < 0 || value > last) return $"{Show(value)} is not an address of the RAM: they run from 0 to {Format(last)}";
        if (site.Bits > ShortBits) return (int)value;

        // On the SM510 LB leaves the top bit of BM alone, so it serves both halves of the RAM.
        var column = Array.IndexOf(variant.ShortBl, (int)value & 15);
        if (column >= 0 && (value < 0x40 || !variant.IsGroup5A)) return column << 2 | (int)value >> 4 & 3;
        return $"LB cannot reach {Show(value)}: it loads BM with 0 to 3 and BL with {string.Join(", ", variant.ShortBl)}; use LBL";
    }
}

/// <summary>The constant of the SM500's ADX, whose code for 0 is another instruction.</summary>
internal sealed class AddendOperand : Operand
{
    public override FieldValue Encode(long value, OperandSite site) => NumberOperand.Constant.Encode(value, site) switch
    {
        { Bits: 0, Problem: null } => "the SM500 cannot add 0: that code is ATS",
        var field => field,
    };
}

/// <summary>A note's number, or a label in the melody.</summary>
internal sealed class NoteOperand : Operand
{
    public override string Name => "note";

    public override FieldValue Encode(long value, OperandSite site) => (value & ~0xFF) is 0 or SharpVariant.AddressSpace
        ? (int)value & 0xFF
        : $"{Show(value)} is neither a number from 0 to 255 nor a label in the .melody";
}
