using System.Runtime.CompilerServices;

namespace Recompiler.IR;

/// <summary>
/// A pure expression. It has no place in a block: it is computed where it is used, so an unused one costs nothing.
/// Two are equal when they have the same shape; a variable equals only itself. Comparisons give 0 or 1.
/// </summary>
internal sealed class Value : IEquatable<Value>
{
    private readonly int _hash;

    public Value(Op op, Known known, Value? a = null, Value? b = null, Value? c = null, object? target = null)
    {
        (Op, Known, A, B, C, Target) = (op, known, a!, b!, c!, target);
        _hash = op switch
        {
            Op.Constant => known.Low.GetHashCode(),
            Op.Variable => RuntimeHelpers.GetHashCode(this),
            _ => (((int)op * 7919 + a!._hash) * 104729 + (b?._hash ?? 0)) * 1299709 + (c?._hash ?? 0),
        };
    }

    public Op Op { get; }
    public Known Known { get; }

    // Operands that the operation does not take are null.
    public Value A { get; }
    public Value B { get; }
    public Value C { get; }

    public object? Target { get; }

    public bool IsConstant => Op == Op.Constant;

    /// <summary>The number, when <see cref="IsConstant"/>.</summary>
    public long Number => Known.Low;

    /// <summary>Whether this is <c>!A</c> for a flag A.</summary>
    public bool IsNegation => Op == Op.Xor && B.IsConstant && B.Number == 1 && A.Known.IsFlag;

    public static Value Variable(Known known) => new(Op.Variable, known);

    public static implicit operator Value(long number) => new(Op.Constant, Known.Exactly(number));
    public static Value operator +(Value a, Value b) => Algebra.Make(Op.Add, a, b);
    public static Value operator -(Value a, Value b) => Algebra.Make(Op.Subtract, a, b);
    public static Value operator *(Value a, Value b) => Algebra.Make(Op.Multiply, a, b);
    public static Value operator /(Value a, Value b) => Algebra.Make(Op.Divide, a, b);
    public static Value operator %(Value a, Value b) => a - a / b * b;
    public static Value operator &(Value a, Value b) => Algebra.Make(Op.And, a, b);
    public static Value operator |(Value a, Value b) => Algebra.Make(Op.Or, a, b);
    public static Value operator ^(Value a, Value b) => Algebra.Make(Op.Xor, a, b);
    public static Value operator <<(Value a, Value b) => Algebra.Make(Op.ShiftLeft, a, b);
    public static Value operator >>(Value a, Value b) => Algebra.Make(Op.ShiftRight, a, b);
    public static Value operator <(Value a, Value b) => Algebra.Make(Op.Less, a, b);
    public static Value operator >(Value a, Value b) => b < a;
    public static Value operator <=(Value a, Value b) => !(b < a);
    public static Value operator >=(Value a, Value b) => !(a < b);
    public static Value operator ~(Value a) => a ^ -1;
    public static Value operator !(Value a) => a.Is(0);

    public static Value Min(Value a, Value b) => Algebra.Make(Op.Min, a, b);

    public static Value Max(Value a, Value b) => Algebra.Make(Op.Max, a, b);

    /// <summary>Stays a read even at a constant index, until the pass that folds ROM reads sees it.</summary>
    public static Value Lookup(Table table, Value index) => Algebra.Make(Op.Lookup, index, target: table);

    public static Value Call(HostFunction function, Value a, Value b, Value c) => Algebra.Make(Op.Call, a, b, c, function);

    public Value Is(Value other) => Algebra.Make(Op.Equal, this, other);

    public Value IsNot(Value other) => !Is(other);

    public Value Bit(int index) => this >> index & 1;

    public Value Bits(int lowest, int count) => this >> lowest & (1L << count) - 1;

    /// <summary>One of two values, by whether this is non-zero.</summary>
    public Value Pick(Value ifSet, Value ifZero) => Algebra.Make(Op.Select, this, ifSet, ifZero);

    public bool Equals(Value? other) =>
        ReferenceEquals(this, other) || other is not null && _hash == other._hash && Op == other.Op && Op switch
        {
            Op.Constant => Number == other.Number,
            Op.Variable => false,
            _ => ReferenceEquals(Target, other.Target) && A.Equals(other.A) && Equals(B, other.B) && Equals(C, other.C),
        };

    public override bool Equals(object? obj) => Equals(obj as Value);

    public override int GetHashCode() => _hash;
}
