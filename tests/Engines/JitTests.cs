using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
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
