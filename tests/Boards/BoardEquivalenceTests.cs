using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Tests.Engines;

namespace Recompiler.Tests.Boards;

public class BoardEquivalenceTests
{
    public static TheoryData<string> Hosts => ["iz7013", "em78p153"];

    [Theory, MemberData(nameof(Hosts))]
    public void The_lifter_means_what_the_interpreter_does(string host) => Check(40, host, OnItsIr);

    [Theory, MemberData(nameof(Hosts))]
    public void The_interpreter_ends_the_same_wherever_it_pauses(string host) =>
        Check(20, host, scenario => scenario.Boot(Engine.Interpreter));

    // An eager JIT compiles only what it meets first, so it takes over where the set-up is done.
    [Theory, MemberData(nameof(Hosts))]
    public void The_jit_goes_on_from_a_checkpoint_as_the_interpreter_does(string host)
    {
        var runs = Check(5, host, scenario =>
        {
            var first = scenario.Boot(Engine.Interpreter);
            first.Run(scenario.End / 3);
            var second = new Simulation(first.Chip, Engine.Jit, new() { Eager = true });
            second.Restore(first.Capture());
            return second;
        });
        AssertShare(runs, run => run.Compiled, 10);
    }

    [Theory, MemberData(nameof(Hosts)), Trait("Category", "Long")]
    public void The_jit_matches_the_interpreter_on_long_runs(string host) =>
        AssertShare(Check(20, host, JitWithTimeAhead, instructions: 4_000_000), run => run.Compiled, 30);

    [Theory, MemberData(nameof(Hosts))]
    public void Warp_matches_the_interpreter_where_it_skips(string host) =>
        AssertShare(Check(4, BoardHost.For(host).Paced, EagerWarp), run => run.Skipped, 20);

    [Theory, MemberData(nameof(Hosts)), Trait("Category", "Long")]
    public void Warp_matches_the_interpreter_on_any_program(string host) => Check(20, host, EagerWarp, instructions: 20_000);

    [Theory, MemberData(nameof(EquivalenceTests.Chips), MemberType = typeof(EquivalenceTests))]
    public void Every_chip_can_share_its_time_with_the_driver(string host) =>
        Scenarios.Check(10, seed => AnyHost.Scenario(Catalogue.Find(host), seed), scenario =>
            Scenarios.Compare(scenario, scenario.Boot(Engine.Interpreter), OnItsIr(scenario)));

    private static Simulation OnItsIr(Scenario scenario) =>
        scenario.Boot(Engine.Interpreter, new() { Lifter = scenario.Model.Create(scenario.Image, scenario.Options).Lifter });

    // Few of these programs would repay their compiling within the run itself.
    private static Simulation JitWithTimeAhead(Scenario scenario)
    {
        var simulation = scenario.Boot(Engine.Jit);
        simulation.Horizon = IR.Budget.Never;
        return simulation;
    }

    private static Simulation EagerWarp(Scenario scenario)
    {
        var unit = scenario.Model.Create(scenario.Image, scenario.Options).TicksPerSecond / 512;
        return scenario.Boot(Engine.Warp, new() { Eager = true, WarpSpans = [unit, unit * 8, unit * 32, unit * 128, unit * 512] });
    }

    private static void AssertShare(List<Simulation> runs, Func<EngineStatistics, long> part, int percent)
    {
        long some = runs.Sum(run => part(run.Statistics)), all = runs.Sum(run => run.Instructions);
        Assert.True(some * 100 > all * percent, $"the engine took only {some} of {all} instructions");
    }

    private static List<Simulation> Check(int cases, string host, Func<Scenario, Simulation> boot, int instructions = 0) =>
        Check(cases, seed => BoardHost.For(host).Scenario(seed, instructions), boot);

    // Agreement proves little unless the programs reached the driver.
    private static List<Simulation> Check(int cases, Func<int, Scenario> generate, Func<Scenario, Simulation> boot)
    {
        int fromPowerOn = 0, wrote = 0, timed = 0;
        List<Simulation> runs = [];
        Scenarios.Check(cases, generate, scenario =>
        {
            var expected = scenario.Boot(Engine.Interpreter);
            runs.Add(boot(scenario));
            var differences = Scenarios.Compare(scenario, expected, runs[^1]);
            if (scenario.StateSeed != 0) return differences;
            var state = expected.State;
            fromPowerOn++;
            if (state.Layout.Array("iz602.Ram").Cells.Any(cell => state[cell] != 0)) wrote++;
            if (state[state.Layout["iz602.TimeBase"]] != 0) timed++;
            return differences;
        });
        Assert.True(wrote > fromPowerOn / 2 && timed > fromPowerOn / 3,
            $"of {fromPowerOn} programs, {wrote} wrote the RAM and {timed} ran the time base");
        return runs;
    }
}
