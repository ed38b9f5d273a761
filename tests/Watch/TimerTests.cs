using static Recompiler.Tests.Watch.Wearer;

namespace Recompiler.Tests.Watch;

public sealed class TimerTests
{
    private readonly Wearer _watch = new();

    [Fact]
    public void Counts_down_each_second_and_rings_at_zero()
    {
        _watch.SetTimer(1, 0, 1);
        Assert.Equal("01:00:01 TIMER", _watch.Text);
        _watch.PressThenWait(Up, 0.5);
        for (var left = 3601; left > 1; left--)
        {
            Assert.Equal($"{TimeSpan.FromSeconds(left)} TIMER RUN", _watch.Text);
            _watch.Wait(1);
        }
        Assert.Equal(0, _watch.CountBeeps(0.35));
        _watch.Wait(0.15);
        Assert.Equal("00:00:00 TIMER RING", _watch.Text);
        Assert.InRange(_watch.CountBeeps(25), 39, 40);
        Assert.Equal("00:00:00 TIMER", _watch.Text);
    }

    [Fact]
    public void Runs_its_longest_time_behind_another_face()
    {
        _watch.SetTimer(23, 59, 59);
        var due = _watch.Elapsed + new TimeSpan(23, 59, 59);
        _watch.Press(Up, Mode);
        _watch.WaitUntil(due - TimeSpan.FromSeconds(2));
        Assert.Equal(0, _watch.CountBeeps(1.85));
        Assert.Equal(40, _watch.CountBeeps(25));
    }

    [Fact]
    public void Pauses_goes_on_and_starts_again_from_the_preset()
    {
        _watch.SetTimer(0, 0, 10);
        _watch.PressThenWait(Up, 3.5);
        _watch.PressThenWait(Up, 60);
        Assert.Equal("00:00:07 TIMER", _watch.Text);
        _watch.PressThenWait(Up, 6.5);
        Assert.Equal("00:00:00 TIMER RING", _watch.Text);
        _watch.Press(Up, Up);
        Assert.Equal("00:00:10 TIMER RUN", _watch.Text);
    }

    [Fact]
    public void Set_stops_it_and_returns_to_the_preset()
    {
        _watch.SetTimer(0, 2, 0);
        _watch.PressThenWait(Up, 30);
        _watch.PressThenWait(Set, 5);
        Assert.Equal("00:02:00 TIMER SET HOUR", _watch.Text);
    }

    [Fact]
    public void Does_not_start_from_zero()
    {
        _watch.SetTimer(24, 60, 60);
        _watch.Press(Up);
        Assert.Equal(0, _watch.CountBeeps(3));
        Assert.Equal("00:00:00 TIMER", _watch.Text);
    }
}
