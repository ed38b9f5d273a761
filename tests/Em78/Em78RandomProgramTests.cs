using Recompiler.Chips;
using Recompiler.Chips.Em78;
using Recompiler.Engines;
using Recompiler.Frontend.Em78;
using Recompiler.Interpreter;
using Recompiler.IR;
using Recompiler.Tests.Engines;

namespace Recompiler.Tests.Em78;

/// <summary>The equivalence property on runs that last some watchdog periods. It is worth only what its programs reach.</summary>
public class Em78RandomProgramTests
{
    private const int Cases = 40;

    private static readonly ushort[] PcWrites =
        [Em78RandomProgram.Encode(Em78Operation.Store, 2), Em78RandomProgram.Encode(Em78Operation.AddR, 2)];

    [Theory]
    [InlineData("em78p862a", Engine.Jit), InlineData("em78p862a", Engine.Warp)]
    [InlineData("em78p153", Engine.Jit), InlineData("em78p153", Engine.Warp)]
    public void An_engine_matches_the_interpreter_over_several_watchdog_periods(string chip, Engine engine) =>
        Scenarios.Check(10, seed => Lasting(chip, seed), scenario =>
            Scenarios.Compare(scenario, scenario.Boot(Engine.Interpreter), scenario.Boot(engine, new() { Eager = true })));

    [Theory]
    [InlineData("em78p862a", "interrupt, sleep, wake-up, watchdog reset, PC write, fast clock, idle, other page")]
    [InlineData("em78p153", "interrupt, sleep, wake-up, watchdog reset, PC write")]
    public void The_lifter_matches_the_interpreter_on_programs_that_reach_the_hard_parts(string chip, string parts)
    {
        List<string> reached = [];
        for (var seed = 1; seed <= Cases; seed++)
        {
            var scenario = Lasting(chip, seed);
            var simulation = scenario.Boot(Engine.Interpreter);
            var witness = new Witness(simulation, [.. scenario.Image.Words.Select(word => PcWrites.Contains(word))], []);
            simulation.Run(scenario.End, ref witness);
            var lifted = scenario.Boot(Engine.Interpreter, new() { Lifter = simulation.Chip.Lifter });
            var differences = Scenarios.Compare(scenario, simulation, lifted);
            if (differences.Count > 0) Assert.Fail($"{string.Join('\n', differences)}\n{scenario}");
            reached.AddRange(witness.Seen);
            if (simulation.Faults.Raised.Any(fault => fault.Kind.Name == "watchdog-reset")) reached.Add("watchdog reset");
        }
        var counts = parts.Split(", ").Select(part => (Part: part, Cases: reached.Count(seen => seen == part)));
        Assert.True(counts.All(count => count.Cases >= Cases / 10), string.Join(", ", counts));
    }

    private static Scenario Lasting(string name, int seed)
    {
        var (scenario, random) = (Scenario.Random(Catalogue.Find(name), seed), new Random(seed));
        var chip = scenario.Model.Create(scenario.Image, scenario.Options);
        var end = chip.TicksPerSecond / 16;
        return scenario with { End = end, Inputs = Scenario.RandomInputs(chip, random, end), Pauses = Scenario.RandomPauses(random, end) };
    }

    private record struct Witness(Simulation Simulation, bool[] WritesPc, HashSet<string> Seen) : IProbe
    {
        private long _lastMode, _lastEnabled;

        public bool StopsAt(int site)
        {
            var (state, pc) = (Simulation.State, Site.Pc(site));
            var (mode, enabled) = (state[Em78Cells.Mode], state[Em78Cells.Enabled]);
            See("interrupt", pc == Em78Profile.InterruptVector && _lastEnabled > enabled);
            See("sleep", mode == Em78State.Sleeping);
            See("idle", mode == Em78State.Idle);
            See("wake-up", mode == Em78State.Running && _lastMode != mode && pc != 0);
            See("fast clock", state[Em78Cells.Clock] == Em78State.Fast && Simulation.Instructions > 0);
            See("other page", pc >= Em78Profile.PageWords);
            See("PC write", mode == Em78State.Running && pc < WritesPc.Length && WritesPc[pc]);
            (_lastMode, _lastEnabled) = (mode, enabled);
            return false;
        }

        private readonly void See(string part, bool happened)
        {
            if (happened) Seen.Add(part);
        }
    }
}
