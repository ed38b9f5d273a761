using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Engines;

public class JitTests
{
    private static Firmware Sample(string name) => Firmware.Load(Paths.Sample($"iz7013/{name}.asm"), "iz7013");

    [Fact]
    public void A_sleeping_watch_stays_in_compiled_code()
    {
        var machine = new Machine(Sample("changed"), Engine.Jit);
        machine.Run(Duration.Parse("1d"));
        var interpreted = machine.Simulation.Statistics.Interpreted;
        machine.Run(Duration.Parse("1d"));

        // A day has 691,200 wake-ups.
        Assert.InRange(machine.Simulation.Statistics.Interpreted - interpreted, 0, 10_000);
    }

    [Theory, InlineData(Engine.Jit), InlineData(Engine.Interpreter)]
    public void A_steady_run_allocates_nothing(Engine engine)
    {
        var simulation = new Simulation(Sample("changed").Chip, engine);
        simulation.Run(32_768L * 86_400 * 2);
        var before = GC.GetAllocatedBytesForCurrentThread();
        simulation.Run(simulation.Now + 32_768L * 3600 * 6);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Theory, InlineData("iz7013"), InlineData("sm511"), InlineData("em78p862a"), InlineData("he84770")]
    public void A_short_run_of_a_full_ROM_of_random_code_compiles_nothing(string name)
    {
        var model = Catalogue.Find(name);
        var options = ChipOptions.Parse(model, []);
        var builds = 0;
        var runs = Enumerable.Range(1, 6)
            .Select(seed => model.Create(model.RandomProgram(new Random(seed), model.DialectFor(options).Shape.RomWords, options), options))
            .Select(chip => new Simulation(chip, Engine.Jit, new() { AfterPasses = (_, _) => builds++ })).ToList();

        runs.ForEach(run => run.Run(run.Chip.ShortestInstruction * 600_000));
        Assert.Equal(0, builds);
        runs.ForEach(run => run.Run(run.Chip.ShortestInstruction * 10_000_000));
        Assert.NotEqual(0, builds);
    }

    [Fact]
    public void A_loop_too_large_for_one_method_is_one_region()
    {
        var steps = Enumerable.Range(0, 650).Select(step => $"AI R{step % 5}, {step % 251}\nJC $ + 2\nXR R{step % 3}, R4\n");
        var chip = Firmware.FromSource($"loop:\n{string.Concat(steps)}JMP loop", "iz7013").Chip;
        Simulation jit = new(chip, Engine.Jit), reference = new(chip, Engine.Interpreter);
        jit.Run(chip.ShortestInstruction * 200_000_000);
        reference.Restore(jit.Capture());
        var interpreted = jit.Statistics.Interpreted;

        foreach (var simulation in (Simulation[])[jit, reference]) simulation.Run(simulation.Now + chip.ShortestInstruction * 1_000_000);
        Assert.Empty(StateDiff.Between(reference, jit));
        Assert.InRange(jit.Statistics.Interpreted - interpreted, 0, 1000);
        var profile = Assert.Single(jit.Executor.Jit.Cache.Profiles());
        Assert.True(new RegionCompiler(chip.Lifter, profile, new(ThriftyPolicy.MostNodes, long.MaxValue), new()).Methods.Count > 1);
    }

    [Fact]
    public void The_first_build_knows_where_computed_jumps_go()
    {
        const string Source = """
                    MVI R8, 0x20
            loop:   MV  R0, R8
                    JMI 0
                    .org 0x20
                    MVI R8, 0x45
                    JMP loop
                    .org 0x45
                    MVI R8, 0x20
                    JMP loop
            """;
        var builds = 0;
        var simulation = new Simulation(Firmware.FromSource(Source, "iz7013").Chip, Engine.Jit, new() { AfterPasses = (_, _) => builds++ });
        simulation.Run(simulation.Chip.ShortestInstruction * 10_000_000);
        Assert.Equal(1, builds);
    }

    [Fact]
    public void Bank_registers_fold_to_fixed_addresses_and_dead_flags_go()
    {
        var firmware = Sample("redraw");
        var explanation = new Explanation(firmware.Chip, (int)firmware.Symbols["tick"]);
        var offTheExits = Regex.Replace(explanation.Ir, @"(?m)^( +)if .*\n(\1 .*\n)*?\1    leave.*\n", "");

        Assert.True(explanation.IsHot);
        Assert.Contains("Lcd[0] = ", explanation.Ir);
        Assert.DoesNotMatch(@"(Lcd|Ram)\[[^\]]*v\d", explanation.Ir);
        Assert.True(Regex.Count(offTheExits, @" Z = ") < explanation.Assembly().Count() / 20);
    }

    [Fact]
    public void Explains_cold_code_down_to_machine_code()
    {
        var explanation = new Explanation(Sample("changed").Chip, 0x100);

        Assert.False(explanation.IsHot);
        Assert.Contains((0x100, "MVI BM, 2"), explanation.Assembly().Select(line => (line.Address, Regex.Replace(line.Text, " +", " "))));
        Assert.Contains("stind.i1", explanation.Il);
        Assert.Contains(RuntimeInformation.ProcessArchitecture == Architecture.X64 ? "  ret\n" : "only x86-64", explanation.Native);
    }

    [Fact]
    public void Machines_on_separate_threads_do_not_disturb_one_another()
    {
        var firmware = Sample("redraw");
        var machines = Enumerable.Range(0, 6).Select(index => new Machine(firmware, (Engine)(index % 3))).ToArray();
        Parallel.ForEach(machines, machine => machine.Run(Duration.Parse("8h")));
        Assert.All(machines, machine => Assert.Equal(machines[^1].Snapshot(), machine.Snapshot()));
    }
}
