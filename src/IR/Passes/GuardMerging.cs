namespace Recompiler.IR;

/// <summary>
/// Replaces the budget check of each instruction by one for the longest path ahead. A node's first check moves to the jumps
/// that lead to it, so that a flag which the node overwrites is needed only on the way out.
/// </summary>
internal static class GuardMerging
{
    /// <summary>A check covers about this many instructions. The interpreter runs up to as many before each event.</summary>
    public const int Reach = 32;

    public static void Run(Region region)
    {
        // Until a node's own turn its slack is 0, and a jump to it closes a loop, which must check on every round.
        foreach (var node in region.PostOrder()) node.SlackOnEntry = Need(node.Body, 0, 1);
        foreach (var node in region.Nodes)
        {
            var slack = node.SlackOnEntry;
            node.Body = Merge(node.Body, ref slack);
        }
    }

    private static Block Merge(Block block, ref long slack)
    {
        var output = new Block();
        for (var index = 0; index < block.Count; index++)
        {
            var statement = block[index];
            var wanted = Wanted(statement);
            if (wanted > slack) output.Add(new Guard(slack = Need(block, index, wanted)));
            if (statement is If branch)
            {
                long afterThen = slack, afterElse = slack;
                statement = branch with { Then = Merge(branch.Then, ref afterThen), Else = Merge(branch.Else, ref afterElse) };
                slack = Math.Min(branch.Then.Ends ? long.MaxValue : afterThen, branch.Else.Ends ? long.MaxValue : afterElse);
            }
            else
            {
                slack = Cost(statement) is { } ticks ? Math.Max(slack - ticks, 0) : 0;
            }
            if (statement is not Guard) output.Add(statement);
        }
        return output;
    }

    private static long Wanted(Statement statement) =>
        statement switch { Guard guard => guard.Ticks, Jump jump => jump.Target.SlackOnEntry, _ => 0 };

    /// <summary>How much slack a statement uses up; null where that is not known before it runs.</summary>
    private static long? Cost(Statement statement) => statement switch
    {
        Spend spend => spend.Ticks.IsConstant ? spend.Ticks.Number : null,
        Write write when write.Cell == Budget.EventAtCell || write.Cell == Budget.RemainingCell => null,
        _ => 0,
    };

    private static long Need(Block block, int start, long least)
    {
        long need = least, limit = long.MaxValue;
        Follow(block, start, 0);
        return need;

        // Returns the ticks spent on the dearest path that falls through; null if none does at a known cost.
        long? Follow(Block path, int from, long spent)
        {
            for (var index = from; index < path.Count; index++)
            {
                var statement = path[index];
                if (statement is If branch)
                {
                    long? then = Follow(branch.Then, 0, spent), otherwise = Follow(branch.Else, 0, spent);
                    if (then is null && otherwise is null) return null;
                    spent = Math.Max(then ?? 0, otherwise ?? 0);
                    continue;
                }
                var wanted = Wanted(statement);
                if (spent + wanted > limit) return null;
                if (wanted > 0) need = Math.Max(need, spent + wanted);
                if (statement is Terminator || Cost(statement) is not { } ticks) return null;
                if (ticks > 0) limit = Math.Min(limit, ticks * Reach);
                spent += ticks;
            }
            return spent;
        }
    }
}
