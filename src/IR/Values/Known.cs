using System.Numerics;

namespace Recompiler.IR;

/// <summary>What holds for an integer on every run: bits that are 0, bits that are 1, and a range.</summary>
internal readonly record struct Known
{
    // Sums of ranges inside these bounds cannot wrap.
    private const long Huge = 1L << 62;

    private Known(long zeros, long ones, long low, long high)
    {
        if (zeros < 0) (low, high) = (Math.Max(low, ones), Math.Min(high, ~zeros));
        if (low >= 0 && high >= low)
        {
            var shared = low == high ? -1 : ~(long)(ulong.MaxValue >> BitOperations.LeadingZeroCount((ulong)(low ^ high)));
            (zeros, ones) = (zeros | ~low & shared, ones | low & shared);
        }
        if ((zeros | ones) == -1) low = high = ones;
        (Zeros, Ones, Low, High) = (zeros, ones, low, high);
    }

    public static Known Nothing { get; } = Bits(0, 0);

    public long Zeros { get; }
    public long Ones { get; }
    public long Low { get; }
    public long High { get; }

    public bool IsConstant => Low == High;
    public bool IsFlag => Low >= 0 && High <= 1;

    /// <summary>The bits that may be 1.</summary>
    public long Possible => ~Zeros;

    private bool IsModest => Low > -Huge && High < Huge;

    public static Known Exactly(long value) => new(~value, value, value, value);

    public static Known Range(long low, long high) => new(0, 0, low, high);

    public static Known Bits(long zeros, long ones) => new(zeros, ones, long.MinValue, long.MaxValue);

    public static Known Of(Cell cell) => cell.Kind == CellKind.Budget ? Nothing : Range(0, cell.Max);

    /// <summary>What holds for a value that is one or the other.</summary>
    public Known Either(Known other) => new(Zeros & other.Zeros, Ones & other.Ones, Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>What holds for a value of which both are true. Where they contradict, the code never runs, and this one stands.</summary>
    public Known And(Known other)
    {
        var both = new Known(Zeros | other.Zeros, Ones | other.Ones, Math.Max(Low, other.Low), Math.Min(High, other.High));
        return (both.Zeros & both.Ones) != 0 || both.Low > both.High ? this : both;
    }

    public static Known After(Op op, Known a, Known b, Known c, object? target) => op switch
    {
        Op.Add => Sum(a, b, 0),
        Op.Subtract => Sum(a, new Known(b.Ones, b.Zeros, ~b.High, ~b.Low), 1),
        Op.Multiply when a.Low >= 0 && b.Low >= 0 && (Int128)a.High * b.High < Huge => Range(a.Low * b.Low, a.High * b.High),
        Op.Divide when a.Low >= 0 => Range(0, a.High / Math.Max(b.Low, 1)),
        Op.And => Bits(a.Zeros | b.Zeros, a.Ones & b.Ones),
        Op.Or => Bits(a.Zeros & b.Zeros, a.Ones | b.Ones),
        Op.Xor => Bits(a.Zeros & b.Zeros | a.Ones & b.Ones, a.Zeros & b.Ones | a.Ones & b.Zeros),
        Op.ShiftLeft when b.IsConstant => Bits(~(a.Possible << (int)b.Low), a.Ones << (int)b.Low),
        Op.ShiftLeft when a.Low >= 0 && a.High < 1 << 30 && b.Low >= 0 && b.High < 32 => Range(a.Low << (int)b.Low, a.High << (int)b.High),
        Op.ShiftRight when b.IsConstant => new(a.Zeros >> (int)b.Low, a.Ones >> (int)b.Low, a.Low >> (int)b.Low, a.High >> (int)b.Low),
        Op.ShiftRight when a.Low >= 0 => Range(0, a.High),
        Op.Equal => (a.Zeros & b.Ones | a.Ones & b.Zeros) != 0 || a.High < b.Low || b.High < a.Low ? Exactly(0) : Range(0, 1),
        Op.Less => Range(a.High < b.Low ? 1 : 0, a.Low < b.High ? 1 : 0),
        Op.Min => new(a.Zeros & b.Zeros, a.Ones & b.Ones, Math.Min(a.Low, b.Low), Math.Min(a.High, b.High)),
        Op.Max => new(a.Zeros & b.Zeros, a.Ones & b.Ones, Math.Max(a.Low, b.Low), Math.Max(a.High, b.High)),
        Op.Select => b.Either(c),
        Op.Lookup => Bits(~(long)((Table)target!).UsedBits, 0),
        Op.Call => Range(0, long.MaxValue),
        _ => Nothing,
    };

    private static Known Sum(Known a, Known b, long carry)
    {
        // A carry is certain where the smallest and the largest possible sums agree on it.
        long largest = a.Possible + b.Possible + carry, smallest = a.Ones + b.Ones + carry;
        var certainCarries = ~(largest ^ a.Possible ^ b.Possible) | (smallest ^ a.Ones ^ b.Ones);
        var certain = (a.Zeros | a.Ones) & (b.Zeros | b.Ones) & certainCarries;
        return a.IsModest && b.IsModest
            ? new(~smallest & certain, smallest & certain, a.Low + b.Low + carry, a.High + b.High + carry)
            : Bits(~smallest & certain, smallest & certain);
    }
}
