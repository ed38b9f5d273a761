using Recompiler.Frontend.He84770;
using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Cells;
using static Recompiler.Frontend.He84770.He84770Registers;

namespace Recompiler.Chips.He84770;

/// <summary>The HE84770's modes and interrupts as IR.</summary>
internal sealed class He84770Lifter(He84770Program program, He84770Mask mask, He84770Reset reset) : Lifter
{
    public He84770BusLifter Bus { get; } = new(program, mask);

    public override StateLayout Layout => He84770Cells.Layout;
    public override Cell Pc => He84770Cells.Pc;
    public override IEnumerable<Cell> PathCells => [Sp, Mode, Op1, CodeSegment];
    public override IEnumerable<Cell> Settings => [.. Pages.Cells, Op2, Ier, Irq, T1l, T1h, T2l, T2h, UntilScan];

    public override IEnumerable<Cell> ReturnAddresses(Func<Cell, long?> valueOf) =>
        program.Isa.StackTop is null && valueOf(Sp) is { } sp ? Stack.Cells.Take((int)sp) : [];

    public override void Instruction(IrBuilder ir, int pc) => He84770InstructionLifter.Lift(ir, program, Bus, pc);

    public override void CatchUp(IrBuilder ir, bool eventDue) => Bus.Timers(ir).CatchUp(eventDue);

    public override void Schedule(IrBuilder ir)
    {
        var timers = Bus.Timers(ir);
        ir.If(ir.Get(Mode) >= He84770State.Sleeping, () =>
        {
            ir.Sleep(Budget.Never);
            ir.Leave();
        });
        ir.If(WatchdogOverflows(ir), () =>
        {
            ir.Raise(He84770Faults.WatchdogReset, ir.Get(Pc));
            Reset(ir);
            ir.Reschedule();
        });
        ir.If(ir.Get(Mode).Is(He84770State.Idle), () =>
        {
            ir.If(!ir.Get(Irq), timers.Idle);
            ir.If(!ir.Get(Irq) | WatchdogOverflows(ir), ir.Reschedule);
            ir.Set(Op2, ir.Get(Op2) | (ir.Get(Irq) & He84770Timers.Requests).Pick(Tcwk, Pnwk));
        });
        ir.Set(Mode, He84770State.Running);
        if (program.IsAbsent)
        {
            ir.Sleep(timers.UntilEvent());
            timers.CatchUp(eventDue: true);
            ir.Reschedule();
        }
        ir.If(ir.Get(Op1) & Inte, () =>
        {
            foreach (var interrupt in program.Isa.Interrupts) ir.If(ir.Get(Irq) & interrupt.Request, () => Enter(ir, interrupt));
        });
        ir.Grant(timers.UntilEvent());
        ir.Next();
    }

    public void Reset(IrBuilder ir)
    {
        reset.Lift(ir);
        Bus.Timers(ir).WakeScanner((ir.Get(Keys[0]) | ir.Get(Keys[1])).IsNot(0));
    }

    private Value WatchdogOverflows(IrBuilder ir) => mask.HasWatchdog ? ir.Get(Watchdog) >= He84770State.WatchdogPeriod : 0;

    private void Enter(IrBuilder ir, Interrupt interrupt)
    {
        var flow = new He84770FlowLifter(ir, program.Isa, ir.Get(Pc));
        ir.Set(Irq, ir.Get(Irq) & ~interrupt.Request);
        ir.Set(Op1, ir.Get(Op1) & ~Inte);
        flow.PushAddress(ir.Get(CodeSegment) << He84770Program.PageBits | ir.Get(Pc) & He84770Program.OffsetMask);
        if (program.Isa.InterruptSavesFlags) flow.PushFlags();
        flow.JumpTo(program.Entry(interrupt.Vector));
        ir.Grant(Bus.Timers(ir).UntilEvent());
        ir.Spend(Bus.ClockTicks(ir) * program.Isa.InterruptCycles, 0);
        ir.Next();
    }
}
