using System.Numerics;
using Recompiler.Chips;
using Recompiler.Files;

namespace Recompiler;

/// <summary>A span of simulated time. Nanoseconds and periods of the 32,768 Hz crystal are both exact, so sums never drift.</summary>
public readonly record struct Duration : IComparable<Duration>
{
    private const long UnitsPerSecond = 64_000_000_000, UnitsPerClock = UnitsPerSecond / Chip.ClocksPerSecond;
    private const long MaxYears = 1_000_000;
    internal const long SecondsPerYear = 31_557_600, MaxSeconds = SecondsPerYear * MaxYears;

    private static readonly (string Name, long Units)[] Scale =
    [
        ("y", SecondsPerYear * UnitsPerSecond), ("w", 604_800 * UnitsPerSecond), ("d", 86_400 * UnitsPerSecond),
        ("h", 3600 * UnitsPerSecond), ("m", 60 * UnitsPerSecond), ("s", UnitsPerSecond), ("ms", UnitsPerSecond / 1000),
        ("us", UnitsPerSecond / 1_000_000), ("ns", UnitsPerSecond / 1_000_000_000), ("clk", UnitsPerClock),
    ];

    private Duration(Int128 units) => Units = units;

    /// <summary>No time.</summary>
    public static Duration Zero => default;

    /// <summary>The longest that can be counted: a million years.</summary>
    public static Duration MaxValue { get; } = FromSeconds(MaxSeconds);

    /// <summary>Whole periods of the 32,768 Hz crystal.</summary>
    public long Clocks => (long)Units.DivRem(UnitsPerClock).Quotient;

    /// <summary>The nearest number of seconds that a double holds.</summary>
    public double TotalSeconds => (double)Units / UnitsPerSecond;

    internal Int128 Units { get; }

    /// <summary>Periods of the 32,768 Hz crystal.</summary>
    public static Duration FromClocks(long clocks) => new((Int128)clocks * UnitsPerClock);

    /// <summary>Whole seconds.</summary>
    public static Duration FromSeconds(long seconds) => new((Int128)seconds * UnitsPerSecond);

    /// <summary>
    /// Reads such texts as <c>250ms</c>, <c>1h30m</c>, <c>1.5d</c>, <c>100y</c> or <c>4096clk</c>. A year is 365.25 days.
    /// </summary>
    /// <exception cref="InputException">The text is no duration, or one too long to count.</exception>
    public static Duration Parse(string text)
    {
        var rest = text.AsSpan().Trim();
        if (rest.IsEmpty) throw Refuse(text, "it is empty; write a number and a unit, such as 90s");
        if (rest is "0") return Zero;
        BigInteger total = 0;
        while (!rest.IsEmpty)
        {
            var number = Take(ref rest, c => char.IsAsciiDigit(c) || c == '.');
            var unit = Take(ref rest, char.IsLetter);
            if (rest.StartsWith(',')) throw Refuse(text, "write a decimal point, not a comma");
            if (!number.Any(char.IsAsciiDigit) || number.Count(c => c == '.') > 1)
                throw Refuse(text, "write a number and a unit, such as 90s");
            if (number.Length > Limits.DurationDigits) throw Refuse(text, $"a number may have at most {Limits.DurationDigits} digits");
            var units = Array.Find(Scale, entry => entry.Name.Equals(unit, StringComparison.OrdinalIgnoreCase)).Units;
            if (units == 0)
            {
                var cause = unit.Length == 0 ? "it lacks a unit" : $"unknown unit {TextFile.Quote(unit)}";
                throw Refuse(text, $"{cause}; the units are {string.Join(", ", Scale.Select(entry => entry.Name))}");
            }
            var divisor = BigInteger.Pow(10, number.Contains('.') ? number.Length - 1 - number.IndexOf('.') : 0);
            BigInteger digits = 0;
            foreach (var digit in number.Replace(".", "")) digits = digits * 10 + (digit - '0');
            total += (digits * units + divisor - 1) / divisor;
        }
        return total <= (BigInteger)MaxSeconds * UnitsPerSecond
            ? FromSeconds((long)(total / UnitsPerSecond)) + new Duration((long)(total % UnitsPerSecond))
            : throw Refuse(text, $"it is too long to count; the limit is {MaxYears}y");
    }

    /// <summary>A text that <see cref="Parse"/> reads back as the same duration.</summary>
    public override string ToString()
    {
        var (text, rest) = (Units < 0 ? "-" : "", Int128.Max(Units, -Units));
        foreach (var (name, units) in Scale)
        {
            if (name == "w" || units < UnitsPerSecond || rest < units) continue;
            (var count, rest) = rest.DivRem(units);
            text += $"{count}{name}";
        }
        if (rest == 0) return text.Length > 0 ? text : "0s";
        var milliseconds = (decimal)rest / (UnitsPerSecond / 1000);
        var (clocks, fraction) = rest.DivRem(UnitsPerClock);
        return text + (milliseconds.Scale > 0 && fraction == 0 ? $"{clocks}clk" : FormattableString.Invariant($"{milliseconds}ms"));
    }

    /// <inheritdoc/>
    public int CompareTo(Duration other) => Units.CompareTo(other.Units);

    /// <summary>The exact sum.</summary>
    public static Duration operator +(Duration a, Duration b) => new(a.Units + b.Units);

    /// <summary>The exact difference.</summary>
    public static Duration operator -(Duration a, Duration b) => new(a.Units - b.Units);

    /// <summary>The exact multiple.</summary>
    public static Duration operator *(Duration a, long times) => new(checked(a.Units * times));

    /// <summary>Whether the first is shorter.</summary>
    public static bool operator <(Duration a, Duration b) => a.Units < b.Units;

    /// <summary>Whether the first is longer.</summary>
    public static bool operator >(Duration a, Duration b) => a.Units > b.Units;

    /// <summary>Whether the first is no longer.</summary>
    public static bool operator <=(Duration a, Duration b) => a.Units <= b.Units;

    /// <summary>Whether the first is no shorter.</summary>
    public static bool operator >=(Duration a, Duration b) => a.Units >= b.Units;

    internal static Duration FromUnits(Int128 units) => new(units);

    /// <summary>Rounds down, so that <see cref="ToTicks"/> gives the same tick again while a tick is no shorter than a unit.</summary>
    internal static Duration FromTicks(Int128 ticks, long ticksPerSecond) => new(Rescale(ticks, ticksPerSecond, UnitsPerSecond, 0));

    /// <summary>The first tick at or after this time.</summary>
    internal Int128 ToTicks(long ticksPerSecond) => Rescale(Units, UnitsPerSecond, ticksPerSecond, UnitsPerSecond - 1);

    private static Int128 Rescale(Int128 count, long fromPerSecond, long toPerSecond, long rounding)
    {
        var (seconds, rest) = count.DivRem(fromPerSecond);
        return seconds * toPerSecond + ((Int128)rest * toPerSecond + rounding).DivRem(fromPerSecond).Quotient;
    }

    private static InputException Refuse(string text, string cause) => new($"cannot use {TextFile.Quote(text)} as a duration: {cause}");

    private static string Take(ref ReadOnlySpan<char> rest, Func<char, bool> belongs)
    {
        var length = 0;
        while (length < rest.Length && belongs(rest[length])) length++;
        var taken = rest[..length].ToString();
        rest = rest[length..].TrimStart();
        return taken;
    }
}
