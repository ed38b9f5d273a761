using System.Globalization;

namespace Recompiler.Tests.Machines;

/// <summary>The project's own wide integer against the framework's, on every pair of edge values and random ones of every width.</summary>
public class Int128Tests
{
    private static readonly System.Int128[] Values = [.. Magnitudes().SelectMany(value => (System.Int128[])[value, -value])];

    [Fact]
    public void Arithmetic_and_order_are_those_of_the_framework()
    {
        var pairs = Array.ConvertAll(Values, value => (value, Own(value)));
        foreach (var (a, x) in pairs)
        {
            foreach (var (b, y) in pairs)
            {
                Assert.Equal($"{a + b} {a - b} {a * b} {System.Int128.Min(a, b)}", $"{x + y} {x - y} {x * y} {Int128.Min(x, y)}");
                Assert.Equal(
                    (a < b, a <= b, a > b, a >= b, a == b, a.CompareTo(b)), (x < y, x <= y, x > y, x >= y, x == y, x.CompareTo(y)));
                if (b == 0 || b != (long)b) continue;
                var quotient = a / b;
                Assert.Equal($"({quotient}, {a - quotient * b})", $"{x.DivRem((long)y)}");
            }
        }
    }

    [Fact]
    public void Conversions_are_those_of_the_framework() => Assert.All(Values, value =>
    {
        var own = Own(value);
        Assert.Equal((Digits(value), (long)value, (int)value, (double)value), (own.ToString(), (long)own, (int)own, (double)own));
        Assert.Equal(Digits((System.Int128)((double)value / 3)), ((Int128)((double)value / 3)).ToString());
        if (System.Int128.Abs(value) >> 96 == 0) Assert.Equal(((decimal)value, own), ((decimal)own, (Int128)(decimal)value));
    });

    [Fact]
    public void A_checked_product_that_does_not_fit_throws() => Assert.Throws<OverflowException>(() => checked(Int128.MaxValue * 2));

    private static string Digits(System.Int128 value) => value.ToString(CultureInfo.InvariantCulture);

    private static Int128 Own(System.Int128 value) => value < 0 ? -Own(-value) : Int128.ParseDigits(Digits(value)).Value;

    private static IEnumerable<System.Int128> Magnitudes()
    {
        var random = new Random(1);
        foreach (var bit in (int[])[0, 31, 32, 63, 64, 65, 126])
            for (var offset = -1; offset <= 1; offset++) yield return (System.Int128.One << bit) + offset;
        for (var shift = 0; shift < 127; shift += 4)
            yield return new System.Int128((ulong)random.NextInt64(), (ulong)random.NextInt64(long.MinValue, long.MaxValue)) >> shift;
        yield return System.Int128.MaxValue;
    }
}
