using static Recompiler.Tests.Em78.Em78Rig;

namespace Recompiler.Tests.Em78;

public class P862ATimerTests
{
    private const string Page1 = "BS 3,6;";

    [Theory]
    [InlineData("3.58mhz", 3_579_904)]
    [InlineData("1.84mhz", 1_843_200)]
    public void Normal_mode_runs_from_the_next_instruction_at_half_the_fast_clock(string mclk, int hertz)
    {
        var rig = P862A("BS 0xA,6; NOP; BC 0xA,6; NOP", $"mclk={mclk}");
        var (green, fast) = (rig.Chip.TicksPerSecond / 16_384, rig.Chip.TicksPerSecond * 2 / (double)hertz);
        Assert.Equal(green, rig.Step(1).Ticks);
        Assert.Equal(green + 2 * fast, rig.Step(2).Ticks);
        Assert.Equal(2 * green + 2 * fast, rig.Step(1).Ticks);
    }

    [Theory]
    [InlineData(0x00, 2), InlineData(0x03, 16), InlineData(0x07, 256), InlineData(0x0F, 1), InlineData(0x25, 64), InlineData(0x38, 1)]
    public void TCC_counts_through_the_prescaler_from_the_cycle_after_its_write(int cont, int divisor)
    {
        var rig = P862A($"CONTW @{cont}; MOV 1,@0x10; .repeat 800; NOP; .endr").Step(4);
        rig.Step(3 * divisor - 1).Expect("tcc=12").Step(1).Expect("tcc=13");
    }

    [Theory]
    [InlineData(0x08, "a=64")]
    [InlineData(0x28, "a=0")]
    public void In_normal_mode_only_the_cycle_source_of_TCC_speeds_up(int cont, string expected) =>
        P862A($"CONTW @{cont}; BS 0xA,6; CLR 1; .repeat 100; NOP; .endr; MOV A,1").Through().Expect(expected);

    [Fact]
    public void CONT_0x25_wakes_an_idle_chip_exactly_once_a_second()
    {
        var rig = P862A("JMP go; ORG 8; INC 0x10; CLR 0xF; RETI; go: CONTW @0x25; CLR 1; IOW 0xF,@1; BS 0xA,7; ENI; SLEP; JMP $-1");
        var firstTick = (5 + 16_384) * 2 * rig.Period;
        rig.RunTo(firstTick + 99 * rig.Chip.TicksPerSecond - 1).Expect("[10]=63 tcc=FF rf=0");
        Assert.Equal(ChipMode.Sleeping, rig.RunTo(rig.Ticks + 1).Expect("tcc=0 rf=1").Mode);
        rig.Wait(20).Expect("[10]=64");
    }

    [Fact]
    public void The_cycle_source_of_TCC_stands_still_in_idle() =>
        P862A("CONTW @0x08; IOW 0xF,@1; BS 0xA,7; CLR 1; SLEP").Wait(10_000).Expect("tcc=1 rf=0 pc=7");

    [Fact]
    public void A_masked_overflow_sets_no_flag() => P862A("CONTW @0x08; JMP $").Wait(3000).Expect("rf=0");

    [Theory]
    [InlineData(0xB, 0x00, 1), InlineData(0xB, 0x04, 4), InlineData(0xB, 0x08, 8), InlineData(0xB, 0x0C, 8), InlineData(0xC, 0x0C, 1)]
    public void A_counter_counts_the_crystal_and_wraps_to_zero(int number, int control, int divisor)
    {
        var (name, flag) = number == 0xB ? ("counter1", 0x10) : ("counter2", 0x20);
        var rig = P862A($"{Page1} IOW 0xF,@{flag}; IOW 0xE,@{control}; BS 0xA,7; IOW {number},@0xC0; SLEP").Step(7);
        var overflow = rig.Ticks + 0x40 * divisor * rig.Period;
        rig.RunTo(overflow - 1).Expect($"{name}=FF rf=0").RunTo(overflow).Expect($"{name}=0 rf={flag:X}");
        Assert.Equal(ChipMode.Sleeping, rig.Wait(5 * divisor).Expect($"{name}=5").Mode);
    }

    [Theory]
    [InlineData("BS 0xA,6", "a=6")]
    [InlineData("NOP", "a=0")]
    public void A_counter_on_the_fast_clock_runs_only_in_normal_mode(string mode, string expected) =>
        P862A($"{Page1} IOW 0xE,@0x20; {mode}; IOW 0xC,@0; NOP; NOP; IOR 0xC").Through().Expect(expected);

    [Theory]
    [InlineData(0x00, 1), InlineData(0x07, 1), InlineData(0x08, 1), InlineData(0x0B, 8), InlineData(0x0F, 128)]
    public void The_watchdog_resets_after_590_periods_times_its_prescaler(int cont, int times)
    {
        var rig = P862A($"CONTW @{cont}; BS 0xE,6; BS 0xA,7; BC 0xA,7; WDTC; SLEP").Step(6);
        var timeOut = rig.Ticks + 590 * times * rig.Period;
        Assert.Empty(rig.RunTo(timeOut).Faults);
        Assert.Equal(["watchdog-reset@7"], rig.RunTo(timeOut + 1).Expect("pc=1 t=0 p=0 re=0 cont=BF").Faults);
    }

    [Fact]
    public void WDTC_keeps_the_watchdog_off_and_its_lack_does_not()
    {
        Assert.Empty(P862A("CONTW @8; BS 0xE,6; WDTC; JMP $-1").Wait(5000).Faults);
        Assert.Empty(P862A("CONTW @8; BS 0xE,6; BC 0xE,6; JMP $-2").Wait(5000).Faults);
        var rig = P862A("JBS 3,4; SLEP; CONTW @8; BS 0xE,6; JMP $").Wait(5000);
        Assert.Equal(["watchdog-reset@5"], rig.Faults);
        P862A("JBS 3,4; JMP $; CONTW @8; BS 0xE,6; JMP $").Wait(5000).Expect("pc=1 t=0 p=1");
    }

    [Fact]
    public void The_watchdog_ends_an_idle_without_a_reset() =>
        Assert.Empty(P862A("CONTW @8; BS 0xA,7; BS 0xE,6; SLEP; JMP $").Wait(620).Expect("pc=5 t=0 p=0 re=40").Faults);

    [Fact]
    public void Sleep_stops_the_crystal()
    {
        var rig = P862A("CONTW @0x28; IOW 0xF,@0x31; CLR 1; SLEP").Wait(100_000).Expect("tcc=1 counter1=C counter2=C rf=0");
        Assert.Equal(ChipMode.Halted, rig.Mode);
    }

    [Fact]
    public void An_idle_that_began_in_normal_mode_wakes_into_it()
    {
        var rig = P862A("CONTW @0x28; IOW 0xF,@1; MOV 0xA,@0xC0; SLEP; NOP; NOP").Step(8);
        var before = rig.Ticks;
        Assert.Equal(rig.Chip.ShortestInstruction, rig.Step(1).Ticks - before);
    }
}
