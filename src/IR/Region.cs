namespace Recompiler.IR;

/// <summary>Blocks that jump to one another and become one method.</summary>
internal sealed class Region(List<Node> nodes)
{
    public List<Node> Nodes { get; set; } = nodes;

    /// <summary>The nodes that the seeds lead to, each after those it jumps to unless the jump closes a loop.</summary>
    public List<Node> PostOrder()
    {
        List<Node> order = [];
        HashSet<Node> seen = [];
        Stack<(Node Node, bool Finished)> stack = [];
        for (var index = Nodes.Count - 1; index >= 0; index--)
            if (Nodes[index].IsSeed) stack.Push((Nodes[index], false));
        while (stack.TryPop(out var top))
        {
            if (top.Finished) order.Add(top.Node);
            else if (seen.Add(top.Node))
            {
                stack.Push((top.Node, true));
                foreach (var target in top.Node.Successors()) stack.Push((target, false));
            }
        }
        return order;
    }
}

/// <summary>A block of a region, specialised for what is known on the way in.</summary>
internal sealed class Node(int id, int site, Facts facts)
{
    public int Id { get; } = id;
    public int Site { get; } = site;
    public Facts Facts { get; set; } = facts;
    public Block Body { get; set; } = [];

    /// <summary>Whether the interpreter has asked for a way in here.</summary>
    public bool IsSeed { get; set; }

    /// <summary>How often its site ran in the interpreter.</summary>
    public long Heat { get; init; }

    /// <summary>The least heat on the hottest way here, which tells a routine's busy callers from its rare ones.</summary>
    public long PathHeat { get; set; }

    /// <summary>The slack that whoever jumps here has already checked for.</summary>
    public long SlackOnEntry { get; set; }

    /// <summary>The target of each of its jumps.</summary>
    public List<Node> Successors()
    {
        List<Node> targets = [];
        Body.Walk(statement =>
        {
            if (statement is Jump jump) targets.Add(jump.Target);
        });
        return targets;
    }
}
