using Recompiler.Engines;
using Recompiler.Fuzzing;
using Recompiler.Fuzzing.Coverage;
using Recompiler.Fuzzing.Findings;
using Recompiler.Fuzzing.Inputs;
using Recompiler.IR;

namespace Recompiler.Bench.Fuzzing;

/// <summary>Executions a second, what coverage costs the JIT, and what a second job adds.</summary>
internal static class FuzzSpeedTable
{
    private const int Rounds = 5, ScenariosARound = 200_000;
    private static readonly TimeSpan CampaignTime = TimeSpan.FromSeconds(10);

    public static void Print()
    {
        var changed = Firmware.Load(Workload.SamplePath("changed"), "iz7013");
        var settings = new FuzzSettings(new(changed.Name, []));
        Console.WriteLine("| On `changed` | Executions a second |\n|---|--:|");
        Console.WriteLine($"| ten simulated seconds with two presses | {ScenarioSpeed(new Target(changed, settings)):N0} |");

        // The first campaign of a process also warms up the fuzzer's own code.
        Trial.Run(changed, settings with { Time = CampaignTime });
        var one = Trial.Run(changed, settings with { Time = CampaignTime });
        var two = Trial.Run(changed, settings with { Time = CampaignTime, Jobs = 2 });
        Console.WriteLine($"| a whole campaign of {CampaignTime.TotalSeconds} s, one job | {one.Status.Speed:N0} |");
        Console.WriteLine($"| the same with two jobs | {two.Status.Speed:N0}, {two.Status.Speed / one.Status.Speed:F2} times |");

        Console.WriteLine("\n| Firmware | JIT with edges / without | With values too / without |\n|---|--:|--:|");
        foreach (var firmware in Firmware.BuiltIn.Select(name => Firmware.Load(name)).Prepend(changed))
        {
            var plain = JitSpeed(firmware, null);
            var (edges, values) = (JitSpeed(firmware, withValues: false), JitSpeed(firmware, withValues: true));
            Console.WriteLine($"| {firmware.Name} | {edges / plain:F2} | {values / plain:F2} |");
        }
    }

    // By processor time, the best of some rounds, the first of which compiles.
    private static double Fastest(Func<double> round) => Enumerable.Range(0, Rounds).Max(_ =>
    {
        var started = Trial.Now;
        return round() / (Trial.Now - started).TotalSeconds;
    });

    // All that an execution is: restore a snapshot, play, look for findings and for new coverage.
    private static double ScenarioSpeed(Target target)
    {
        var (rig, dice) = (new Rig(target), new Dice(1));
        var (screen, segments) = (new CoverageMap(target.Probes), new SegmentWatch(target.Chip.Segments));
        var (judge, quarter) = (new Judge(target, rig), target.Second * 10 / 4);
        rig.GoTo(rig.PowerOn(0));
        rig.Play(new(0, target.Second));
        var start = rig.Keep(null, default);
        return Fastest(() =>
        {
            for (var scenario = 0; scenario < ScenariosARound; scenario++)
            {
                rig.GoTo(start);
                for (var press = 0; press < 2; press++)
                {
                    var hold = 1 + dice.Below(quarter);
                    Play(new(dice.Pick(target.Keypad.Pressable).Mask, hold));
                    Play(new(0, quarter * 2 - hold));
                }
                screen.Screen(rig.Counts);
                segments.ShowsNew(rig.State);
            }
            return ScenariosARound;
        });

        void Play(Move move)
        {
            if (!rig.Play(move) || judge.During() is not null)
                throw new InvalidOperationException("The scenario did not run its ten seconds");
        }
    }

    private static double JitSpeed(Firmware firmware, bool? withValues)
    {
        var (target, counters) = (new Target(firmware, new(new(firmware.Name, []))), new Counters(Probes.Log2Capacity));
        var lifter = withValues is { } values
            ? new CoverageLifter(target.Chip, new CheckingLifter(target, counters), target.Probes, counters, values)
            : null;
        var simulation = new Simulation(target.Chip, Engine.Jit, new EngineSettings { Lifter = lifter });
        return Fastest(() =>
        {
            var (before, end) = (simulation.Instructions, Trial.Now + TimeSpan.FromSeconds(0.2));
            while (Trial.Now < end) simulation.Run(simulation.Now + target.Second * 3600);
            return simulation.Instructions - before;
        });
    }
}
