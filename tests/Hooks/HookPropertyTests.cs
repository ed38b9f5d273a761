using Recompiler.Engines;
using Recompiler.Hooks;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Tests.Hooks;

public class HookPropertyTests
{
    public static TheoryData<string> Kinds => AnyMachine.Kinds;

    [Theory, MemberData(nameof(Kinds))]
    public void Any_hooks_that_come_and_go_leave_the_end_state_unchanged(string kind) => AnyMachine.Check(4, kind, scenario =>
    {
        var (plain, hooked, random) = (scenario.Machine(), scenario.Machine(), new Random(scenario.StateSeed));
        List<IDisposable> hooks = [];
        foreach (var pause in scenario.Pauses.Append(scenario.End))
        {
            if (hooks.Count > 0 && random.Next(2) == 0) hooks[random.Next(hooks.Count)].Dispose();
            hooks.Add(AnyHook(hooked, random));
            hooked.Simulation.Run(pause);
        }
        plain.Simulation.Run(scenario.End);
        return StateDiff.Between(plain.Simulation, hooked.Simulation);
    });

    [Theory, MemberData(nameof(Kinds))]
    public void A_run_with_hooks_stops_where_one_without_does(string kind) => AnyMachine.Check(4, kind, scenario =>
    {
        var (plain, hooked, random) = (scenario.Machine(), scenario.Machine(), new Random(scenario.StateSeed));
        hooked.Hooks.OnInterrupt(.., _ => { });
        var register = plain.Firmware.Chip.Registers[random.Next(4)].Value;
        var before = register.Evaluate(plain.Simulation.State);
        StopCondition changes = new() { When = new(ir => register.Lift(ir).IsNot(before)) }, faults = new() { OnFault = _ => true };
        Func<Simulation, bool>[] runs =
        [
            simulation => simulation.Run(scenario.End, changes),
            simulation => simulation.RunInstructions(20, scenario.End),
            simulation => simulation.Run(scenario.End, faults),
        ];
        return [.. runs.SelectMany(run => run(plain.Simulation) == run(hooked.Simulation)
            ? StateDiff.Between(plain.Simulation, hooked.Simulation)
            : ["only one of them stopped"])];
    });

    [Theory, MemberData(nameof(Kinds))]
    public void An_instruction_hook_sees_the_addresses_and_times_of_the_reference_core(string kind) => AnyMachine.Check(2, kind, scenario =>
    {
        var reference = scenario.Boot(Engine.Interpreter);
        var probe = new Starts(reference, []);
        reference.Run(scenario.End, ref probe);
        var first = probe.Seen.Count == 0 ? 0 : probe.Seen[probe.Seen.Count / 2].Pc;

        var machine = scenario.Machine(Engine.Jit);
        List<(int Pc, Int128 Tick)> seen = [];
        machine.Hooks.OnInstruction(first..(first + 2), step => seen.Add((step.Pc, machine.TickAt(step.Time))));
        machine.Simulation.Run(scenario.End);
        Assert.Equal(probe.Seen.Where(step => step.Pc == first || step.Pc == first + 1), seen);
        return StateDiff.Between(reference, machine.Simulation);
    });

    [Theory, MemberData(nameof(Kinds))]
    public void Pin_and_LCD_changes_add_up_to_what_a_run_that_stops_there_shows(string kind) => AnyMachine.Check(4, kind, scenario =>
    {
        var (plain, hooked) = (scenario.Machine(), scenario.Machine());
        var pins = Pins.Of(plain.Firmware.Chip);
        var (levels, lit) = (LevelsOf(plain), plain.Segments.ToHashSet());
        List<(Duration Time, Action Apply)> changes = [];
        hooked.Hooks.OnPin(.., change => changes.Add((change.Time, () => levels[change.Pin] = change.Level)));
        hooked.Hooks.OnLcd(.., change => changes.Add((change.Time, () => lit.SymmetricExceptWith([.. change.Shown, .. change.Hidden]))));
        hooked.Simulation.Run(scenario.End);

        // What is due at a moment has not happened when a run stops there, so only moments without a change can be compared.
        var pending = new Queue<(Duration Time, Action Apply)>(changes.OrderBy(change => change.Time));
        for (var part = 1; part < 40; part++)
        {
            plain.Simulation.Run(scenario.End * part / 40);
            while (pending.TryPeek(out var change) && change.Time < plain.Time) pending.Dequeue().Apply();
            if (pending.TryPeek(out var next) && next.Time == plain.Time || plain.Time >= hooked.Time) continue;
            Assert.Equal(LevelsOf(plain), levels);
            Assert.True(lit.SetEquals(plain.Segments), $"the segments differ at {plain.Time}");
        }
        return [];

        Dictionary<string, long> LevelsOf(Machine machine) =>
            pins.ToDictionary(pin => pin.Name, pin => pin.Level.Evaluate(machine.Simulation.State));
    });

    private static IDisposable AnyHook(Machine machine, Random random)
    {
        var (start, hooks) = (random.Next(64), machine.Hooks);
        var range = random.Next(2) == 0 ? .. : start..(start + random.Next(8));
        return random.Next(7) switch
        {
            0 => hooks.OnInstruction(range, _ => Look()),
            1 => hooks.OnRead(range, _ => Look()),
            2 => hooks.OnWrite(range, _ => Look()),
            3 => hooks.OnInterrupt(range, _ => Look()),
            4 => hooks.OnPin(range, _ => Look()),
            5 => hooks.OnLcd(range, _ => Look()),
            _ => hooks.OnFault(range, _ => Look()),
        };

        void Look() => Assert.True(Enum.IsDefined(machine.Mode));
    }

    private readonly record struct Starts(Simulation Simulation, List<(int Pc, Int128 Tick)> Seen) : IProbe
    {
        public bool StopsAt(int site)
        {
            Simulation.Synchronize();
            if (!Site.IsScheduler(site)) Seen.Add((Site.Pc(site), Simulation.Now));
            return false;
        }
    }
}
