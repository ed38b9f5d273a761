using System.Numerics;

namespace Recompiler.IR;

/// <summary>Builds values in their simplest form. Constants end up on the right and on the outside.</summary>
internal static class Algebra
{
    public static Value Make(Op op, Value a, Value? b = null, Value? c = null, object? target = null)
    {
        if (a.IsConstant && op != Op.Lookup && b!.IsConstant && (c is null || c.IsConstant))
            return Arithmetic.Apply(op, a.Number, b.Number, c?.Number ?? 0, target);
        if (a.IsConstant && op is Op.Add or Op.Multiply or Op.And or Op.Or or Op.Xor or Op.Equal or Op.Min or Op.Max) (a, b) = (b!, a);

        var known = Known.After(op, a.Known, b?.Known ?? default, c?.Known ?? default, target);
        if (known.IsConstant) return known.Low;
        var simpler = op == Op.Select ? Select(a, b!, c!)
            : op is Op.Lookup or Op.Call ? null
            : (b!.IsConstant ? WithConstant(op, a, b.Number) : null) ?? WithAny(op, a, b);
        return simpler ?? new Value(op, known, a, b, c, target);
    }

    private static Value? WithConstant(Op op, Value a, long k) => op switch
    {
        Op.Add or Op.Or or Op.Xor or Op.ShiftLeft or Op.ShiftRight when k == 0 => a,
        Op.Subtract => a + -k,
        Op.Add when a is { Op: Op.Subtract, A.IsConstant: true } => a.A + k - a.B,
        Op.Multiply when k == 0 => 0,
        Op.Multiply when BitOperations.IsPow2(k) => a << BitOperations.Log2((ulong)k),
        Op.Divide when BitOperations.IsPow2(k) && a.Known.Low >= 0 => a >> BitOperations.Log2((ulong)k),
        Op.Add or Op.And or Op.Or or Op.Xor when HasConstant(a, op) => Make(op, a.A, Arithmetic.Apply(op, a.B.Number, k, 0, null)),
        Op.And => Mask(a, k),
        Op.ShiftLeft or Op.ShiftRight when k is > 0 and < 32 && ExactShift(a) is { } inner =>
            Shift(a.A, inner + (op == Op.ShiftLeft ? k : -k)),
        Op.Or when (k & ~a.Known.Ones) == 0 => a,
        Op.Equal when a.Known.IsFlag => k == 1 ? a : a ^ 1,
        Op.Equal when k == 0 && ExactShift(a) is not null => a.A.Is(0),
        Op.Equal when HasConstant(a, Op.Xor) => a.A.Is(a.B.Number ^ k),
        Op.Equal when HasConstant(a, Op.Add) => a.A.Is(k - a.B.Number),
        Op.Equal when k == 0 && a.Op is Op.Xor or Op.Subtract => a.A.Is(a.B),
        _ => null,
    };

    private static Value? WithAny(Op op, Value a, Value b) => op switch
    {
        Op.And or Op.Or or Op.Min or Op.Max when a.Equals(b) => a,
        Op.Subtract or Op.Xor or Op.Less when a.Equals(b) => 0,
        Op.Equal when a.Equals(b) => 1,
        Op.Add or Op.Subtract when !b.IsConstant && HasConstant(a, Op.Add) => Make(op, a.A, b) + a.B,
        Op.Add or Op.Subtract when HasConstant(b, Op.Add) => Make(op, Make(op, a, b.A), b.B),
        Op.Subtract when b.Op == Op.Subtract && a.Equals(b.A) => b.B,
        Op.Subtract when b is { Op: Op.Subtract, A.IsConstant: true } => a + b.B - b.A,
        Op.Subtract when a.Op == Op.Add && a.A.Equals(b) => a.B,
        Op.Add when b.Op == Op.Subtract && a.Equals(b.B) => b.A,
        Op.Min or Op.Max when a.Known.High <= b.Known.Low => op == Op.Min ? a : b,
        Op.Min or Op.Max when b.Known.High <= a.Known.Low => op == Op.Min ? b : a,
        _ => null,
    };

    private static Value? Mask(Value a, long mask)
    {
        if ((a.Known.Possible & ~mask) == 0) return a;
        // Masks go inside shifts, where they meet other masks, and leave shifts that lose no bit and so combine.
        if (HasConstant(a, Op.ShiftRight) && a.B.Number is > 0 and < 31 && mask is >= 0 and < 1L << 31)
            return (a.A & mask << (int)a.B.Number) >> a.B;
        if (HasConstant(a, Op.ShiftLeft)) return (a.A & mask >> (int)a.B.Number) << a.B;
        if (a.Op == Op.Or)
        {
            // Gathers the masks of bit-at-a-time updates, so that a byte written whole no longer reads its old value.
            if ((a.B.Known.Possible & mask) == 0) return a.A & mask;
            if ((a.A.Known.Possible & mask) == 0) return a.B & mask;
            if ((a.B.Known.Possible & ~mask) == 0) return a.A & mask | a.B;
        }
        var keepsLowBits = (mask & mask + 1) == 0;
        return keepsLowBits && a.Op == Op.Add && HasConstant(a.A, Op.And) && (mask & ~a.A.B.Number) == 0 ? a.A.A + a.B & mask : null;
    }

    /// <summary>The distance to the left of a shift that loses no bit; otherwise null.</summary>
    public static long? ExactShift(Value value) => value.Op switch
    {
        not (Op.ShiftLeft or Op.ShiftRight) => null,
        _ when !value.B.IsConstant || value.B.Number is < 0 or > 31 => null,
        Op.ShiftLeft => value.A.Known is { Low: >= 0, High: < 1L << 31 } ? value.B.Number : null,
        _ => (value.A.Known.Possible & (1L << (int)value.B.Number) - 1) == 0 ? -value.B.Number : null,
    };

    private static Value Shift(Value value, long left) => left >= 0 ? value << left : value >> -left;

    private static Value? Select(Value condition, Value ifSet, Value ifZero)
    {
        if (condition.IsConstant) return condition.Number != 0 ? ifSet : ifZero;
        if (condition.Known.Ones != 0 || ifSet.Equals(ifZero)) return ifSet;
        return condition.IsNegation ? condition.A.Pick(ifZero, ifSet) : null;
    }

    private static bool HasConstant(Value value, Op op) => value.Op == op && value.B.IsConstant;
}
