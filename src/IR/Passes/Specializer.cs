namespace Recompiler.IR;

/// <summary>Simplifies one step for the facts of its node, and resolves where it goes on.</summary>
internal sealed class Specializer(Explorer explorer, Node node, Cell pc, Optimizations enabled) : Simplifier(node.Facts, enabled)
{
    protected override void End(Terminator terminator)
    {
        if (terminator is not Continue next)
        {
            Output.Add(terminator);
            return;
        }
        var address = Get(pc);
        if (address.IsConstant)
        {
            GoTo(address.Number, next);
            return;
        }
        foreach (var target in explorer.LikelyTargets(node, address, Scope.ToFacts()))
            if (!Output.Ends) Branch(address.Is(target), () => GoTo(target, next), () => { });
        if (!Output.Ends) Output.Add(next.ToScheduler ? new Leave(LeaveReason.Budget) : new Leave(LeaveReason.UnknownTarget, node.Site));
    }

    private void GoTo(long address, Continue next)
    {
        var facts = Enabled.HasFlag(Optimizations.Constants) ? Scope.ToFacts() : [];
        facts[pc] = Known.Exactly(address);
        Output.Add(explorer.Reach(Site.At((int)address, next.ToScheduler), facts));
    }
}
