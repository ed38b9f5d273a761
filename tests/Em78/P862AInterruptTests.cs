using static Recompiler.Tests.Em78.Em78Rig;

namespace Recompiler.Tests.Em78;

public class P862AInterruptTests
{
    // The handler counts in R10 and gathers the flags in R11.
    private const string Handler = "JMP go; ORG 8; INC 0x10; MOV A,0xF; OR 0x11,A; CLR 0xF; RETI; go: ";

    [Theory]
    [InlineData("P70", 0x02), InlineData("P71", 0x04), InlineData("P72", 0x08), InlineData("P73", 0x80)]
    public void A_falling_edge_interrupts_and_wakes_from_idle_while_unmasked(string pin, int flag)
    {
        P862A(Handler + $"IOW 0xF,@{flag}; ENI; BS 0xA,7; SLEP; INC 0x12; JMP $").Wait(40)
            .Drive(pin, 0).Expect($"[10]=1 [11]={flag:X} [12]=1").Drive(pin, 1).Expect("[10]=1").Drive(pin, 0).Expect("[10]=2");
        P862A(Handler + $"IOW 0xF,@{0x8E ^ flag}; ENI; JMP $").Wait(40).Drive(pin, 0).Expect("[10]=0 rf=0");
    }

    [Fact]
    public void CONT_bit_7_picks_the_edge_of_INT0() =>
        P862A(Handler + "CONTW @0x3F; IOW 0xF,@2; ENI; JMP $").Wait(40).Drive("P70", 0).Expect("[10]=0").Drive("P70", 1).Expect("[10]=1");

    [Theory]
    [InlineData(0x01, 2), InlineData(0x10, 4), InlineData(0x20, 4)]
    public void Each_timer_interrupts(int flag, int times) =>
        P862A(Handler + $"IOW 0xF,@{flag}; ENI; JMP $").Wait(1100).Expect($"[10]={times} [11]={flag:X}");

    [Fact]
    public void Entry_takes_two_cycles_saves_only_the_PC_and_leaves_PS()
    {
        var rig = P862A("JMP go; ORG 8; NOP; RETI; go: IOW 0xF,@1; PAGE 3; ENI; MOV 1,@0xFF; NOP; after: NOP").Step(8).Expect("rf=1 pc=11");
        var before = rig.Ticks;
        rig.Step(1).Expect("pc=9 cont=BF sp=1 r5=F3 a=FF");
        Assert.Equal(3 * 2 * rig.Period, rig.Ticks - before);

        // The flag is still set, so RETI is followed by the handler and not by the interrupted code.
        rig.Step(1).Expect("pc=11 cont=FF").Step(1).Expect("pc=9");
    }

    [Fact]
    public void A_skip_is_not_split_from_the_word_it_skips() =>
        P862A(Handler + "IOW 0xF,@1; ENI; MOV 1,@0xFF; JBC 0x12,0; INC 0x13; JMP $").Wait(60).Expect("[10]=1 [13]=0");

    [Fact]
    public void A_write_to_RF_only_clears() =>
        P862A("IOW 0xF,@0x0E; JBS 0xF,2; JMP $-1; MOV 0xF,@0xFD; JMP $").Wait(10).Drive("P70", 0).Drive("P71", 0).Expect("rf=4");

    [Fact]
    public void CONTW_cannot_enable_interrupts() => P862A("CONTW @0xFF; CONTR").Through().Expect("a=BF");

    [Fact]
    public void With_interrupts_disabled_a_flag_ends_an_idle_at_the_next_word() =>
        P862A("IOW 0xF,@1; BS 0xA,7; SLEP; INC 0x10; SLEP; INC 0x10; JMP $")
            .Wait(400).Expect("[10]=0").Wait(200).Expect("[10]=2 rf=1 sp=0");

    [Theory]
    [InlineData(0x10, "P93", 1), InlineData(0x10, "P94", 0), InlineData(0x20, "P94", 1), InlineData(0x20, "P90", 0)]
    public void An_enabled_nibble_of_port_9_ends_an_idle_and_resets_from_sleep(int control, string pin, int wakes)
    {
        var sleep = $"INC 0x10; JBS 3,3; JMP $; MOV 0xE,@{control}; SLEP; INC 0x11; JMP $";
        P862A("BS 0xA,7;" + sleep).Wait(40).Drive(pin, 0).Expect($"[10]=1 [11]={wakes} rf=0");
        P862A(sleep).Wait(40).Drive(pin, 0).Expect($"[10]={1 + wakes} [11]=0 t=1 p=0");
    }

    [Fact]
    public void An_interrupt_pin_does_not_end_a_sleep() =>
        Assert.Equal(ChipMode.Halted, P862A("IOW 0xF,@0x8E; ENI; SLEP").Wait(40).Drive("P71", 0).Mode);

    [Fact]
    public void Power_on_loads_the_registers_of_the_datasheet() => P862A("NOP")
        .Expect("pc=0 r3=18 r4=0 r5=F0 ra=10 rb=FF rc=0 re=0 rf=0 cont=BF")
        .Expect("ioc5=F0 ioc6=FF ioc7=FF ioc8=FF ioc9=FF ioca=0 iocb=0 iocd=0 ioce=0 iocf=0");

    [Fact]
    public void The_reset_pin_holds_the_chip_and_keeps_A_the_flags_R4_and_RAM()
    {
        var rig = P862A("""
            MOV 0xD,@9; MOV 0xC,@5; MOV 0xB,@0; MOV 0xE,@6; MOV 0xA,@0xC0; IOW 7,@0; IOW 0xA,@2; IOW 0xB,@3; IOW 0xE,@4; IOW 0xF,@2
            MOV 3,@0x47; IOW 0xE,@0x30; CONTW @1; MOV 4,@0x95; MOV 0,@0x77; ENI; PAGE 1; CALL 0x400; ORG 0x400; JMP $
            """).Wait(100).Drive("RESET", 0, 100_000);
        Assert.Equal(ChipMode.Halted, rig.Mode);
        rig.Expect("pc=0 a=77 r3=1F r4=95 [15]=77 rd=9 r5=F0 sp=0 ra=10 rb=FF rc=0 re=0 cont=BF");
        rig.Expect("ioc7=FF ioca=0 iocb=0 ioce=0 ioce1=0 iocf=0");
        rig.Drive("RESET", 1, 2).Expect("pc=1");
    }
}
