using Recompiler.Backend;
using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>Stops after the first step that leaves a condition true. A step that cannot change the condition does not look at it.</summary>
internal sealed class WatchingLifter : LifterWrapper
{
    private readonly Observation _condition;
    private readonly Lifter _stepwise;
    private readonly IReadOnlySet<Cell> _watched;
    private readonly bool _watchesPeripherals, _watchesCatchUp;

    public WatchingLifter(Lifter inner, Observation condition) : base(inner)
    {
        (_condition, _stepwise, _watched) = (condition, inner.Stepwise(), condition.Cells);
        _watchesPeripherals = MayChange(IrBuilder.Build(inner.Drift));
        _watchesCatchUp = MayChange(IrBuilder.Build(ir => inner.CatchUp(ir, eventDue: true)));
    }

    public override void Instruction(IrBuilder ir, int pc)
    {
        var step = IrBuilder.Build(inner => base.Instruction(inner, pc));
        var mayChange = _watchesPeripherals || MayChange(step);
        if (mayChange) step = IrBuilder.Build(inner => _stepwise.Instruction(inner, pc));
        Watch(ir, step, end => end is Terminator && mayChange || end is Leave && _watchesCatchUp);
    }

    // A sleep that the stop cuts short leaves. To look there would make the result depend on how a run is cut.
    public override void Schedule(IrBuilder ir)
    {
        var step = IrBuilder.Build(base.Schedule);
        var mayChange = _watchesCatchUp || MayChange(step);
        Watch(ir, step, end => end is Continue && mayChange);
    }

    private void Watch(IrBuilder ir, Block step, Func<Statement, bool> looksBefore) => step.Rewrite((statement, output) =>
    {
        if (looksBefore(statement)) output.AddRange(IrBuilder.Build(look => Look(look, statement)));
        if (!output.Ends) output.Add(statement);
    }).ForEach(ir.Add);

    private void Look(IrBuilder ir, Statement end)
    {
        if (_watchesPeripherals || _watchesCatchUp && end is Leave) CatchUp(ir, eventDue: true);
        ir.If(_condition.Lift(ir), () => ir.Add(new Leave(LeaveReason.Stop)));
    }

    private bool MayChange(Block block)
    {
        var changes = false;
        block.Walk(statement => changes |= statement is Write write && _watched.Contains(write.Cell)
            || statement is WriteAt indexed && _watched.Any(indexed.Array.Contains));
        return changes;
    }
}
