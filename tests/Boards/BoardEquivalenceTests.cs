using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Tests.Engines;

namespace Recompiler.Tests.Boards;

public class BoardEquivalenceTests
{
    public static TheoryData<string> Hosts => ["iz7013", "em78p153"];

    [Theory, MemberData(nameof(Hosts))]
    public void The_lifter_means_what_the_interpreter_does(string host) => Check(100, host, OnItsIr);

    [Theory, MemberData(nameof(Hosts))]
    public void The_interpreter_ends_the_same_wherever_it_pauses(string host) => Check(60, host, scenario => scenario.Boot(Engine.Interpreter));

    [Theory, MemberData(nameof(Hosts))]
    public void The_jit_matches_the_interpreter(string host)
    {
        var runs = Check(8, host, scenario => scenario.Boot(Engine.Jit, new() { Eager = true }));
        Assert.True(runs.Sum(run => run.Statistics.Compiled) > runs.Sum(run => run.Instructions) / 4);
    }

    [Theory, MemberData(nameof(Hosts))]
    public void Warp_matches_the_interpreter(string host) => Check(8, host, scenario => scenario.Boot(Engine.Warp, new() { Eager = true }));

    [Theory, MemberData(nameof(Hosts))]
    public void Going_on_from_a_checkpoint_equals_an_unbroken_run(string host) => Check(30, host, scenario =>
    {
        var first = scenario.Boot(Engine.Interpreter);
        first.Run(scenario.End / 2);
        var second = new Simulation(first.Chip, Engine.Jit);
        second.Restore(first.Capture());
        return second;
    });

    [Theory, MemberData(nameof(EquivalenceTests.Chips), MemberType = typeof(EquivalenceTests))]
    public void Every_chip_can_share_its_time_with_the_driver(string host) =>
        Scenarios.Check(25, seed => AnyHost.Scenario(Catalogue.Find(host), seed), scenario =>
            Scenarios.Compare(scenario, scenario.Boot(Engine.Interpreter), OnItsIr(scenario)));

    private static Simulation OnItsIr(Scenario scenario) =>
        scenario.Boot(Engine.Interpreter, new() { Lifter = scenario.Model.Create(scenario.Image, scenario.Options).Lifter });

    // Agreement proves little unless the programs reached the driver, and it reached them.
    private static List<Simulation> Check(int cases, string host, Func<Scenario, Simulation> boot)
    {
        int fromPowerOn = 0, wrote = 0, timed = 0;
        List<Simulation> runs = [];
        Scenarios.Check(cases, BoardHost.For(host).Scenario, scenario =>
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
        Assert.True(wrote > fromPowerOn / 2 && timed > fromPowerOn / 3, $"of {fromPowerOn} programs, {wrote} wrote the RAM and {timed} ran the time base");
        return runs;
    }
}
