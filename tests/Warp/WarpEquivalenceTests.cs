using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Frontend.Assembly;
using Recompiler.Tests.Engines;

namespace Recompiler.Tests.Warp;

public class WarpEquivalenceTests
{
    public static TheoryData<string> Chips => EquivalenceTests.Chips;
    public static TheoryData<string> Devices => [.. Firmware.BuiltIn];

    [Theory, MemberData(nameof(Chips))]
    public void Warp_matches_the_interpreter_on_random_programs(string chip)
    {
        long skipped = 0;
        Scenarios.Check(40, Catalogue.Find(chip), scenario =>
        {
            var expected = scenario.Boot(Engine.Interpreter);
            var shortest = expected.Chip.ShortestInstruction * 8 << (int)(scenario.End % 5);
            var actual = scenario.Boot(Engine.Warp,
                new() { Eager = true, WarpSpans = [.. Enumerable.Range(0, 8).Select(level => shortest << level)] });
            var differences = Scenarios.Compare(scenario, expected, actual);
            skipped += actual.Statistics.Skipped;
            return differences;
        });
        Assert.True(skipped > 0);
    }

    [Theory, MemberData(nameof(Chips))]
    public void Warp_matches_the_jit_on_generated_watches_and_reuses_its_summaries(string chip)
    {
        long skipped = 0, all = 0;
        Scenarios.Check(16, seed => GeneratedWatch(Catalogue.Find(chip), seed), scenario =>
        {
            var actual = scenario.Boot(Engine.Warp, new() { Eager = true });
            var differences = Scenarios.Compare(scenario, scenario.Boot(Engine.Jit), actual);
            (skipped, all) = (skipped + actual.Statistics.Skipped, all + actual.Instructions);
            return differences;
        });
        Assert.True(skipped > all * 0.8, $"only {skipped} of {all} instructions were skipped");
    }

    [Theory, MemberData(nameof(Devices))]
    public void Warp_matches_the_jit_on_each_built_in_device_with_random_presses(string device)
    {
        var (firmware, random) = (Firmware.Load(device), new Random(4));
        Machine jit = new(firmware, Engine.Jit), warp = new(firmware, Engine.Warp, new() { Eager = true });
        for (var round = 0; round < 12; round++)
        {
            var button = firmware.Buttons[random.Next(firmware.Buttons.Count)];
            Duration hold = Duration.FromClocks(random.Next(50_000)), wait = Duration.FromClocks(random.Next(1 << random.Next(14, 24)));
            foreach (var machine in (Machine[])[jit, warp])
            {
                machine.Press(button, hold);
                machine.Run(wait);
            }
            Assert.Empty(StateDiff.Between(jit.Simulation, warp.Simulation));
        }
        Assert.True(warp.Simulation.Statistics.Skipped > 0);
    }

    private static Scenario GeneratedWatch(ChipModel model, int seed)
    {
        var random = new Random(seed);
        var writer = WatchWriter.For(model);
        var options = ChipOptions.Parse(model, writer.Options);
        var image = Assembler.AssembleText(model.DialectFor(options), writer.Write(Job.Random(random), random)).Image;
        var chip = model.Create(image, options);
        var key = chip.Inputs.Index().Single(input => input.Item.Name == writer.Key).Index;

        // As long as some millions of instructions take, whether the program sleeps or polls.
        var sample = new Simulation(chip, Engine.Interpreter);
        sample.Run(chip.TicksPerSecond * 2);
        var end = (long)(chip.TicksPerSecond * Math.Min(20_000, 3e6 / (sample.Instructions + 1)) * (1 + random.NextDouble()));
        (long, int, bool)[] inputs = [.. Scenario.RandomInputs(chip, random, end).Select(input => (input.Item1, key, input.Item3))];
        return new(model, options, image, 0, inputs, Scenario.RandomPauses(random, end), end);
    }
}
