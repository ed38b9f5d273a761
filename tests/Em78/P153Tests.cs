using static Recompiler.Tests.Em78.Em78Rig;

namespace Recompiler.Tests.Em78;

public class P153Tests
{
    // With this clock a cycle lasts two crystal periods.
    private const string Slow = "clock=32768";

    [Theory]
    [InlineData(4_000_000, 2), InlineData(4_000_000, 4), InlineData(455_000, 2), InlineData(3_579_545, 4)]
    public void A_second_has_exactly_the_cycles_of_its_clock(int hertz, int clocks)
    {
        var rig = P153("NOP", $"clock={hertz}", $"clocks-per-cycle={clocks}").Step(1);
        Assert.Equal(rig.Chip.TicksPerSecond * clocks, rig.Ticks * hertz);
    }

    [Fact]
    public void Power_on_loads_its_registers() =>
        P153("IOW 5,@0; IOW 6,@0").Expect("r3=18 cont=BF ioc5=F ioc6=FF iocb=FF iocc=0 iocd=FF ioce=BF iocf=0")
            .Through().Expect("r5=F r6=FF");

    [Fact]
    public void R3_and_R4_have_free_bits_and_there_are_no_banks() =>
        P153("MOV 3,@0x60; MOV 4,@0xFF; MOV 0,@9; MOV A,0x3F").Through().Expect("r3=78 r4=FF a=9 [3F]=9");

    [Fact]
    public void What_it_lacks_reads_zero_and_is_reported()
    {
        var rig = P153("MOV 7,@1; MOV A,7; IOR 8; MOV 0x30,@1; MOV A,0x30; .word 0x1E81", "ram=32").Through().Expect("a=0");
        Assert.Equal([.. "1 2 3 5 6".Split(' ').Select(pc => $"unmapped-access@{pc}"), "illegal-opcode@7"], rig.Faults);
    }

    [Fact]
    public void Its_stack_has_five_levels()
    {
        var rig = P153(string.Concat(Enumerable.Repeat("CALL $+1;", 6)));
        Assert.Empty(rig.Step(5).Faults);
        Assert.Equal(["stack-overflow@5"], rig.Step(1).Faults);
    }

    [Theory]
    [InlineData("ADD 2,A", "clear", "pc=012"), InlineData("ADD 2,A", "keep", "pc=312"), InlineData("TBL", "clear", "pc=312")]
    public void A_write_to_R2_clears_the_top_of_the_PC_and_TBL_does_not(string jump, string option, string expected) =>
        P153($"MOV A,@1; JMP 0x310; ORG 0x310; {jump}; RETL 1; RETL 2", $"pc-write={option}").Step(3).Expect(expected);

    [Fact]
    public void A_masked_overflow_is_latched_and_hidden()
    {
        const string Overflow = "CONTW @8; MOV 1,@0xFF; NOP; NOP; MOV A,0xF; MOV 0x10,A;";
        P153(Overflow + "IOW 0xF,@1").Through().Expect("[10]=0 rf=1");
        P153(Overflow + "CLR 0xF; IOW 0xF,@1").Through().Expect("rf=0");
    }

    [Theory]
    [InlineData(0x28, "tcc=0", "tcc=1"), InlineData(0x38, "tcc=1", "tcc=1"), InlineData(0x20, "tcc=0", "tcc=0")]
    public void TCC_counts_edges_on_P62(int cont, string afterFall, string afterRise) =>
        P153($"CONTW @{cont}; JMP $", Slow).Wait(20).Drive("P62", 0).Expect(afterFall).Drive("P62", 1).Expect(afterRise);

    [Theory]
    [InlineData(0x40, "rf=4"), InlineData(0x00, "rf=0")]
    public void P60_interrupts_on_a_falling_edge_when_IOCE_says_so(int control, string expected) =>
        P153($"IOW 0xE,@{control}; IOW 0xF,@4; JMP $", Slow).Wait(20).Drive("P60", 0).Expect(expected);

    [Theory]
    [InlineData("ENI", "[10]=1 [11]=1 r3=90"), InlineData("DISI", "[10]=0 [11]=1 r3=90")]
    public void A_change_on_port_6_ends_a_sleep(string interrupts, string expected)
    {
        var rig = P153("JMP go; ORG 8; INC 0x10; MOV A,6; CLR 0xF; RETI;"
            + $"go: MOV A,6; IOW 0xF,@2; {interrupts}; SLEP; INC 0x11; JMP $", Slow);
        Assert.Equal(ChipMode.Halted, rig.Wait(100).Drive("P50", 0).Mode);
        rig.Drive("P63", 0).Expect(expected);
    }

    [Fact]
    public void The_change_flag_comes_back_until_the_port_is_read() =>
        P153("MOV A,6; IOW 0xF,@2; JBS 0xF,1; JMP $-1; CLR 0xF; MOV A,0xF; MOV 0x10,A; MOV A,6; CLR 0xF; JMP $", Slow).Wait(20)
            .Drive("P65", 0).Expect("[10]=2 rf=0");

    [Fact]
    public void A_pull_down_acts_until_the_pin_is_driven() =>
        P153("IOW 0xB,@0x00; JMP $", Slow).Wait(10).Expect("r5=8 r6=F8").Drive("P61", 1).Drive("P52", 1).Expect("r5=C r6=FA");

    [Fact]
    public void P63_is_never_an_output() =>
        Assert.DoesNotContain("P63", P153("CLR 6; IOW 6,@0").Through().Expect("r6=08").Chip.Outputs.Select(pin => pin.Name));

    [Theory]
    [InlineData("on", "NOP", 1), InlineData("off", "NOP", 0), InlineData("on", "IOW 0xE,@0", 0)]
    public void The_watchdog_needs_its_code_option_and_its_bit(string option, string control, int resets) =>
        P153($"INC 0x10; CONTW @8; {control}; SLEP", $"watchdog={option}").Wait(589).Expect("[10]=1").Wait(2).Expect($"[10]={1 + resets}");

    [Fact]
    public void Scripts_see_the_special_registers_at_their_addresses()
    {
        using var folder = new Support.TempFolder();
        var machine = Machine.Load(folder.Write("p.asm", "MOV A,@0x55\nMOV 4,A\nSLEP"), "em78p153");
        machine.Run(Duration.Parse("1ms"));
        Assert.Equal((3, 0x10, 0x55, 0), (machine.ReadRam(2), machine.ReadRam(3), machine.Evaluate("ram[4]"), machine.ReadRam(7)));
    }
}
