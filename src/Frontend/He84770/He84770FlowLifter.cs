using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Cells;
using static Recompiler.Frontend.He84770.He84770Program;

namespace Recompiler.Frontend.He84770;

/// <summary>The stack and the paged program counter as IR, for instructions and interrupts alike. <c>pc</c> is for faults.</summary>
internal sealed class He84770FlowLifter(IrBuilder ir, IsaTable isa, Value pc)
{
    private readonly CellArray _cells = isa.StackTop is { } top ? Ram.Slice(top + 1 - isa.StackBytes, isa.StackBytes) : Stack;

    public void JumpTo(Value logical)
    {
        var segment = logical.Bits(PageBits, 2);
        ir.Set(CodeSegment, segment);
        ir.Set(Pc, ir.Get(Pages, segment) << PageBits | logical & OffsetMask);
    }

    public void Push(Value value)
    {
        var full = ir.Get(Sp) >= isa.StackBytes;
        ir.If(full, () => ir.Raise(FaultKind.StackOverflow, pc));
        var depth = full.Pick(0, ir.Get(Sp));
        ir.Set(_cells, Slot(depth), value);
        ir.Set(Sp, depth + 1);
    }

    public Value Pop()
    {
        var sp = ir.Get(Sp);
        ir.If(!sp, () => ir.Raise(FaultKind.StackUnderflow, pc));
        var depth = Value.Min(sp - 1 & 0xFF, isa.StackBytes - 1);
        ir.Set(Sp, depth);
        return ir.Get(_cells, Slot(depth));
    }

    // In a stack that grows down through the RAM, an address then lies in the table's byte order.
    public void PushAddress(Value logical)
    {
        Push(isa.HighByteFirst ? logical : logical >> 8);
        Push(isa.HighByteFirst ? logical >> 8 : logical);
    }

    public Value PopAddress()
    {
        Value first = Pop(), second = Pop();
        return isa.HighByteFirst ? first << 8 | second : second << 8 | first;
    }

    public void PushFlags() => Push(ir.Get(Z) << 1 | ir.Get(C));

    public void PopFlags()
    {
        var flags = Pop();
        ir.Set(Z, flags >> 1);
        ir.Set(C, flags);
    }

    private Value Slot(Value depth) => isa.StackTop is null ? depth : isa.StackBytes - 1 - depth;
}
