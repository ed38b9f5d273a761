using Recompiler.Chips;
using Recompiler.Devices;
using Recompiler.Fuzzing;
using Recompiler.Fuzzing.Coverage;
using Recompiler.Fuzzing.Inputs;
using Recompiler.Running;
using Recompiler.Scripts;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Fuzzer;

public sealed class RigTests
{
    public static TheoryData<string> Chips => [.. Catalogue.Models.Select(model => model.Name)];

    /// <summary>What every finding rests on: snapshots, instrumented engines and the script all agree with the reference core.</summary>
    [Theory, MemberData(nameof(Chips))]
    public void Moves_played_from_snapshots_end_where_their_script_does(string chip)
    {
        using var folder = new TempFolder();
        for (var seed = 1; seed <= 3; seed++)
        {
            var (model, random, dice) = (Catalogue.Find(chip), new Random(seed), new Dice((ulong)seed));
            var image = model.RandomProgram(random, 24, ChipOptions.Defaults);
            var firmware = new Firmware(new Device("random", model.Create(image, ChipOptions.Defaults)));
            var target = new Target(firmware, new(new("random", [])) { Ignored = [.. firmware.Chip.FaultKinds.Select(kind => kind.Name)] });
            var rig = new Rig(target);
            var moment = rig.PowerOn(0);
            for (var index = 0; index < 40; index++)
            {
                var held = index == 39 ? moment.Held : moment.Held ^ dice.Pick(target.Keypad.All).Mask;
                var move = new Move(held, dice.Scaled(1, target.Chip.ShortestInstruction * 200));
                rig.GoTo(moment);
                Assert.True(rig.Play(move));
                moment = rig.Keep(moment, move);
            }

            var scripts = new InputScript(target);
            var path = folder.Write("input.script", scripts.Write(moment.ToInput(), []));
            Assert.Equal(moment.ToInput().Moves, scripts.Read(path).Moves);

            var machine = new Machine(firmware, Engine.Interpreter);
            Assert.Null(new ScriptPlayer(new Runner(machine, new RunPlan()), path, Script.Read(path).Steps(firmware)).Play());
            var resumed = new Recompiler.Engines.Simulation(target.Chip, Engine.Interpreter);
            resumed.Restore(moment.Checkpoint);
            resumed.Run(moment.Time);
            Assert.Empty(Recompiler.Engines.StateDiff.Between(machine.Simulation, resumed));
        }
    }

    [Fact]
    public void A_wait_through_warp_counts_the_same_edges_as_one_in_short_moves()
    {
        var target = new Target(Firmware.Load(Paths.Sample("iz7013/changed.hex"), "iz7013"), new(new("changed", [])));
        var (hours, rig) = (50, new Rig(target));
        Assert.Equal(Edges(Enumerable.Repeat(new Move(0, target.Second * 3600), hours)), Edges([new(0, target.Second * 3600 * hours)]));

        (int, byte)[] Edges(IEnumerable<Move> moves)
        {
            rig.GoTo(rig.PowerOn(0));
            rig.ClearCoverage();
            Assert.All(moves, move => Assert.True(rig.Play(move)));
            return [.. Enumerable.Range(0, target.Probes.Count)
                .Where(index => target.Probes.GainOf(index) == Gain.Edge && rig.Counts[index] > 0)
                .Select(index => (index, rig.Counts[index]))];
        }
    }

    [Fact]
    public void The_screen_passes_each_bucket_of_an_edge_once_and_clears_the_counters()
    {
        var probes = new Probes(segments: 0);
        var (edge, value) = (probes.Reserve(1, 0, Gain.Edge, 2), probes.Reserve(1, 0, Gain.Value, 32));
        var (map, counts) = (new CoverageMap(probes), new byte[Probes.Capacity]);
        Assert.Equal([1, 2, 3, 4, 8, 16, 32, 128], Enumerable.Range(0, 256).Where(count => IsNew(edge + 1, count)));
        Assert.Equal([1], Enumerable.Range(0, 256).Where(count => IsNew(value + 31, count)));
        Assert.DoesNotContain(counts, count => count != 0);

        bool IsNew(int index, int count)
        {
            counts[index] = (byte)count;
            return map.Screen(counts);
        }
    }
}
