namespace Recompiler.IR;

/// <summary>What is known of the register cells at some point. A cell that is absent is unknown.</summary>
internal sealed class Facts : Dictionary<Cell, Known>
{
    public Facts()
    {
    }

    public Facts(Facts other) : base(other)
    {
    }

    /// <summary>The values that these cells have now.</summary>
    public static Facts Of(StateBlock state, IEnumerable<Cell> cells)
    {
        var facts = new Facts();
        foreach (var cell in cells)
            if (cell.Kind == CellKind.Register) facts[cell] = Known.Exactly(state[cell]);
        return facts;
    }

    public long? ValueOf(Cell cell) => TryGetValue(cell, out var known) && known.IsConstant ? known.Low : null;

    /// <summary>Keeps bits only, never ranges: those can be checked with a mask, and a loop cannot widen them for long.</summary>
    public void Learn(Cell cell, Known known)
    {
        if (((known.Zeros | known.Ones) & cell.Mask) == 0) Remove(cell);
        else this[cell] = known.IsConstant ? known : Known.Bits(known.Zeros | ~cell.Mask, known.Ones & cell.Mask);
    }

    /// <summary>Whether all that is known here follows from <paramref name="stronger"/>.</summary>
    public bool FollowFrom(Facts stronger)
    {
        foreach (var (cell, known) in this)
            if (!Follows(cell, known, stronger)) return false;
        return true;
    }

    /// <summary>
    /// Keeps what also holds in <paramref name="other"/>, and says whether anything was lost.
    /// A cell that <paramref name="giveUp"/> accepts loses all its bits at once, which spares a counter a round for each.
    /// </summary>
    public bool Meet(Facts other, Func<Cell, bool>? giveUp = null)
    {
        if (FollowFrom(other)) return false;
        foreach (var (cell, known) in new Facts(this))
        {
            if (Follows(cell, known, other)) continue;
            Learn(cell, other.TryGetValue(cell, out var theirs) && giveUp?.Invoke(cell) != true ? known.Either(theirs) : Known.Nothing);
        }
        return true;
    }

    private static bool Follows(Cell cell, Known known, Facts stronger) =>
        stronger.TryGetValue(cell, out var theirs) && (known.Zeros & ~theirs.Zeros | known.Ones & ~theirs.Ones) == 0;
}
