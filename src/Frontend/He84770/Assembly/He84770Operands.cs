using Recompiler.Frontend.Assembly;
using static Recompiler.Frontend.He84770.He84770Program;

namespace Recompiler.Frontend.He84770;

/// <summary>The address of a register or a variable, or the base of a table.</summary>
internal sealed class AddressOperand(IsaRow row) : Operand
{
    public override string Name => "address";

    public override FieldValue Encode(long value, OperandSite site)
    {
        var isCode = row is { Mode: AddressingMode.Indexed, Operation: Operation.Jump or Operation.Call };
        if (isCode && value is >= 0 and < ProgramBytes) value = Logical((int)value);
        return value >> site.Bits == 0
            ? row.InRomOrder((int)value)
            : $"the address {Show(value)} is out of range: 0 to 0x{(1 << site.Bits) - 1:X}";
    }

    public override long Decode(int field, OperandSite site) => row.InRomOrder(field);

    public override string Format(long value) => $"0x{value:X2}";
}

/// <summary>The target of a jump. Source gives an address in the image; the instruction holds the logical one.</summary>
internal sealed class JumpOperand(IsaRow row) : Operand
{
    public override string Name => "address";
    public override bool IsTarget => true;

    public override FieldValue Encode(long value, OperandSite site)
    {
        if (value is < 0 or >= ProgramBytes) return $"{Show(value)} is not in the program ROM, which ends at 0x{ProgramBytes - 1:X}";
        int from = Logical(site.Address), target = Logical((int)value);
        var field = (row.Mode == AddressingMode.Relative ? target - from - row.Length : target) & (1 << site.Bits) - 1;
        return TargetOf(field, from) == target
            ? row.InRomOrder(field)
            : $"the target {Format(value)} is out of reach of this jump's {site.Bits} bits";
    }

    public override long Decode(int field, OperandSite site)
    {
        var from = Logical(site.Address);
        var target = TargetOf(row.InRomOrder(field), from);
        return target >> PageBits == from >> PageBits ? site.Address & ~OffsetMask | target & OffsetMask : target;
    }

    public override string Format(long value) => $"0x{value:X4}";

    private int TargetOf(int field, int from) =>
        row.Mode == AddressingMode.Relative ? from + row.Length + row.Displacement(field) & 0xFFFF : row.Reach(from, field);
}
