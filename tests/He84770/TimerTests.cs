namespace Recompiler.Tests.He84770;

public class TimerTests
{
    private const int Timer1 = 1, Timer2 = 2, TimeBase = 4;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(0x7FFF)]
    [InlineData(0xFFFF)]
    public void Timer1_asks_on_its_first_tick_and_then_every_preload_plus_one(int preload)
    {
        var machine = He.WithoutCpu().Write(("t1l", preload), ("t1h", preload >> 8), ("ier", 4), ("op1", 0x84));
        AssertAsksAfter(machine, 1, Timer1);
        AssertAsksAfter(machine, preload + 1, Timer1);
        AssertAsksAfter(machine, preload + 1, Timer1);
    }

    [Theory]
    [InlineData("fck=32768", 0x88, 99, 150)]
    [InlineData("fck=3276800", 0x88, 999, 15)]
    [InlineData("fck=3276800", 0xA8, 999, 1500)]
    [InlineData("clocks=slow", 0x88, 1, 3)]
    public void Timer2_counts_twice_in_three_system_clocks(string option, int op1, int preload, int slowClocks)
    {
        var machine = He.WithoutCpu(option).Write(("t2l", preload), ("t2h", preload >> 8), ("ier", 2), ("op1", op1));
        Assert.True(machine.RunUntil("irq", Duration.FromClocks(2)));
        machine.Write(("irq", 0));
        AssertAsksAfter(machine, slowClocks, Timer2);
        AssertAsksAfter(machine, slowClocks, Timer2);
    }

    [Fact]
    public void With_only_the_fast_clock_Timer1_counts_that()
    {
        var machine = He.WithoutCpu("clocks=fast", "fck=327680").Write(("t1l", 99), ("ier", 4), ("op1", 0x84));
        machine.Wait(1);
        Assert.Equal(90, machine.Registers["timer1"]);
    }

    [Fact]
    public void The_time_base_has_the_sixteen_rates_of_the_datasheet()
    {
        double[] hertz = [16384, 8192, 4096, 2048, 1024, 512, 256, 128, 64, 32, 16, 8, 4, 2, 1, 0.5];
        for (var select = 0; select < hertz.Length; select++)
        {
            var machine = He.WithoutCpu().Write(("op2", 0x10 | select));
            for (var round = 0; round < 3; round++) AssertAsksAfter(machine, (long)(32768 / hertz[select]), TimeBase);
        }
    }

    [Fact]
    public void A_stopped_timer_keeps_its_count_and_a_stopped_time_base_loses_it()
    {
        var machine = He.WithoutCpu().Write(("t1l", 50), ("op1", 0x84), ("op2", 0x1F));
        machine.Wait(11);
        machine.Write(("op1", 0x80), ("op2", 0x0F), ("t1l", 7)).Wait(100);
        Assert.Equal((40, 0, 0), (machine.Registers["timer1"], machine.Registers["timebase"], machine.Registers["irq"]));
    }

    [Theory]
    [InlineData("nop", "mo_wdte=1", 2)]
    [InlineData("lda #80h | sta r_op2", "mo_wdte=1", 2)]
    [InlineData("clrwdt", "mo_wdte=1", 1)]
    [InlineData(He.Sleep, "mo_wdte=1", 1)]
    [InlineData("nop", "mo_wdte=0", 1)]
    public void The_watchdog_resets_after_32768_slow_clocks(string loop, string option, int starts)
    {
        var machine = He.Boot($"inc 100h | 1$: {loop} | jmp 1$", option, "clocks=slow");
        machine.Wait(32760);
        Assert.Equal(1, machine.ReadRam(0x100));
        machine.Wait(20);
        Assert.Equal(starts, machine.ReadRam(0x100));
        Assert.Equal(starts == 2 ? ["watchdog-reset"] : [], machine.FaultKinds());
    }

    [Theory]
    [InlineData(0x94, 4, 8)]
    [InlineData(0x84, 4, 0)]
    [InlineData(0x94, 0, 0)]
    public void An_interrupt_needs_its_enable_bit_and_INTE(int op1, int ier, int served)
    {
        var machine = He.Boot($"""
            .vector timer1, tick | lda #7Fh | sta r_t1l | lda #{ier} | sta r_ier | lda #{op1} | sta r_op1 | jmp .
            tick: inc 100h | reti
            """);
        machine.Wait(1000);
        Assert.Equal(served, machine.ReadRam(0x100));
    }

    [Theory]
    [InlineData(Engine.Interpreter)]
    [InlineData(Engine.Jit)]
    public void A_timer_can_ask_within_the_instruction_that_starts_it(Engine engine)
    {
        var firmware = He.Assemble("""
            .vector timer1, tick | .area a(code)
            again: clr r_op1 | clr r_ier | lda #4 | sta r_ier | lda #94h | sta r_op1 | inc 100h | jmp again
            tick: pop | pop | pop | inc 101h | jmp again
            """, "clocks=slow");
        var machine = new Machine(firmware, engine, new() { Eager = true });
        machine.Wait(5000);
        Assert.Equal(0, machine.ReadRam(0x100));
        Assert.InRange(machine.ReadRam(0x101), 100, 200);
    }

    private static void AssertAsksAfter(Machine machine, long clocks, int request)
    {
        machine.Wait(clocks - 1);
        Assert.Equal(0, machine.ReadRegister("irq"));
        machine.Wait(1);
        Assert.Equal(request, machine.ReadRegister("irq"));
        machine.Write(("irq", 0));
    }
}
