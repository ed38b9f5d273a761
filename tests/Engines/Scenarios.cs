using FsCheck;
using FsCheck.Fluent;
using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Fuzzing.Differential;

namespace Recompiler.Tests.Engines;

internal static class Scenarios
{
    /// <summary>RECOMPILER_SOAK=n runs n times the cases, from other seeds.</summary>
    private static readonly int Soak = int.TryParse(Environment.GetEnvironmentVariable("RECOMPILER_SOAK"), out var times) ? times : 1;

    /// <summary>Checks a property that returns the differences it found. A failure shrinks, and prints its listing.</summary>
    public static void Check(int cases, Func<int, Scenario> generate, Func<Scenario, List<string>> differences)
    {
        var scenarios = Arb.From(Gen.Choose(1, int.MaxValue).Select(generate), Shrink);
        Prop.ForAll(scenarios, scenario =>
            {
                var found = differences(scenario);
                return (found.Count == 0).Label(string.Join('\n', found.Take(20)));
            })
            .Check(Config.QuickThrowOnFailure.WithMaxTest(cases * Soak).WithQuietOnSuccess(true).WithReplay((ulong)(7013 * Soak), 602_001));

        // FsCheck calls this for every case, so it must do nothing until it is enumerated.
        IEnumerable<Scenario> Shrink(Scenario scenario)
        {
            var smallest = new ScenarioShrinker(scenario, smaller => differences(smaller).Count > 0, () => true).Shrink();
            if (!ReferenceEquals(smallest, scenario)) yield return smallest;
        }
    }

    public static void Check(int cases, ChipModel model, Func<Scenario, List<string>> differences) =>
        Check(cases, seed => Scenario.Random(model, seed), differences);

    /// <summary>Runs one simulation unbroken and the other with the scenario's pauses.</summary>
    public static List<string> Compare(Scenario scenario, Simulation expected, Simulation actual)
    {
        scenario.RunWithPauses(actual);
        expected.Run(scenario.End);
        return StateDiff.Between(expected, actual);
    }
}
