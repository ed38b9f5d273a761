using System.Numerics;
using System.Runtime.InteropServices;
using Recompiler.IR;

namespace Recompiler.Engines.Warp;

/// <summary>
/// Makes terms in a normal form that stays small however long a stretch is: a byte written a bit at a time is a list of
/// fields, and a counter stepped n times, with carries into further cells, is one addition of n.
/// </summary>
internal sealed class Terms
{
    private const long LargestBound = 1L << 56;

    private readonly Term?[] _small = new Term?[4096];

    public TermTable Table { get; } = new();

    public Term Constant(long number) => (ulong)number < (ulong)_small.Length
        ? _small[number] ??= Table.Get(TermKind.Constant, number, [], number)
        : Table.Get(TermKind.Constant, number, [], number);

    public Term Start(Cell cell) => Table.Get(TermKind.Cell, 0, [], cell.Mask, target: cell);

    public Term Apply(Op op, Term a, Term b, Term c, object? target)
    {
        if (a.IsConstant && b.IsConstant && c.IsConstant) return Constant(Arithmetic.Apply(op, a.Number, b.Number, c.Number, target));
        if (a.IsConstant && op is Op.Add or Op.Multiply or Op.And or Op.Or or Op.Xor or Op.Equal) (a, b) = (b, a);
        var k = b.Number;
        return op switch
        {
            Op.Or or Op.Xor when (a.Possible & b.Possible) == 0 => Bits([new(a, -1), new(b, -1)], 0),
            Op.Add => Sum([new(a, 1), new(b, 1)], 0),
            Op.Subtract => Sum([new(a, 1), new(b, -1)], 0),
            Op.Multiply when b.IsConstant => Sum([new(a, k)], 0),
            Op.And when b.IsConstant => Mask(a, k),
            Op.Or when b.IsConstant => Bits([new(a, ~k)], k),
            Op.Xor when b.IsConstant => Bits([new(a, -1)], k),
            Op.ShiftLeft when b.IsConstant => Bits([new(a, -1, (int)k & 63)], 0),
            Op.ShiftRight when b.IsConstant => Bits([new(a, -1, -((int)k & 63))], 0),
            Op.And or Op.Or or Op.Min or Op.Max when a == b => a,
            Op.Xor or Op.Less when a == b => Constant(0),
            Op.And when (a.Possible & b.Possible) == 0 => Constant(0),
            Op.Equal when a == b => Constant(1),
            Op.Equal when b.IsConstant && (k & ~a.Possible | Ones(a) & ~k) != 0 => Constant(0),
            Op.Equal when b.IsConstant && BitOperations.IsPow2(a.Possible) =>
                Bits([new(a, 1, -BitOperations.Log2((ulong)a.Possible))], k == 0 ? 1 : 0),
            Op.Less or Op.Min or Op.Max when IsBelow(a, b) => op == Op.Less ? Constant(1) : op == Op.Min ? a : b,
            Op.Less or Op.Min or Op.Max when IsBelow(b, a) => op == Op.Less ? Constant(0) : op == Op.Min ? b : a,
            Op.Select when a.IsConstant || Ones(a) != 0 || b == c => Ones(a) != 0 ? b : c,
            _ => Table.Get(TermKind.Operation, 0, op switch
            {
                Op.Lookup => [new(a)],
                Op.Select or Op.Call => [new(a), new(b), new(c)],
                _ => [new(a), new(b)],
            }, PossibleAfter(op, a.Possible, b.Possible, c.Possible, target), op, target),
        };
    }

    public Term Mask(Term term, long mask) => (term.Possible & ~mask) == 0 ? term : Bits([new(term, mask)], 0);

    /// <summary>The term for fields whose masked values share no bit.</summary>
    public Term Bits(ReadOnlySpan<Part> fields, long flip)
    {
        var parts = Table.Rent();
        foreach (var field in fields) AddField(parts, field, ref flip);
        return Table.Return(parts, MakeBits(CollectionsMarshal.AsSpan(parts), flip));
    }

    public Term Sum(ReadOnlySpan<Part> addends, long number)
    {
        var parts = Table.Rent();
        foreach (var addend in addends) AddAddend(parts, addend, ref number);
        var joined = parts.Count > 1 && JoinCarries(parts);
        var gathered = CollectionsMarshal.AsSpan(parts);
        return Table.Return(parts, joined ? Sum(gathered, number) : MakeSum(gathered, number));
    }

    /// <summary>A term like another, with other parts.</summary>
    public Term Remake(Term term, ReadOnlySpan<Part> parts) => term.Kind switch
    {
        TermKind.Bits => Bits(parts, term.Number),
        TermKind.Sum => Sum(parts, term.Number),
        _ => Apply(term.Op, Operand(parts, 0), Operand(parts, 1), Operand(parts, 2), term.Target),
    };

    /// <summary>Every bit up to the highest that is set.</summary>
    public static long Smear(long bits) => bits == 0 ? 0 : (long)(ulong.MaxValue >> BitOperations.LeadingZeroCount((ulong)bits));

    private Term Operand(ReadOnlySpan<Part> parts, int index) => index < parts.Length ? parts[index].Source : Constant(0);

    private Term MakeBits(ReadOnlySpan<Part> parts, long flip)
    {
        if (parts.IsEmpty) return Constant(flip);
        if (flip == 0 && parts is [{ Shift: 0 } only] && only.Factor == only.Source.Possible) return only.Source;
        var possible = flip;
        foreach (var part in parts) possible |= part.Factor;
        return Table.Get(TermKind.Bits, flip, parts, possible);
    }

