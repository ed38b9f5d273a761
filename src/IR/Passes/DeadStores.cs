namespace Recompiler.IR;

/// <summary>Drops stores to registers that every path overwrites before it reads them or leaves, and reads that nothing uses.</summary>
internal sealed class DeadStores
{
    private const int MostCells = 64;
    private const ulong EventAt = 1;

    // Sets of cells are masks. A cell that has no bit is always live.
    private readonly Dictionary<Cell, ulong> _bitOf = new() { [Budget.EventAtCell] = EventAt };
    private readonly Dictionary<Node, ulong> _liveOnEntry = [];
    private readonly HashSet<Value> _used = new(ReferenceEqualityComparer.Instance);

    public static void Run(Region region) => new DeadStores().Sweep(region);

    private void Sweep(Region region)
    {
        var order = region.PostOrder();
        foreach (var node in order)
        {
            node.Body.Walk(statement =>
            {
                if (statement is Write { Cell.Kind: CellKind.Register } write && _bitOf.Count < MostCells)
                    _bitOf.TryAdd(write.Cell, 1UL << _bitOf.Count);
            });
        }

        var swept = new Block[order.Count];
        for (var changed = true; changed;)
        {
            changed = false;
            for (var index = 0; index < order.Count; index++)
            {
                ulong live = 0;
                _used.Clear();
                swept[index] = Sweep(order[index].Body, ref live);
                changed |= live != _liveOnEntry.GetValueOrDefault(order[index]);
                _liveOnEntry[order[index]] = live;
            }
        }
        for (var index = 0; index < order.Count; index++) order[index].Body = swept[index];
        order.Reverse();
        region.Nodes = order;
    }

    private Block Sweep(Block block, ref ulong live)
    {
        var kept = new Block();
        for (var index = block.Count - 1; index >= 0; index--)
        {
            if (Keep(block[index], ref live) is not { } statement) continue;
            foreach (var operand in statement.Operands()) Use(operand);
            kept.Add(statement);
        }
        kept.Reverse();
        return kept;
    }

    private Statement? Keep(Statement statement, ref ulong live)
    {
        switch (statement)
        {
            case Jump jump: live = _liveOnEntry.GetValueOrDefault(jump.Target); break;
            // The interpreter grants a budget anew, but other compiled code goes on with this one.
            case Leave leave: live = leave.Reason is LeaveReason.Budget or LeaveReason.Stop ? ~EventAt : ulong.MaxValue; break;
            case Write write when _bitOf.TryGetValue(write.Cell, out var bit):
                if ((live & bit) == 0) return null;
                live &= ~bit;
                break;
            case Read read:
                if (!_used.Contains(read.Result)) return null;
                live |= _bitOf.GetValueOrDefault(read.Cell);
                break;
            case ReadAt read:
                if (!_used.Contains(read.Result)) return null;
                foreach (var (cell, mask) in _bitOf) live |= read.Array.Contains(cell) ? mask : 0;
                break;
            case If branch:
                var choice = branch.Choice is { } chosen && _used.Contains(chosen.Result) ? chosen : null;
                Use(choice?.Then);
                Use(choice?.Else);
                var liveInElse = live;
                Block then = Sweep(branch.Then, ref live), otherwise = Sweep(branch.Else, ref liveInElse);
                live |= liveInElse;
                return then.Count + otherwise.Count == 0 && choice is null ? null : new If(branch.Condition, then, otherwise, choice);
        }
        return statement;
    }

    private void Use(Value? value)
    {
        if (value is null || value.IsConstant || !_used.Add(value)) return;
        Use(value.A);
        Use(value.B);
        Use(value.C);
    }
}
