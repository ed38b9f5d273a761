using Recompiler.Engines;

namespace Recompiler.Tests.Boards;

/// <summary>The built-in clock over long runs. Its scripts, in firmware/clock/tests, try its buttons.</summary>
public class ClockTests
{
    [Fact]
    public void Warp_skips_a_century_and_the_time_is_exact()
    {
        var clock = Machine.Load("clock");
        clock.Press("UP", Duration.Parse("50ms"), after: Duration.Parse("1s"));
        clock.Run(Duration.Parse("100y") + Duration.Parse("7h30s"));
        Assert.Equal(("07:00:30 ALARM RING", true), (clock.Text, clock.IsSounding));
        Assert.Empty(clock.Faults);
        Assert.True(
            clock.Statistics.Skipped > clock.Instructions * 0.999, $"only {clock.Statistics.Skipped} of {clock.Instructions} were skipped");
    }

    [Theory, InlineData(Engine.Jit), InlineData(Engine.Warp), Trait("Category", "Long")]
    public void Every_engine_ends_the_same_whenever_the_keys_are_pressed(Engine engine)
    {
        Machine expected = Run(Engine.Interpreter), actual = Run(engine);
        Assert.Empty(StateDiff.Between(expected.Simulation, actual.Simulation));
        Assert.True(actual.Statistics.Interpreted < actual.Instructions * 0.8,
            $"{actual.Statistics.Interpreted} of {actual.Instructions} were interpreted");

        static Machine Run(Engine engine)
        {
            var (clock, random) = (new Machine(Firmware.Load("clock"), engine, new() { Eager = engine == Engine.Warp }), new Random(602));
            for (var press = 0; press < 20; press++)
                clock.Press(random.Next(3) == 0 ? "SET" : "UP", Duration.Parse($"{random.Next(2000)}ms"),
                    Duration.Parse($"{random.Next(2_000_000)}clk"));
            clock.Run(Duration.Parse("5h"));
            return clock;
        }
    }
}
