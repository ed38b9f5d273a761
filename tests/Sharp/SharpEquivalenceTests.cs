using Recompiler.Chips;
using Recompiler.Chips.Sharp;
using Recompiler.Engines;
using Recompiler.Frontend.Sharp;
using Recompiler.Tests.Engines;

namespace Recompiler.Tests.Sharp;

/// <summary>The equivalence properties where this family is delicate: around resets, wake-ups and skips.</summary>
public class SharpEquivalenceTests
{
    public static TheoryData<string> Chips => [.. SharpModel.Family.Select(model => model.Name)];

    [Theory, MemberData(nameof(Chips))]
    public void Both_cores_agree_at_every_clock(string chip)
    {
        HashSet<long> modes = [];
        var pausesInSkips = 0;
        Scenarios.Check(40, seed => Restless(chip, seed, end: 300), scenario =>
        {
            var expected = scenario.Boot(Engine.Interpreter);
            var actual = scenario.Boot(Engine.Interpreter, new() { Lifter = expected.Chip.Lifter });
            for (var tick = 1; tick <= scenario.End; tick++)
            {
                expected.Run(tick);
                actual.Run(tick);
                if (StateDiff.Between(expected, actual) is [_, ..] differences) return differences;
                modes.Add(expected.State[SharpCells.Mode]);
                pausesInSkips += (int)expected.State[SharpCells.Skip];
            }
            return Scenarios.Compare(scenario with { Pauses = [] }, expected, scenario.Boot(Engine.Interpreter));
        });
        Assert.Equal(SharpState.Starting + 1, modes.Count);
        Assert.True(pausesInSkips > 100, $"only {pausesInSkips} pauses fell between a skip and the instruction it skips");
    }

    [Theory, MemberData(nameof(Chips))]
    public void The_jit_agrees_through_resets_and_key_presses(string chip) =>
        Scenarios.Check(8, seed => Restless(chip, seed, end: 100_000), scenario =>
            Scenarios.Compare(scenario, scenario.Boot(Engine.Interpreter), scenario.Boot(Engine.Jit, new() { Eager = true })));

    // Short pulses, half of them on ACL.
    private static Scenario Restless(string chip, int seed, int end)
    {
        var (scenario, random) = (Scenario.Random(Catalogue.Find(chip), seed), new Random(seed));
        var pins = scenario.Model.Create(scenario.Image, scenario.Options).Inputs.ToList();
        var pulses = Enumerable.Range(0, 8).Select(_ => (Tick: random.NextInt64(end), Length: random.Next(1, 12),
            Pin: random.Next(2) == 0 ? pins.FindIndex(pin => pin.IsReset) : random.Next(pins.Count)));
        return scenario with
        {
            Inputs = [.. pulses.SelectMany(pulse =>
                new[] { (pulse.Tick, pulse.Pin, true), (pulse.Tick + pulse.Length, pulse.Pin, false) })],
            Pauses = Scenario.RandomPauses(random, end),
            End = end,
        };
    }
}
