namespace Recompiler.IR;

/// <summary>Blocks that jump to one another and become one method.</summary>
internal sealed class Region(List<Node> nodes)
{
    public List<Node> Nodes { get; set; } = nodes;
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

    /// <summary>An estimate of how often it runs.</summary>
    public long Heat { get; set; }

    /// <summary>The slack that whoever jumps here has already checked for.</summary>
    public long SlackOnEntry { get; set; }
}

/// <summary>What is known of the register cells at some point. A cell that is absent is unknown.</summary>
internal sealed class Facts : Dictionary<Cell, Known>
{
    public Facts()
    {
    }

    public Facts(Facts other) : base(other)
    {
    }

    public long? ValueOf(Cell cell) => TryGetValue(cell, out var known) && known.IsConstant ? known.Low : null;

    /// <summary>Keeps bits only, never ranges: those can be checked with a mask, and a loop cannot widen them for long.</summary>
    public void Learn(Cell cell, Known known)
    {
        if (((known.Zeros | known.Ones) & cell.Mask) == 0) Remove(cell);
        else this[cell] = Known.Bits(known.Zeros | ~cell.Mask, known.Ones & cell.Mask);
    }

    /// <summary>Keeps what also holds in <paramref name="other"/>, and says whether anything was lost.</summary>
    public bool Meet(Facts other)
    {
        var changed = false;
        foreach (var (cell, known) in this.ToArray())
        {
            var both = other.TryGetValue(cell, out var theirs) ? known.Either(theirs) : Known.Nothing;
            if (both.Zeros == known.Zeros && both.Ones == known.Ones) continue;
            Learn(cell, both);
            changed = true;
        }
        return changed;
    }
}