    private Term MakeSum(ReadOnlySpan<Part> parts, long number)
    {
        if (parts.IsEmpty) return Constant(number);
        if (number == 0 && parts is [{ Factor: 1 } only]) return only.Source;
        var bound = number is >= 0 and < LargestBound ? number : -1;
        foreach (var (source, factor, _) in parts)
        {
            var fits = bound >= 0 && factor > 0 && source.Possible >= 0 && source.Possible < (LargestBound - bound) / factor;
            bound = fits ? bound + source.Possible * factor : -1;
        }
        return Table.Get(TermKind.Sum, number, parts, Smear(bound));
    }

    private static long Ones(Term term)
    {
        if (term.Kind is not (TermKind.Constant or TermKind.Bits)) return 0;
        var ones = term.Number;
        foreach (var part in term.Parts) ones &= ~part.Factor;
        return ones;
    }

    private static bool IsBelow(Term a, Term b) => a.Possible >= 0 && b.Possible >= 0 && a.Possible < Ones(b);

    private static long PossibleAfter(Op op, long a, long b, long c, object? target) => op switch
    {
        Op.And => a & b,
        Op.Or or Op.Xor or Op.Min or Op.Max => a | b,
        Op.Equal or Op.Less => 1,
        Op.Select => b | c,
        Op.Divide or Op.ShiftRight => Smear(a),
        Op.Lookup => ((Table)target!).UsedBits,
        _ => -1,
    };

    private void AddField(List<Part> parts, Part field, ref long flip)
    {
        var (source, mask, shift) = field;
        mask &= Part.Shifted(source.Possible, shift);
        if (mask == 0) return;
        if (source.IsConstant || source.Kind == TermKind.Bits && (shift >= 0 || source.Possible >= 0))
        {
            flip ^= Part.Shifted(source.Number, shift) & mask;
            foreach (var inner in source.Parts)
            {
                var innerMask = Part.Shifted(inner.Factor, shift) & mask;
                if (innerMask != 0) AddField(parts, new(inner.Source, innerMask, Math.Max(inner.Shift + shift, -63)), ref flip);
            }
            return;
        }
        if (source.Kind == TermKind.Sum && Unwrap(source, Smear(field.SourceBits(mask))) is { } simpler)
        {
            AddField(parts, new(simpler, mask, shift), ref flip);
            return;
        }

        var index = 0;
        while (index < parts.Count && parts[index].Source.Id * 128L + parts[index].Shift < source.Id * 128L + shift) index++;
        if (index < parts.Count && parts[index].Source == source && parts[index].Shift == shift)
            parts[index] = new(source, parts[index].Factor | mask, shift);
        else parts.Insert(index, new(source, mask, shift));
    }

    /// <summary>
    /// The low bits of a sum depend only on the low bits of its addends, so masks that keep those can go. Null if none can.
    /// </summary>
    private Term? Unwrap(Term sum, long lowBits)
    {
        Part[]? addends = null;
        for (var index = 0; index < sum.Parts.Length; index++)
        {
            var addend = sum.Parts[index].Source;
            if (addend.Kind != TermKind.Bits) continue;
            var plain = addend is { Number: 0, Parts: [{ Shift: 0 } only] } && (only.Source.Possible & lowBits & ~only.Factor) == 0
                ? only.Source
                : (addend.Possible & ~Ones(addend) & lowBits) == 0 ? Constant(Ones(addend))
                : null;
            if (plain is not null) (addends ??= [.. sum.Parts])[index] = sum.Parts[index] with { Source = plain };
        }

        // A decimal digit that takes no carry gets 6 and then 10 added, which leaves it as it was.
        var number = (sum.Number & lowBits) == 0 ? 0 : sum.Number;
        return addends is null && number == sum.Number ? null : Sum(addends ?? sum.Parts, number);
    }

    private static void AddAddend(List<Part> parts, Part addend, ref long number)
    {
        var (source, factor, _) = addend;
        if (source.Kind is TermKind.Constant or TermKind.Sum)
        {
            number += source.Number * factor;
            foreach (var inner in source.Parts) AddAddend(parts, new(inner.Source, inner.Factor * factor), ref number);
            return;
        }
        var index = 0;
        while (index < parts.Count && parts[index].Source.Id < source.Id) index++;
        if (index < parts.Count && parts[index].Source == source)
        {
            factor += parts[index].Factor;
            parts.RemoveAt(index);
        }
        if (factor != 0) parts.Insert(index, new(source, factor));
    }

    /// <summary>Rewrites one pair of carries, (s &gt;&gt; n) + ((s mod 2^n + t) &gt;&gt; n), as (s + t) &gt;&gt; n.</summary>
    private bool JoinCarries(List<Part> parts)
    {
        for (var later = 0; later < parts.Count; later++)
        {
            if (CarryOf(parts[later]) is not { Source.Kind: TermKind.Sum } second) continue;
            for (var earlier = 0; earlier < parts.Count; earlier++)
            {
                if (earlier == later || CarryOf(parts[earlier]) is not { } first || first.Shift != second.Shift) continue;
                var remainder = Mask(first.Source, (1L << -first.Shift) - 1);
                if (Array.IndexOf(second.Source.Parts, new Part(remainder, 1)) < 0) continue;
                var whole = Sum([new(second.Source, 1), new(remainder, -1), new(first.Source, 1)], 0);
                if (whole.Possible < 0) continue;
                parts[later] = new(Bits([new(whole, -1, first.Shift)], 0), 1);
                parts.RemoveAt(earlier);
                return true;
            }
        }
        return false;
    }

    private static Part? CarryOf(Part addend) =>
        addend is { Factor: 1, Source: { Kind: TermKind.Bits, Number: 0, Parts: [{ Shift: < 0, Source.Possible: >= 0 } field] } }
        && field.Factor == field.Source.Possible >> -field.Shift ? field : null;
}
