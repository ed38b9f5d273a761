using static Recompiler.Tests.Watch.Wearer;

namespace Recompiler.Tests.Watch;

/// <summary>Presses at awkward moments, bouncing contacts, stuck keys and mashing. <see cref="Wearer"/> fails on any fault.</summary>
public sealed class ButtonTests
{
    private readonly Wearer _watch = new();

    [Fact]
    public void A_press_registers_once_at_every_phase_of_the_ticks()
    {
        _watch.Press(Mode, 6);
        _watch.Press(Up, Mode, Mode, Set, Set); // the stopwatch runs, and each step of the year redraws the glass
        for (var press = 1; press <= 2000; press++)
        {
            _watch.Press(Up); // 6,553.6 clocks, so the phase drifts
            if (press % 5 == 0) _watch.Wait(11.0 / ClocksPerSecond);
            Assert.StartsWith($"20{(26 + press) % 100:00}-", _watch.Text, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_press_at_power_on_registers_and_so_does_the_next()
    {
        _watch.Press(Mode, 2);
        Assert.Equal("AL 02 00:00 --", _watch.Text);
    }

    [Fact]
    public void A_bouncing_contact_counts_once()
    {
        var random = new Random(1);
        _watch.Press(Set, 2);
        for (var year = 2027; year < 2100; year++)
        {
            foreach (var down in new[] { true, false })
            {
                for (var bounce = 0; bounce < 7; bounce++)
                {
                    _watch.Touch(Up, down == (bounce % 2 == 0));
                    _watch.Wait(random.NextDouble() * 0.003);
                }
                _watch.Wait(0.1);
            }
            Assert.StartsWith($"{year}-", _watch.Text, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Buttons_pressed_together_all_act()
    {
        foreach (var button in new[] { Mode, Set, Up, Light }) _watch.Touch(button, down: true);
        _watch.Wait(0.1);
        Assert.Equal("AL 01 01:00 on SET HOUR AL1", _watch.Text);
        Assert.True(_watch.IsLit);
    }

    [Fact]
    public void Buttons_stuck_for_two_days_lose_no_time_and_leave_the_others_working()
    {
        _watch.Touch(Light, down: true);
        _watch.Touch(Up, down: true);
        _watch.Wait(TimeSpan.FromDays(2));
        Assert.Equal("2026-01-03 00:00:00 SAT CHIME", _watch.Text);
        Assert.False(_watch.IsLit);
        _watch.Press(Mode);
        Assert.Equal("AL 01 00:00 -- CHIME", _watch.Text);
    }

    [Fact]
    public void Up_repeating_for_an_hour_loses_no_time()
    {
        _watch.Press(Set, 2);
        _watch.Hold(Up, TimeSpan.FromHours(1));
        _watch.Press(Mode);
        _watch.WaitUntil(TimeSpan.FromHours(2));
        Assert.Contains("-01-01 02:00:00 ", _watch.Text, StringComparison.Ordinal);
    }

    /// <summary>It takes both SET and UP to change the time.</summary>
    [Theory]
    [InlineData(Set)]
    [InlineData(Up)]
    public void Mashing_three_buttons_loses_no_time(string third)
    {
        Mash(new Random(2), Mode, Light, third);
        Assert.Equal(PowerOn + _watch.Elapsed, _watch.ReadClock());
    }

    [Fact]
    public void Mashing_all_buttons_leaves_a_real_date_and_drops_no_tick()
    {
        var random = new Random(3);
        for (var round = 0; round < 6; round++)
        {
            Mash(random, Mode, Set, Set, Up, Up, Up, Light);
            var shown = _watch.ReadClock();
            Assert.StartsWith(TimeFace(shown), _watch.Text, StringComparison.Ordinal);
            _watch.Wait(0.98);
            Assert.Equal(shown, _watch.ReadClock());
            _watch.Wait(0.02);
            Assert.Equal(shown.AddSeconds(1), _watch.ReadClock());
        }
    }

    [Fact]
    public void Goes_back_to_a_few_instructions_a_tick_after_use()
    {
        var fresh = new Wearer();
        fresh.Wait(60);
        _watch.SetTimer(0, 0, 1);
        _watch.Press(Light, Up);
        _watch.Wait(30);
        _watch.Press(Mode, 7);
        _watch.Press(Up, Up, Mode, Mode);
        _watch.WaitUntil(TimeSpan.FromSeconds(60));

        var (freshBefore, usedBefore) = (fresh.Instructions, _watch.Instructions);
        fresh.Wait(100);
        _watch.Wait(100);
        Assert.Equal(fresh.Instructions - freshBefore, _watch.Instructions - usedBefore);
        Assert.InRange(_watch.Instructions - usedBefore, 800, 800 * 11);
    }

    /// <summary>Opens and closes buttons from one clock to two seconds apart, and ends on the time face at a whole second.</summary>
    private void Mash(Random random, params string[] buttons)
    {
        for (var change = 0; change < 3000; change++)
        {
            _watch.Touch(buttons[random.Next(buttons.Length)], down: random.Next(2) == 0);
            _watch.Wait(Math.Pow(2, random.NextDouble() * 16) / ClocksPerSecond);
        }
        foreach (var button in buttons) _watch.Touch(button, down: false);
        _watch.Wait(0.1);
        _watch.ReturnToTimeFace();
        _watch.WaitUntil(TimeSpan.FromSeconds(Math.Ceiling(_watch.Elapsed.TotalSeconds)));
    }
}
