using Recompiler.IR;

namespace Recompiler.Engines.Warp;

internal enum TermKind : byte
{
    Constant,

    /// <summary>What <see cref="Term.Cell"/> held at the start.</summary>
    Cell,

    /// <summary>Disjoint bit fields of other terms, each shifted and masked, then flipped by the number.</summary>
    Bits,

    /// <summary>Other terms, each times a factor, plus the number.</summary>
    Sum,
    Operation,
}

/// <summary>
/// An operand. <paramref name="Factor"/> is the mask of a bit field or the factor in a sum; a positive shift is to the left.
/// </summary>
internal readonly record struct Part(Term Source, long Factor = 0, int Shift = 0)
{
    public static long Shifted(long value, int shift) => shift >= 0 ? value << shift : value >> -shift;

    /// <summary>The bits of the source from which these bits of the field come.</summary>
    public long SourceBits(long bits) => Shift >= 0 ? bits >>> Shift : bits << -Shift | (bits >>> 63 + Shift != 0 ? long.MinValue : 0);
}

/// <summary>
/// A value in terms of the state at the start of a stretch of time. <see cref="TermTable"/> keeps one object of each shape.
/// </summary>
internal sealed class Term
{
    private long _stamp, _value;

    public Term(TermKind kind, long number, Part[] parts, long possible, Op op, object? target)
    {
        (Kind, Number, Parts, Possible, Op, Target, Cell) = (kind, number, parts, possible, op, target, (target as Cell)!);
        if (kind == TermKind.Cell) CellFilter = FilterOf(Cell);
        foreach (var (source, _, _) in parts)
        {
            Depth = Math.Max(Depth, source.Depth + 1);
            CellFilter |= source.CellFilter;
        }
    }

    public TermKind Kind { get; }
    public long Number { get; }
    public Part[] Parts { get; }
    public Op Op { get; }
    public object? Target { get; }

    /// <summary>Null unless this is a <see cref="TermKind.Cell"/>.</summary>
    public Cell Cell { get; }

    /// <summary>The bits that may be 1.</summary>
    public long Possible { get; }

    public int Depth { get; }

    /// <summary>The <see cref="FilterOf"/> of every cell in it.</summary>
    public ulong CellFilter { get; }

    /// <summary>Orders the parts of other terms.</summary>
    public int Id { get; init; }

    public int Hash { get; init; }

    // What the last substitution made of this term, and when the last walk passed it.
    public Term? Substituted { get; set; }
    public long SubstitutedAt { get; set; }
    public long VisitedAt { get; set; }

    public bool IsConstant => Kind == TermKind.Constant;

    public static ulong FilterOf(Cell cell) => 1UL << cell.Offset % 61;

    /// <summary>Shared parts are computed once for each stamp, so the stamp must change whenever the state does.</summary>
    public long Evaluate(StateBlock state, long stamp)
    {
        if (Kind == TermKind.Constant) return Number;
        if (Kind == TermKind.Cell) return state[Cell];
        if (_stamp == stamp) return _value;

        var value = Number;
        if (Kind == TermKind.Bits)
        {
            foreach (var (source, mask, shift) in Parts) value ^= Part.Shifted(source.Evaluate(state, stamp), shift) & mask;
        }
        else if (Kind == TermKind.Sum)
        {
            foreach (var (source, factor, _) in Parts) value += source.Evaluate(state, stamp) * factor;
        }
        else
        {
            value = Arithmetic.Apply(Op, Operand(0), Operand(1), Operand(2), Target);
        }
        _stamp = stamp;
        return _value = value;

        long Operand(int index) => index < Parts.Length ? Parts[index].Source.Evaluate(state, stamp) : 0;
    }
}
