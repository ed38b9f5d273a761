using FsCheck.Xunit;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Machines;

public class DurationTests
{
    [Theory]
    [InlineData("250ms", 8192)]
    [InlineData("90s", 90 * 32768)]
    [InlineData("1h30m", 5400 * 32768)]
    [InlineData(" 1H 30M ", 5400 * 32768)]
    [InlineData("1.5d", 129_600L * 32768)]
    [InlineData(".5s", 16384)]
    [InlineData("2w", 1_209_600L * 32768)]
    [InlineData("100y", 36_525L * 86_400 * 32768)]
    [InlineData("4096clk", 4096)]
    [InlineData("31us", 1)]
    [InlineData("30us", 0)]
    [InlineData("0", 0)]
    public void A_text_gives_its_clocks(string text, long clocks) => Assert.Equal(clocks, Duration.Parse(text).Clocks);

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("10", "it lacks a unit")]
    [InlineData("10x", "unknown unit 'x'")]
    [InlineData("s", "write a number and a unit")]
    [InlineData("-5s", "write a number and a unit")]
    [InlineData("1.2.3s", "write a number and a unit")]
    [InlineData("1,5s", "a decimal point, not a comma")]
    [InlineData("1000000y1ns", "too long to count")]
    [InlineData("99999999999999999999999999999999999999y", "too long to count")]
    [InlineData("99999999999999999999999999999999999999999999s", "at most 40 digits")]
    public void A_bad_text_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => Duration.Parse(text)));

    [Theory]
    [InlineData("1y", "1y")]
    [InlineData("2w", "14d")]
    [InlineData("5400.25s", "1h30m250ms")]
    [InlineData("32769clk", "1s1clk")]
    [InlineData("0ms", "0s")]
    public void It_prints_in_the_largest_units(string text, string printed) => Assert.Equal(printed, Duration.Parse(text).ToString());

    [Fact]
    public void Sums_do_not_drift() =>
        Assert.Equal(Duration.FromSeconds(100), Enumerable.Repeat(Duration.Parse("1ms"), 100_000).Aggregate((a, b) => a + b));

    [Property(Replay = "1,3")]
    public bool What_it_prints_reads_back_the_same(FsCheck.DoNotSize<uint> seconds, FsCheck.DoNotSize<uint> units)
    {
        var duration = Duration.FromSeconds(seconds.Item) + Duration.FromUnits(units.Item);
        return Duration.Parse(duration.ToString()) == duration;
    }

    [Property(Replay = "1,3")]
    public bool A_tick_survives_being_a_duration(FsCheck.DoNotSize<uint> tick, FsCheck.DoNotSize<ushort> multiple)
    {
        var perSecond = (multiple.Item + 1) * 32_768L;
        return Duration.FromTicks(tick.Item, perSecond).ToTicks(perSecond) == tick.Item;
    }
}
