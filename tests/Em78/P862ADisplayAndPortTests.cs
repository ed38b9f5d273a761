using static Recompiler.Tests.Em78.Em78Rig;

namespace Recompiler.Tests.Em78;

public class P862ADisplayAndPortTests
{
    [Fact]
    public void RD_is_a_window_on_the_data_RAM() =>
        P862A("MOV 0xC,@0x34; IOW 0xA,@0x0E; MOV 0xD,@7; INC 0xD; IOW 0xA,@0x0C; MOV A,0xD; MOV 0x10,A; IOW 0xA,@0xCF").Through()
            .Expect("[10]=0 rd=8 rc=34");

    [Fact]
    public void R3_bit_6_pages_IOCB_to_IOCE_only() =>
        P862A("IOW 0xD,@1; IOW 0xE,@2; BS 3,6; IOW 0xD,@3; IOW 0xE,@4; IOW 0xA,@6; IOW 0xB,@0x80; BC 3,6; IOR 0xA").Through()
            .Expect("iocd=1 ioce=2 iocd1=3 ioce1=4 iocb=0 a=6");

    [Fact]
    public void A_port_reads_its_input_pins_and_its_output_latches()
    {
        var rig = P862A("MOV 8,@0x05; IOW 8,@0xF0; JBC 8,7; JMP $-1; BS 8,1; IOW 8,@0; JMP $").Wait(20).Expect("r8=F5 r6=FF");
        Assert.Equal((1, 0, 1), (rig.Output("P80"), rig.Output("P81"), rig.Output("P87")));

        // BS writes the levels of the input pins into their latches.
        rig.Drive("P80", 0).Drive("P87", 0).Drive("P87", 1).Expect("r8=77");
        Assert.Equal((1, 1, 0), (rig.Output("P80"), rig.Output("P81"), rig.Output("P87")));
    }

    [Fact]
    public void R5_holds_port_5_above_PS() => P862A("IOW 5,@0x30; MOV 5,@0x43").Through().Expect("r5=73");

    [Fact]
    public void An_open_drain_output_lets_the_outside_pull_it_low()
    {
        var rig = P862A("MOV 7,@0xFF; IOW 7,@0; BS 3,6; IOW 0xE,@0x80; JMP $").Wait(20).Drive("P76", 0).Drive("P77", 0);
        Assert.Equal((1, 0), (rig.Output("P76"), rig.Output("P77")));
    }

    [Fact]
    public void A_pin_can_rest_at_zero()
    {
        var rig = P862A("NOP", "active-high=p91, P70").Expect("r7=FE r9=FD");
        Assert.Equal(["P70", "P91"], rig.Chip.Inputs.Where(pin => pin.ActiveLevel).Select(pin => pin.Name));
        Assert.Contains("port pins", Assert.Throws<InputException>(() => P862A("NOP", "active-high=P50")).Message);
    }

    [Theory]
    [InlineData(0x06, "0.3 7.3 8.4"), InlineData(0x07, "0.3 7.3"), InlineData(0x00, ""), InlineData(0x02, ""), InlineData(0x04, "")]
    public void RE_switches_the_display_and_its_ninth_common(int control, string lit) => Assert.Equal(lit, string.Join(' ',
        P862A($"IOW 0xE,@0x20; IOW 0xB,@3; IOW 0xC,@0x81; IOW 0xB,@0xC4; IOW 0xC,@0xFF; MOV 0xE,@{control}").Through().Lit));

    [Theory]
    [InlineData("NOP", 0, 0), InlineData("IOW 5,@1", 40, 4), InlineData("IOW 0xA,@0x40", 44, 4), InlineData("IOW 0xA,@0x80", 48, 4)]
    [InlineData("IOW 0xE,@0x40", 52, 4), InlineData("IOW 0xE,@0x80", 56, 4)]
    public void A_shared_pin_shows_only_when_it_is_switched_to_the_LCD(string switching, int first, int count)
    {
        var rig = P862A($"{switching}; MOV 0xE,@6; fill: IOW 0xC,@1; IOR 0xB; ADD A,@1; IOW 0xB; JMP fill").Wait(2000);
        Assert.Equal(Enumerable.Range(0, 40).Concat(Enumerable.Range(first, count)).Select(segment => $"0.{segment}"), rig.Lit);
    }

    [Theory]
    [InlineData(0x3B, "a=A5"), InlineData(0x3C, "a=0"), InlineData(0x7B, "a=1"), InlineData(0x7F, "a=0")]
    public void The_display_RAM_reads_back_the_bits_that_it_has(int address, string expected) =>
        P862A($"IOW 0xB,@{address}; IOW 0xC,@0xA5; IOR 0xC").Through().Expect($"{expected} iocb={address:X}");

    [Theory]
    [InlineData("BS 0xA,7", 1), InlineData("NOP", 0)]
    public void The_display_runs_in_idle_and_stops_in_sleep(string mode, int lit) =>
        Assert.Equal(lit, P862A($"IOW 0xC,@1; MOV 0xE,@6; {mode}; SLEP").Wait(100).Lit.Length);

    [Fact]
    public void The_dots_are_60_columns_by_9_rows()
    {
        var dots = P862A("NOP").Chip.Dots;
        Assert.Equal((60, 9, "8.59", "1.2"), (dots.Columns, dots.Rows, dots.At(59, 8).Name, dots.At(2, 1).Name));
    }
}
