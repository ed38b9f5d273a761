namespace Recompiler.IR;

/// <summary>
/// Turns guards and spends into plain branches and arithmetic, and delays each store until control leaves the tree.
/// A cell whose value a node knows is not stored on the way to it, so the node stores it on the way out.
/// </summary>
internal sealed class Lowering(Node node, Optimizations enabled) : Simplifier(node.Facts, enabled)
{
    protected override bool Delays => Enabled.HasFlag(Optimizations.DeadStores);

    public Block Run()
    {
        foreach (var (cell, known) in node.Facts)
            if (Delays && known.IsConstant) Scope[cell] = new(known.Low, known, Dirty: true);
        return Run(node.Body);
    }

    protected override void Spend(Value ticks, Value instructions)
    {
        Set(Budget.RemainingCell, Get(Budget.RemainingCell) - ticks);
        Set(Budget.InstructionsCell, Get(Budget.InstructionsCell) + instructions);
    }

    protected override void Guard(Guard guard)
    {
        Value after = Get(Budget.RemainingCell) - guard.Ticks, eventAt = Get(Budget.EventAtCell);
        // After a grant of known length, only the stop can be too near.
        if (eventAt.Op == Op.Max && after - eventAt.A is { IsConstant: true, Number: >= 0 }) eventAt = eventAt.B;
        Branch(after < eventAt, () => End(new Leave(LeaveReason.Budget)), () => { });
    }

    protected override void End(Terminator terminator)
    {
        Flush(cell => terminator is not Jump jump || jump.Target.Facts.ValueOf(cell) is null);
        Output.Add(terminator);
    }
}
