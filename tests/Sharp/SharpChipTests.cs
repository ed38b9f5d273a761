using Recompiler.Tests.Support;

namespace Recompiler.Tests.Sharp;

/// <summary>What traces from MAME do not show: the SM500's own traits, options and faults.</summary>
public class SharpChipTests
{
    private const string Sleeper = "TG|COMCB|CEND|.page 0|woke: SSR 0|TR woke";

    [Fact]
    public void The_sm500_wakes_at_page_0_after_a_second() => Assert.All(Bare.Machines("sm500", Sleeper), machine =>
    {
        Assert.Equal(ChipMode.Sleeping, machine.After("1s").Mode);
        Assert.True(machine.RunUntil("mode == running", Duration.Parse("1s")));
        machine.AssertHolds("pc=woke cb=0 gamma=1");
        Assert.Equal(Duration.Parse("32770clk"), machine.Time);
    });

    [Theory]
    [InlineData("K2", ChipMode.Running), InlineData("ROW0.K1", ChipMode.Running)]
    [InlineData("ROW1.K1", ChipMode.Sleeping), InlineData("BA", ChipMode.Sleeping)]
    public void Only_a_key_that_reaches_k_wakes(string pin, ChipMode mode) =>
        Assert.All(Bare.Machines("sm500", Sleeper, "rows=fixed,R2"), machine =>
        {
            machine.Press(pin, Duration.Parse("2clk"), after: Duration.Parse("101clk"));
            Assert.Equal(mode, machine.After("500ms").Mode);
        });

    [Fact]
    public void An_sm500_row_has_ten_cells() => Assert.All(Bare.Machines("sm500", "LBL 3,10|LAX 7|EXC|LDA|.byte 0x5F, 0x79"), machine =>
    {
        machine.RunInstructions(5);
        machine.AssertHolds("a=0 bm=3 bl=9");
        Assert.Equal(64, machine.RamLength);
        Assert.Equal(["unmapped-access", "unmapped-access"], machine.Faults.Select(fault => fault.Kind));
    });

    [Theory]
    [InlineData("sm500", 56), InlineData("sm5a", 72), InlineData("sm510", 132), InlineData("sm511", 136), InlineData("sm512", 200)]
    public void Each_chip_has_its_segments(string chip, int count) =>
        Assert.Equal(count, Bare.Program(chip, "RC").Chip.Segments.DistinctBy(segment => segment.Name).Count());

    [Theory]
    [InlineData("sm500", "f1", 1, 1 << 14), InlineData("sm500", "f4", 1, 1 << 11), InlineData("sm500", "f12", 1, 8)]
    [InlineData("sm5a", "divider", 0, 4), InlineData("sm510", "divider", 1, 4)]
    public void A_divider_stage_chops_the_buzzer(string chip, string option, int latch, int highClocks)
    {
        var machine = new Machine(Bare.Program(chip, $"LAX {latch}|ATR|.byte 0xB0", $"buzzer={option}"), Engine.Interpreter).After("1s");
        Assert.True(machine.RunUntil("R1", Duration.Parse("1s")));
        var rose = machine.Evaluate("div");
        Assert.True(machine.RunUntil("not R1", Duration.Parse("1s")));
        Assert.Equal((highClocks, true), (machine.Evaluate("div") - rose & 0x7FFF, machine.IsSounding));
    }

    [Fact]
    public void The_segment_decoder_is_a_mask_option() =>
        Assert.All(Bare.Machines("sm5a", "LAX 3|DTW|COMCN|DTW", "digits=0123456789abcdefFEDCBA9876543210"), machine =>
        {
            machine.RunInstructions(4);
            machine.AssertHolds("wp=0x3C");
        });

    [Theory]
    [InlineData("sm510", "RTN0", "", "")]
    [InlineData("sm510", "RTN0", "on", "stack-underflow")]
    [InlineData("sm5a", "RTN", "on", "stack-underflow")]
    [InlineData("sm510", "TML deep|.page 0|deep: TML deep", "", "")]
    [InlineData("sm510", "TML deep|.page 0|deep: TML deep", "on", "stack-overflow")]
    [InlineData("sm510", ".byte 0x50", "", "illegal-opcode")]
    [InlineData("sm510", "TC|.byte 0x50", "", "")]
    [InlineData("sm511", "UNDEF 0x38", "", "illegal-opcode")]
    [InlineData("sm510", "RC|RC|TL 0x2C0", "", "outside-rom")]
    [InlineData("sm500", "SKIP|COMCB|TR 0", "", "outside-rom")]
    public void Faults_are_reported_and_stack_faults_only_on_request(string chip, string source, string stackFaults, string kind) =>
        Assert.All(Bare.Machines(chip, source, stackFaults == "on" ? ["stack-faults=on"] : []), machine =>
        {
            machine.RunInstructions(4);
            Assert.Equal(kind, string.Concat(machine.Faults.Select(fault => fault.Kind).Distinct()));
        });

    [Theory]
    [InlineData("sm510", "rows=R2"), InlineData("sm5a", "rows=R1"), InlineData("sm5a", "rows="), InlineData("sm5a", "digits=12")]
    [InlineData("sm511", "rows=S1,S1,S1,S1,S1,S1,S1,S1,S1")]
    public void A_wiring_that_the_chip_cannot_have_is_refused(string chip, string option) =>
        Assert.Contains("it takes", Refusal.Of(() => Bare.Program(chip, "RC", option)));
}
