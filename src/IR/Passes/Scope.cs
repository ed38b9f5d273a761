namespace Recompiler.IR;

/// <summary>What the <see cref="Simplifier"/> knows on one path: the cells it has touched, and the conditions it has passed.</summary>
internal sealed class Scope(Facts facts, Dictionary<Cell, Scope.Slot> slots, Scope.Assumption? assumptions)
{
    private Assumption? _assumptions = assumptions;

    public Scope(Facts facts) : this(facts, [], null)
    {
    }

    public Dictionary<Cell, Slot> Slots => slots;

    public Slot this[Cell cell]
    {
        get
        {
            if (slots.TryGetValue(cell, out var slot)) return slot;
            if (!facts.TryGetValue(cell, out var known)) return new Slot(null, Known.Of(cell));
            return known.IsConstant ? new Slot(known.Low, known) : new Slot(null, known);
        }
        set => slots[cell] = value;
    }

    /// <summary>The cells of an array about which anything is known.</summary>
    public List<Cell> CellsIn(CellArray array)
    {
        List<Cell> cells = [];
        foreach (var cell in slots.Keys)
            if (array.Contains(cell)) cells.Add(cell);
        foreach (var cell in facts.Keys)
            if (array.Contains(cell) && !slots.ContainsKey(cell)) cells.Add(cell);
        return cells;
    }

    /// <summary>The scope inside an arm.</summary>
    public Scope Given(Value condition, bool holds)
    {
        var arm = new Scope(facts, new(slots), _assumptions);
        arm.Assume(condition, holds);
        return arm;
    }

    /// <summary>The value's number where a branch has settled it, and otherwise the value.</summary>
    public Value Settle(Value value)
    {
        if (value.IsConstant) return value;
        for (var assumption = _assumptions; assumption is not null; assumption = assumption.Earlier)
        {
            if (assumption.Value.Equals(value)) return assumption.Number;
            if (value.IsNegation && assumption.Value.Equals(value.A)) return assumption.Number ^ 1;
        }
        return value;
    }

    /// <summary>What the next instruction may rely on.</summary>
    public Facts ToFacts()
    {
        var result = new Facts(facts);
        foreach (var (cell, slot) in slots)
            if (cell.Kind == CellKind.Register) result.Learn(cell, slot.Value is null ? slot.Known : Settle(slot.Value).Known);
        return result;
    }

    private void Assume(Value condition, bool holds)
    {
        if (condition.IsNegation) Assume(condition.A, !holds);
        else if (!holds || condition.Known.IsFlag) _assumptions = new(condition, holds ? 1 : 0, _assumptions);

        if (holds && condition is { Op: Op.Equal, B.IsConstant: true }) _assumptions = new(condition.A, condition.B.Number, _assumptions);
        if (condition.Op != (holds ? Op.And : Op.Or)) return;
        if (!condition.A.IsConstant) Assume(condition.A, holds);
        if (!condition.B.IsConstant) Assume(condition.B, holds);
    }

    /// <summary>A cell's content. Without a value it must be read. A dirty one has not been stored yet.</summary>
    internal sealed record Slot(Value? Value, Known Known, bool Dirty = false);

    internal sealed record Assumption(Value Value, long Number, Assumption? Earlier);
}
