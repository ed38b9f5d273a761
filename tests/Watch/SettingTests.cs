using static Recompiler.Tests.Watch.Wearer;

namespace Recompiler.Tests.Watch;

public sealed class SettingTests
{
    private readonly Wearer _watch = new();

    [Fact]
    public void Set_steps_through_the_fields_and_up_changes_each()
    {
        foreach (var field in new[] { "CENTURY", "YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND" })
        {
            _watch.Press(Set, Up);
            _watch.Wait(1.6);
            Assert.EndsWith($" SET {field}", _watch.Text, StringComparison.Ordinal);
        }
        _watch.Press(Set);
        Assert.Equal(TimeFace(new DateTime(2127, 2, 2, 1, 1, 15)), _watch.Text);
    }

    [Theory]
    [InlineData(1, 100)]
    [InlineData(2, 100)]
    [InlineData(3, 12)]
    [InlineData(4, 31)]
    [InlineData(5, 24)]
    [InlineData(6, 60)]
    public void A_field_wraps_round_without_carrying(int field, int values)
    {
        _watch.Press(Set, field);
        _watch.Press(Up, values);
        _watch.Press(Mode);
        Assert.Equal(TimeFace(PowerOn + _watch.Elapsed), _watch.Text);
    }

    [Theory]
    [InlineData("2026-01-31", 3, "2026-02-28")]
    [InlineData("2028-01-31", 3, "2028-02-29")]
    [InlineData("2026-03-31", 3, "2026-04-30")]
    [InlineData("2028-02-29", 2, "2029-02-28")]
    [InlineData("2000-02-29", 1, "2100-02-28")]
    [InlineData("2100-02-28", 4, "2100-02-01")]
    [InlineData("2400-02-28", 4, "2400-02-29")]
    public void The_day_stays_within_the_month(DateTime before, int field, DateTime after)
    {
        _watch.SetDate(before);
        _watch.Press(Set, field);
        _watch.Press(Up, Mode);
        Assert.Equal(TimeFace(after + _watch.Elapsed), _watch.Text);
    }

    [Fact]
    public void Holding_up_repeats_eight_times_a_second_until_it_is_let_go()
    {
        _watch.Press(Set, 2);
        _watch.Hold(Up, TimeSpan.FromSeconds(0.45));
        Assert.StartsWith("2027-", _watch.Text, StringComparison.Ordinal);
        _watch.Hold(Up, TimeSpan.FromSeconds(2.55)); // the press, a step at 0.5 s, and 16 more
        _watch.Wait(5);
        Assert.StartsWith("2045-", _watch.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Another_button_ends_the_repeating()
    {
        _watch.Press(Set, 2);
        _watch.Touch(Up, down: true);
        _watch.Wait(0.1);
        _watch.Press(Set);
        _watch.Wait(3);
        Assert.Equal("2027-01-01 00:00:03 FRI SET MONTH", _watch.Text);
    }
}
