using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.IR;

namespace Recompiler.Tests.Engines;

public class EquivalenceTests
{
    public static TheoryData<string> Chips => [.. Catalogue.Models.Select(model => model.Name)];

    [Theory, MemberData(nameof(Chips))]
    public void The_interpreter_ends_the_same_wherever_it_pauses(string chip) =>
        Scenarios.Check(100, Catalogue.Find(chip), scenario =>
            Scenarios.Compare(scenario, scenario.Boot(Engine.Interpreter), scenario.Boot(Engine.Interpreter)));

    [Theory, MemberData(nameof(Chips))]
    public void The_lifter_means_what_the_interpreter_does(string chip) =>
        Scenarios.Check(150, Catalogue.Find(chip), scenario =>
        {
            var expected = scenario.Boot(Engine.Interpreter);
            return Scenarios.Compare(scenario, expected, scenario.Boot(Engine.Interpreter, new() { Lifter = expected.Chip.Lifter }));
        });

    [Theory, MemberData(nameof(Chips))]
    public void The_jit_matches_the_interpreter_wherever_it_pauses(string chip)
    {
        long compiled = 0, all = 0;
        Scenarios.Check(40, Catalogue.Find(chip), scenario =>
        {
            var actual = scenario.Boot(Engine.Jit, new() { Eager = true });
            var differences = Scenarios.Compare(scenario, scenario.Boot(Engine.Interpreter), actual);
            (compiled, all) = (compiled + actual.Statistics.Compiled, all + actual.Instructions);
            return differences;
        });
        Assert.True(compiled > all / 4, $"only {compiled} of {all} instructions ran as compiled code");
    }

    [Theory]
    [InlineData(0)]
    [InlineData((int)Optimizations.Constants)]
    [InlineData((int)(Optimizations.Constants | Optimizations.RomReads))]
    [InlineData((int)Optimizations.Linking)]
    [InlineData((int)Optimizations.DeadStores)]
    [InlineData((int)Optimizations.GuardMerging)]
    [InlineData((int)(Optimizations.All & ~Optimizations.Linking))]
    public void Each_pass_keeps_meaning(int passes)
    {
        long compiled = 0;
        Scenarios.Check(16, seed => Scenario.Random(Catalogue.Models[seed % Catalogue.Models.Count], seed), scenario =>
        {
            var actual = scenario.Boot(Engine.Jit, new() { Eager = true, Optimizations = (Optimizations)passes });
            var differences = Scenarios.Compare(scenario, scenario.Boot(Engine.Interpreter), actual);
            compiled += actual.Statistics.Compiled;
            return differences;
        });
        Assert.True(compiled > 0);
    }

    [Theory, MemberData(nameof(Chips))]
    public void Going_on_from_a_checkpoint_equals_an_unbroken_run(string chip) =>
        Scenarios.Check(40, Catalogue.Find(chip), scenario =>
        {
            var first = scenario.Boot(Engine.Interpreter);
            first.Run(scenario.End / 2);
            var second = new Simulation(first.Chip, Engine.Jit);
            second.Restore(first.Capture());
            return Scenarios.Compare(scenario, scenario.Boot(Engine.Interpreter), second);
        });
}
