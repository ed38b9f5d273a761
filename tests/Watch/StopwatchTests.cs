using static Recompiler.Tests.Watch.Wearer;

namespace Recompiler.Tests.Watch;

public sealed class StopwatchTests
{
    private const int Face = 6;
    private readonly Wearer _watch = new();

    [Fact]
    public void Reads_every_hundredth_exactly()
    {
        _watch.Press(Mode, Face);
        for (var hundredths = 0; hundredths < 100; hundredths++)
        {
            _watch.PressThenWait(Up, 1 + hundredths / 100.0);
            _watch.Press(Up);
            Assert.Equal($"00:01 {hundredths:00} STOPWATCH", _watch.Text);
            _watch.Press(Set);
            Assert.Equal("00:00 00 STOPWATCH", _watch.Text);
        }
    }

    [Theory]
    [InlineData(59.99, "00:59 99")]
    [InlineData(60, "01:00 00")]
    [InlineData(3599.99, "59:59 99")]
    [InlineData(3723.45, "01 02:03 45")]
    public void Carries_into_minutes_and_hours(double seconds, string reading)
    {
        _watch.Press(Mode, Face);
        _watch.PressThenWait(Up, seconds);
        _watch.Press(Up);
        Assert.Equal($"{reading} STOPWATCH", _watch.Text);
    }

    [Fact]
    public void Wraps_at_a_hundred_hours()
    {
        _watch.Press(Mode, Face);
        _watch.Press(Up);
        _watch.Press(Mode);
        _watch.Wait(100 * 3600 - 2.3);
        _watch.Press(Mode, Face + 1);
        _watch.PressThenWait(Set, 0.4);
        Assert.Equal("99 59:59 50 STOPWATCH RUN LAP", _watch.Text);
        _watch.PressThenWait(Set, 0.35);
        _watch.Press(Up);
        Assert.Equal("00:00 25 STOPWATCH", _watch.Text);
    }

    [Fact]
    public void Stands_still_while_stopped_and_goes_on_from_there()
    {
        _watch.Press(Mode, Face);
        _watch.PressThenWait(Up, 1.25);
        _watch.PressThenWait(Up, 77.7);
        _watch.PressThenWait(Up, 2.5);
        Assert.Matches("^00:03 7[1-5] STOPWATCH RUN$", _watch.Text);
        _watch.Press(Up);
        Assert.Equal("00:03 75 STOPWATCH", _watch.Text);
    }

    [Fact]
    public void A_lap_time_stays_on_the_glass_while_the_count_goes_on()
    {
        _watch.Press(Mode, Face);
        _watch.PressThenWait(Up, 12.34);
        _watch.PressThenWait(Set, 5);
        _watch.PressThenWait(Light, 5);
        Assert.Equal("00:12 34 STOPWATCH RUN LAP", _watch.Text);
        _watch.Press(Up);
        Assert.Equal("00:12 34 STOPWATCH LAP", _watch.Text);
        _watch.Press(Set);
        Assert.Equal("00:22 34 STOPWATCH", _watch.Text);
    }

    [Fact]
    public void Runs_on_through_other_faces_and_an_alarm()
    {
        _watch.SetAlarm(1, 0, 1);
        _watch.Press(Mode, Face);
        var started = _watch.Elapsed;
        _watch.Press(Up, Set, Mode, Mode);
        _watch.WaitUntil(TimeSpan.FromMinutes(1));
        Assert.Equal(40, _watch.CountBeeps(25));
        Assert.Equal("2026-01-01 00:01:25 THU AL1", _watch.Text);
        _watch.Press(Mode, Face);
        _watch.WaitUntil(started + TimeSpan.FromSeconds(100));
        _watch.Press(Up);
        Assert.Equal("01:40 00 STOPWATCH AL1", _watch.Text);
    }
}
