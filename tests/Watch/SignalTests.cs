using static Recompiler.Tests.Watch.Wearer;

namespace Recompiler.Tests.Watch;

/// <summary>The alarms, the chime and the backlight.</summary>
public sealed class SignalTests
{
    private readonly Wearer _watch = new();

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(2, 1, 0)]
    [InlineData(3, 7, 30)]
    [InlineData(4, 12, 0)]
    [InlineData(5, 23, 59)]
    public void An_alarm_rings_for_twenty_seconds_every_day(int alarm, int hour, int minute)
    {
        _watch.SetAlarm(alarm, hour, minute);
        for (var day = 0; day < 2; day++)
        {
            var due = new TimeSpan(day, hour, minute, 0);
            _watch.WaitUntil(due - TimeSpan.FromSeconds(2));
            Assert.Equal(0, _watch.CountBeeps(2 - 0.05));
            _watch.WaitUntil(due);
            Assert.Equal($"{TimeFace(PowerOn + due)} AL{alarm} RING", _watch.Text);
            Assert.Equal(40, _watch.CountBeeps(25));
            Assert.EndsWith($"AL{alarm}", _watch.Text, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Only_alarms_that_are_on_ring_and_only_at_their_time()
    {
        _watch.SetAlarm(1, 6, 15);
        _watch.SetAlarm(2, 7, 20);
        _watch.SetAlarm(3, 15, 6);
        _watch.Press(Mode, Mode, Up);
        Assert.Equal("AL 02 07:20 -- AL1 AL3", _watch.Text);

        var rings = new List<TimeSpan>();
        for (var time = TimeSpan.FromMinutes(1); time <= TimeSpan.FromDays(1); time += TimeSpan.FromMinutes(1))
        {
            _watch.WaitUntil(time);
            if (_watch.IsSounding) rings.Add(time);
        }
        Assert.Equal([new TimeSpan(6, 15, 0), new TimeSpan(15, 6, 0)], rings);
    }

    [Fact]
    public void The_tone_is_4096_hertz()
    {
        _watch.SetAlarm(1, 0, 1);
        _watch.WaitUntil(TimeSpan.FromMinutes(1));
        Assert.Equal(4096 / 16, _watch.CountBuzzerCycles(ClocksPerSecond / 16));
    }

    [Theory]
    [InlineData(Mode)]
    [InlineData(Set)]
    [InlineData(Up)]
    [InlineData(Light)]
    public void One_press_stops_two_alarms_and_changes_nothing_else(string button)
    {
        _watch.SetAlarm(2, 0, 1);
        _watch.SetAlarm(4, 0, 1);
        _watch.WaitUntil(TimeSpan.FromMinutes(1));
        Assert.True(_watch.IsSounding);
        _watch.Press(button);
        Assert.Equal("2026-01-01 00:01:00 THU AL2 AL4", _watch.Text);
        Assert.Equal(button == Light, _watch.IsLit);
        Assert.Equal(0, _watch.CountBeeps(25));
    }

    [Fact]
    public void The_chime_beeps_twice_on_the_hour_while_it_is_on()
    {
        Assert.Equal(0, BeepsAround(TimeSpan.FromHours(1)));
        _watch.Press(Up);
        Assert.EndsWith("THU CHIME", _watch.Text, StringComparison.Ordinal);
        Assert.Equal(0, BeepsAround(TimeSpan.FromHours(1.5)));
        Assert.Equal(2, BeepsAround(TimeSpan.FromHours(2)));
        Assert.Equal(2, BeepsAround(TimeSpan.FromHours(24)));
        _watch.Press(Up);
        Assert.Equal(0, BeepsAround(TimeSpan.FromHours(25)));
    }

    [Fact]
    public void An_alarm_on_the_hour_outlasts_the_chime()
    {
        _watch.Press(Up);
        _watch.SetAlarm(1, 1, 0);
        Assert.Equal(40, BeepsAround(TimeSpan.FromHours(1)));
    }

    [Fact]
    public void The_chime_does_not_cut_a_ring_short()
    {
        _watch.Press(Up);
        _watch.SetTimer(0, 0, 5);
        _watch.WaitUntil(new TimeSpan(0, 59, 53));
        _watch.Press(Up);
        Assert.Equal(40, _watch.CountBeeps(30));
    }

    [Fact]
    public void The_light_stays_on_for_three_seconds_from_the_last_press()
    {
        Assert.False(_watch.IsLit);
        _watch.Press(Light);
        _watch.Wait(1.8);
        _watch.Press(Light);
        _watch.Wait(2.6);
        Assert.True(_watch.IsLit);
        _watch.Wait(0.2);
        Assert.False(_watch.IsLit);
    }

    private int BeepsAround(TimeSpan time)
    {
        _watch.WaitUntil(time - TimeSpan.FromSeconds(1));
        return _watch.CountBeeps(25);
    }
}
