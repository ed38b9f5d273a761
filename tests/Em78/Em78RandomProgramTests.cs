using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Frontend.Em78;
using Recompiler.Interpreter;
using Recompiler.IR;
using Recompiler.Tests.Engines;

namespace Recompiler.Tests.Em78;

/// <summary>The equivalence properties are worth only what their programs reach.</summary>
public class Em78RandomProgramTests
{
    private const int Cases = 100;

    [Theory]
    [InlineData("em78p862a", "interrupt, sleep, wake-up, watchdog reset, PC write, fast clock, idle, other page")]
    [InlineData("em78p153", "interrupt, sleep, wake-up, watchdog reset, PC write")]
    public void Random_programs_often_reach_the_hard_parts(string chip, string parts)
    {
        List<string> reached = [];
        for (var seed = 1; seed <= Cases; seed++)
        {
            var scenario = Scenario.Random(Catalogue.Find(chip), seed);
            var simulation = scenario.Boot(Engine.Interpreter);
            var witness = new Witness(simulation, []);
            simulation.Run(scenario.End, ref witness);
            reached.AddRange(witness.Seen);
            if (simulation.Faults.Raised.Any(fault => fault.Kind.Name == "watchdog-reset")) reached.Add("watchdog reset");
        }
        var counts = parts.Split(", ").Select(part => (Part: part, Cases: reached.Count(seen => seen == part)));
        Assert.True(counts.All(count => count.Cases >= Cases / 10), string.Join(", ", counts));
    }

    private record struct Witness(Simulation Simulation, HashSet<string> Seen) : IProbe
    {
        private long _lastMode, _lastEnabled;

        public bool StopsAt(int site)
        {
            var (state, pc, words) = (Simulation.State, Site.Pc(site), Simulation.Chip.Image.Words);
            var (mode, enabled) = (state[Em78Cells.Mode], state[Em78Cells.Enabled]);
            var instruction = pc < words.Length && !Site.IsScheduler(site) ? Em78Instructions.P862A.Decode(words[pc]) : null;
            See("interrupt", pc == Em78Profile.InterruptVector && _lastEnabled > enabled);
            See("sleep", mode == Em78State.Sleeping);
            See("idle", mode == Em78State.Idle);
            See("wake-up", mode == Em78State.Running && _lastMode != mode && pc != 0);
            See("fast clock", state[Em78Cells.Clock] == Em78State.Fast && Simulation.Instructions > 0);
            See("other page", pc >= Em78Profile.PageWords);
            See("PC write", instruction is { Operation: Em78Operation.Store or Em78Operation.AddR } i && i['r'] == 2);
            (_lastMode, _lastEnabled) = (mode, enabled);
            return false;
        }

        private readonly void See(string part, bool happened)
        {
            if (happened) Seen.Add(part);
        }
    }
}
