using Recompiler.IR;

namespace Recompiler.Chips.Boards;

/// <summary>What the host's lifter writes with on a board: wherever it handles time or ends a block, the driver gets its turn.</summary>
internal sealed class BoardBuilder(Lifter host, Wires wires, bool inInstruction) : IrBuilder
{
    private bool _linesMayHaveMoved;

    private BoardLinkLifter Link => new(this, wires, host.Pc);

    public void WriteTo(IrBuilder ir, Action<BoardBuilder> write) => Arm(() => write(this)).ForEach(ir.Add);

    public override Value TakeLag()
    {
        var lag = base.TakeLag();
        Link.Advance(lag);
        return lag;
    }

    public override void Grant(Value ticks) => base.Grant(wires.Irq is null ? ticks : Value.Min(ticks, Link.Quiet));

    /// <summary>An edge of /IRQ ends the sleep as the stop would, and the scheduler starts afresh.</summary>
    public override void Sleep(Value ticks)
    {
        LeaveIfLinesMoved();
        if (wires.Irq is not null)
        {
            var quiet = Link.Quiet;
            If(quiet <= ticks, () =>
            {
                base.Sleep(quiet);
                host.CatchUp(this, eventDue: true);
                base.Grant(1);
                Reschedule();
            });
        }
        base.Sleep(ticks);
    }

    public override void Add(Statement statement)
    {
        _linesMayHaveMoved |= wires.CanMoveLines(statement);
        if (statement is Continue && !inInstruction) LeaveIfLinesMoved();
        if (statement is Continue && inInstruction && _linesMayHaveMoved)
        {
            var link = Link;
            link.CarryOutputs(caughtUp: false);
            if (wires.Reads) If(link.AnswerChanged, () => base.Add(new Continue(ToScheduler: true)));
        }
        base.Add(statement);
    }

    public void LeaveIfLinesMoved()
    {
        if (_linesMayHaveMoved) If(Link.LinesMoved, Leave);
    }
}
