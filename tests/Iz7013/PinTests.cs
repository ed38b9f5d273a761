using Recompiler.Tests.Support;

namespace Recompiler.Tests.Iz7013;

/// <summary>Inputs, outputs and HLT, with the values worked out from the datasheet.</summary>
public class PinTests
{
    // Enables every port interrupt and stops. The handler copies the requests to R0 and the timer to R1, and stays.
    private const string Waiter = "MVI BM, 0xFB | MVI M6, 0xFF | {0} | JMP 0 | .org 0xFF | MV R1, M1 | MV R0, M7 | stay: JMP stay";

    // Counts FR3 interrupts in R0, with this in R7.
    private const string Counter = "MVI R7, {0} | idle: WT | JMP idle | .org 0xBF | AI R0, 1 | ANI R7, 0xBF | RTI";

    public static TheoryData<Engine> Engines => Boot.Engines;

    [Theory, MemberData(nameof(Engines))]
    public void Each_input_sets_its_own_request_bit_at_its_active_level(Engine engine)
    {
        for (var pin = 1; pin <= 8; pin++)
        {
            var activeHigh = pin % 2 == 0;
            var machine = Boot.Source(With(Waiter, "WT"), engine, $"in{pin}={(activeHigh ? "high" : "low")}").After("1s");
            Assert.Equal((ChipMode.Sleeping, activeHigh ? 0 : 1), (machine.Mode, machine.Evaluate($"IN{pin}")));
            machine.SetPin($"IN{pin}", activeHigh);
            Assert.Equal(1 << pin - 1, machine.After("10clk").ReadRam(0));
        }
    }

    [Fact]
    public void A_request_outlasts_its_pin_until_its_enable_bit_is_cleared()
    {
        var machine =
            Boot.Source("MVI BM, 0xFB | MVI M6, 1 | WT | .org 0xFF | wait: SI/ R2, 0 | JZ wait | MVI M6, 0 | MVI M6, 1 | stay: JMP stay");
        machine.Press("IN1", Duration.FromClocks(1), after: Duration.FromClocks(10));
        Assert.Equal(1, machine.After("1s").Registers["rfb7"]);
        machine.WriteRam(2, 1);
        Assert.Equal(0, machine.After("1s").Registers["rfb7"]);
    }

    [Fact]
    public void An_input_that_is_not_enabled_wakes_nothing()
    {
        var machine = Boot.Source("MVI BM, 0xFB | MVI M6, 0xFE | WT");
        machine.SetPin("IN1", true);
        Assert.Equal((ChipMode.Sleeping, 3), (machine.After("1s").Mode, machine.Instructions));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Hlt_holds_the_timer_at_zero_while_time_goes_on_until_a_port_request(Engine engine)
    {
        var machine = Boot.Source(With(Waiter, "MVI R7, 0 | MVI M4, 0xFF | HLT"), engine).After("1h77clk");
        Assert.Equal((ChipMode.Halted, 0, 5), (machine.Mode, machine.Registers["timer"], machine.Instructions));
        Assert.Equal((3600L * 32768 + 77, 0), (machine.Time.Clocks, machine.ReadRam(7)));
        Assert.Empty(machine.Segments);

        // The interrupt's entry takes one period, so the handler's first instruction sees a count of 1.
        machine.WriteRam(7, 0x8C);
        machine.SetPin("IN3", true);
        Assert.Equal((ChipMode.Running, 4, 1), (machine.After("5clk").Mode, machine.ReadRam(0), machine.ReadRam(1)));
        Assert.Equal(8, machine.Segments.Count);
    }

    [Theory]
    [InlineData("timer", 0x84, 32)] // every 1,024 periods, and the pin counts for nothing
    [InlineData("timer", 0x86, 8)] // every 4,096
    [InlineData("in8", 0x84, 3)]
    [InlineData("in8", 0x86, 8)] // bit 1 brings the timer back
    [InlineData("in8", 0x8C, 0)] // masked
    public void Fr3_comes_from_the_timer_or_from_in8_turning_active(string source, int r7, int interrupts)
    {
        foreach (var (engine, level) in Enum.GetValues<Engine>().Zip(["high", "low", "low"]))
        {
            var machine = Boot.Source(With(Counter, $"{r7}"), engine, $"fr3={source}", $"in8={level}");
            for (var press = 1; press <= 3; press++) machine.Press("IN8", Duration.Parse("100ms"), Duration.Parse("200ms") * press);
            Assert.Equal(interrupts, machine.After("1s10clk").ReadRam(0));
        }
    }

    [Theory]
    [InlineData(0x00, "00000000")]
    [InlineData(0x01, "00000000")]
    [InlineData(0x02, "11111111")]
    [InlineData(0x03, "11110000")] // 4,096 Hz, high while bit 2 of the timer is 0
    public void The_alarm_pins_follow_r4_and_the_timer(int r4, string wave)
    {
        var machine = Boot.Source($"MVI R4, {r4} | WT", options: "in8=nal").After("8clk");
        foreach (var level in wave.Select(digit => digit - '0'))
        {
            Assert.Equal((level, 1 - level, r4 >= 2), (machine.Outputs["AL"], machine.Outputs["NAL"], machine.IsSounding));
            machine.After("1clk");
        }
    }

    [Theory]
    [InlineData(0x10, "OUT1")]
    [InlineData(0x20, "OUT2")]
    [InlineData(0x40, "OUT3")]
    [InlineData(0x80, "OUT4")]
    [InlineData(0x04, "ELEN IND EL")]
    [InlineData(0x08, "")]
    public void Each_output_follows_its_bit_of_r4(int r4, string high)
    {
        var machine = Boot.Source($"MVI R4, {r4} | WT", Engine.Interpreter, "in5=out3", "in6=out4", "seg1=ind", "seg2=el");
        Assert.Equal("OUT1 OUT2 OUT3 OUT4", High());
        machine.After("1s");
        Assert.Equal(high, High());

        string High() => string.Join(' ', machine.Outputs.Where(pin => pin.Value == 1).Select(pin => pin.Key));
    }

    [Theory]
    [InlineData("in5=out3", "IN5", "OUT3")]
    [InlineData("in6=out4", "IN6", "OUT4")]
    [InlineData("in8=nal", "IN8", "NAL")]
    public void A_shared_pad_is_an_input_or_an_output(string option, string input, string output)
    {
        Assert.DoesNotContain(output, Boot.Source("WT").Outputs.Keys);
        var machine = Boot.Source("WT", options: option);
        Assert.Contains(output, machine.Outputs.Keys);
        Assert.Contains($"unknown button or pin '{input}'", Refusal.Of(() => machine.SetPin(input, true)));
    }

    private static string With(string source, string part) => source.Replace("{0}", part, StringComparison.Ordinal);
}
