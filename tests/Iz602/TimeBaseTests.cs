using Recompiler.Backend;
using Recompiler.Chips.Iz602;
using Recompiler.IR;

namespace Recompiler.Tests.Iz602;

public class TimeBaseTests
{
    private const int SysDis = 0x00, SysEn = 0x01, LcdOn = 0x03, TimerEn = 0x06, WdtEn = 0x07, ToneOn = 0x09, ClrTimer = 0x0C,
        ClrWdt = 0x0E, Crystal = 0x14, External = 0x1C, Tone2K = 0x60, IrqDis = 0x80, IrqEn = 0x88, F1 = 0xA0;

    private readonly Iz602Cells _cells;
    private readonly StateBlock _state;
    private readonly Iz602Clock _clock = new(32_768, 256_000);
    private readonly Iz602Driver _driver;

    public TimeBaseTests()
    {
        var layout = new StateLayout();
        _cells = new Iz602Cells(layout);
        _state = new StateBlock(layout);
        Iz602Driver.PowerOn(_state, _cells);
        _driver = new Iz602Driver(_state, _cells, _clock, _ => { });
    }

    [Theory, InlineData(0), InlineData(3), InlineData(7)]
    public void The_time_base_is_released_for_half_a_period_and_low_for_half(int rate)
    {
        Send(Crystal, F1 + rate, TimerEn, IrqEn, SysEn);
        foreach (var high in (bool[])[true, false, true, false]) AssertIrqFor(high, 16_384 >> rate);
    }

    [Fact]
    public void The_oscillator_runs_at_its_own_rate()
    {
        Send(F1, TimerEn, IrqEn, SysEn);

        // 16,384 periods of 32,000 Hz are 16,777.216 ticks.
        AssertIrqFor(true, 16_778);
        AssertIrqFor(false, 16_777);
    }

    [Fact]
    public void The_watchdog_holds_irq_low_until_it_is_cleared()
    {
        Send(Crystal, F1, WdtEn, IrqEn, SysEn);
        AssertIrqFor(true, 4 * 32_768);
        _driver.Advance(Budget.Never);
        Assert.Equal((false, Budget.Never), (_driver.Irq, _driver.UntilIrqEdge));
        Send(ClrTimer, IrqDis);
        Assert.True(_driver.Irq);
        Send(IrqEn);
        Assert.False(_driver.Irq);
        Send(ClrWdt);
        AssertIrqFor(true, 4 * 32_768);
    }

    [Fact]
    public void Clearing_leaves_the_divider_running()
    {
        Send(Crystal, F1, TimerEn, IrqEn, SysEn);
        _driver.Advance(1000);
        Send(ClrTimer);
        AssertIrqFor(true, 16_384 - 1000 % 128);
    }

    [Fact]
    public void Counters_hold_while_the_clock_is_stopped_and_an_external_one_cannot_be()
    {
        Send(Crystal, F1, TimerEn, IrqEn, SysEn);
        _driver.Advance(384);
        Send(SysDis);
        _driver.Advance(5000);
        Assert.Equal(Budget.Never, _driver.UntilIrqEdge);
        Send(External);
        AssertIrqFor(true, 16_384);
    }

    [Theory, InlineData(0x40, "0000111100001111"), InlineData(Tone2K, "0000000011111111")]
    public void The_tone_is_a_square_wave_on_two_pins(int tone, string wave)
    {
        Send(Crystal, tone, ToneOn);
        Assert.Equal((0, 0), Buzzer());
        Send(SysEn);
        foreach (var level in wave)
        {
            Assert.Equal((level - '0', '1' - level), Buzzer());
            _driver.Advance(1);
        }

        (long, long) Buzzer() => (See(time => time.Buzzer(inverted: false)), See(time => time.Buzzer(inverted: true)));
    }

    [Fact]
    public void The_glass_shows_the_commons_in_use_while_the_lcd_is_on_and_the_clock_runs()
    {
        Assert.Equal("0000", After(LcdOn));
        Assert.Equal("1100", After(SysEn));
        Assert.Equal("1110", After(0x24));
        Assert.Equal("0000", After(SysDis));
        Assert.Equal("1111", After(0x28, SysEn));

        string After(params int[] codes)
        {
            Send(codes);
            return string.Concat(Enumerable.Range(0, 4).Select(common => See(time => time.Drives(common))));
        }
    }

    private long See(Func<Iz602TimeBase, Value> value) =>
        new Observation(ir => value(new Iz602TimeBase(ir, _cells, _clock))).Evaluate(_state);

    private void AssertIrqFor(bool high, long ticks)
    {
        Assert.Equal((high, ticks), (_driver.Irq, _driver.UntilIrqEdge));
        Assert.Equal((high, ticks), (See(time => time.Irq) != 0, See(time => time.UntilIrqEdge)));
        _driver.Advance(ticks - 1);
        Assert.Equal(high, _driver.Irq);
        _driver.Advance(1);
        Assert.Equal(!high, _driver.Irq);
    }

    private void Send(params int[] codes)
    {
        foreach (var bit in $"100{string.Concat(codes.Select(code => $"{code:B8}0"))}")
        {
            _driver.SetPins(Iz602State.Rd, bit == '1');
            _driver.SetPins(Iz602State.Rd | Iz602State.Wr, bit == '1');
        }
        _driver.SetPins(Iz602State.Idle, true);
    }
}
