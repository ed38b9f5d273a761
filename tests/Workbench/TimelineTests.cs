using Recompiler.Debugging;
using Recompiler.Engines;
using Recompiler.Running;
using Recompiler.Scripts;
using Recompiler.Tests.Hooks;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Workbench;

public class TimelineTests
{
    public static TheoryData<string> Kinds => AnyMachine.Kinds;

    [Theory, MemberData(nameof(Kinds))]
    public void Any_stepping_forward_and_back_leaves_the_end_state_unchanged(string kind) => AnyMachine.Check(3, kind, scenario =>
    {
        var (plain, random) = (scenario.Machine(), new Random(scenario.StateSeed));
        var debugger = new Debugger(new Timeline(scenario.Machine()));
        var timeline = debugger.Timeline;
        foreach (var pause in scenario.Pauses.OrderBy(_ => random.Next()))
        {
            timeline.Seek(pause);
            debugger.SetBreakpoint(timeline.Machine.Registers["pc"], on: true);
            if (random.Next(2) == 0) debugger.Run(Math.Min(pause + scenario.End / 20, scenario.End));
            for (var step = 0; step < 4; step++)
                _ = random.Next(2) == 0 || timeline.Machine.Mode != ChipMode.Running ? debugger.StepBack() : debugger.Step();
        }
        timeline.Seek(scenario.End);
        plain.Simulation.Run(scenario.End);
        return StateDiff.Between(plain.Simulation, timeline.Machine.Simulation);
    });

    [Fact]
    public void Steps_back_retrace_the_steps_forward_through_sleep_and_interrupts()
    {
        var debugger = Debugging("watch", "990ms");
        List<byte[]> states = [];
        for (var step = 0; step < 30; step++)
        {
            states.Add(debugger.Timeline.Machine.Snapshot());
            Assert.True(debugger.Step());
        }
        Assert.True(debugger.Timeline.Machine.Time > Duration.Parse("1.2s"));

        // The first step began in the middle of a sleep, and a step back goes to the start of one.
        foreach (var state in states.Skip(1).Reverse())
        {
            Assert.True(debugger.StepBack());
            Assert.Equal(state, debugger.Timeline.Machine.Snapshot());
        }
    }

    [Fact]
    public void A_step_over_a_call_ends_after_it_or_at_a_breakpoint_inside()
    {
        var debugger = new Debugger(new Timeline(Boot.Source("loop: JSR work | JSR work | JMP loop | .org 8 | work: AI R0, 1 | RTN")));
        var machine = debugger.Timeline.Machine;
        Assert.True(debugger.StepOver(() => true));
        Assert.Equal((1, 1), (machine.Registers["pc"], machine.ReadRam(0)));
        debugger.SetBreakpoint(9, on: true);
        Assert.True(debugger.StepOver(() => true));
        Assert.Equal((9, 2), (machine.Registers["pc"], machine.ReadRam(0)));
    }

    [Fact]
    public void A_breakpoint_stops_each_time_and_a_watchpoint_on_each_change()
    {
        var debugger = Debugging("watch", "1s");
        var (machine, never) = (debugger.Timeline.Machine, (Int128)32_768 * 86_400);
        debugger.SetBreakpoint(machine.Firmware.Symbols["tick"], on: true);
        Assert.Equal([36_354, 40_450], Enumerable.Range(0, 2).Select(_ => debugger.Run(never) == new Hit() ? machine.Time.Clocks : 0));

        debugger.SetBreakpoint(machine.Firmware.Symbols["tick"], on: false);
        debugger.SetWatch("ram[CLOCK * 8 + MINUTE]", on: true);
        debugger.SetWatch("IN4", on: true);
        Assert.Equal([(0, 1), (1, 2)], Enumerable.Range(0, 2).Select(_ => debugger.Run(never)).Select(hit => (hit.Before, hit.After)));
        Assert.InRange(machine.Time.TotalSeconds, 119.9, 120);

        debugger.Timeline.Touch("LIGHT", down: true);
        Assert.Equal("IN4", debugger.Run(never).Watch.Text);
        Assert.Null(debugger.Run(debugger.Timeline.Now + 1000));
    }

    [Fact]
    public void A_press_in_the_past_starts_another_future()
    {
        var timeline = Debugging("watch", "1s").Timeline;
        Click(timeline, "MODE");
        timeline.Run(5 * 32_768);
        timeline.Seek(16_384);
        timeline.Seek(timeline.End);
        Assert.Equal("AL 01 00:00 --", timeline.Machine.Text);

        timeline.Seek(16_384);
        Click(timeline, "UP");
        Assert.Equal(timeline.Now, timeline.End);
        timeline.Seek(5 * 32_768);
        Assert.Equal("2026-01-01 00:00:05 THU CHIME", timeline.Machine.Text);
    }

    [Theory, InlineData("watch"), InlineData("clock"), InlineData("databank"), InlineData("sm510-clock"), InlineData("deskclock")]
    public void The_script_of_a_timeline_replays_to_the_same_state(string device)
    {
        var (timeline, random) = (Debugging(device, "200ms").Timeline, new Random(8));
        var (machine, buttons) = (timeline.Machine, timeline.Machine.Firmware.Buttons);
        for (var turn = 0; turn < 12; turn++)
        {
            timeline.Touch(buttons[random.Next(Math.Min(buttons.Count, 3))], down: random.Next(3) > 0);
            timeline.Seek(timeline.Now + random.NextInt64(-1000, 5000) * machine.Firmware.Chip.TicksPerSecond / 32_768);
        }
        Assert.True(timeline.Touches.Count > 2);

        var script = new Script(TimelineScript.Write(timeline, new(device, [])), "replay.script");
        var replay = new Machine(machine.Firmware, Engine.Interpreter);
        Assert.Null(script.HashWarning(script.LoadFirmware()));
        Assert.Null(new ScriptPlayer(new Runner(replay, new RunPlan()), script.Path, script.Steps(replay.Firmware)).Play());
        Assert.Empty(StateDiff.Between(machine.Simulation, replay.Simulation));
    }

    [Fact]
    public void The_script_of_a_file_with_options_replays_from_the_snapshot_that_was_loaded()
    {
        using var folder = new TempFolder();
        var source = folder.Write(
            "a #1/count.asm", "MVI BH, 0xFB | MVI H6, 1 | loop: AI R0, 1 | JMP loop | .org 0xFF | AI R1, 1 | RTI".Replace('|', '\n'));
        var header = new ScriptHeader(source, [new("clocks-per-instruction", "2")]);
        var machine = new Machine(Firmware.Load(source, "iz7013", header.Options));
        machine.Press("IN1", hold: Duration.Parse("50ms"), after: Duration.Parse("20ms"));
        machine.After("33clk").Save(folder["start"]);
        var timeline = new Timeline(machine);
        timeline.Run(20_000);
        timeline.Seek(100);
        Click(timeline, "in1");
        timeline.Run(30_000);

        var script = folder.Write("pressed.script", TimelineScript.Write(timeline, header));
        Shell.Run("run", "--script", script, "--load", folder["start"], "--save", folder["end"]).Succeeds();
        Assert.NotEqual(0, machine.ReadRam(1));
        Assert.Equal(machine.Snapshot(), File.ReadAllBytes(folder["end"]));
    }

    [Fact]
    public void An_address_is_found_in_the_source_and_in_the_disassembly()
    {
        var (listing, address) = (new CodeListing(Boot.Watch), (int)Boot.Watch.Symbols["tick"] + 2);
        var (sheet, row) = listing.SourceOf(address).Value;
        Assert.Equal(("watch.asm", "tick+2"), (listing.Sheets[sheet].Title, listing.Map.NameOf(address)));
        var source = listing.Sheets[sheet].Lines().ElementAt(row);
        Assert.Equal((address, "JZ   next_second"), (source.Address.Value, source.Text.Trim()));
        Assert.Contains("JZ   next_second",
            listing.Sheets[listing.DisassemblyOf(address).Value].Lines().Single(line => line.Address == address).Text);
    }

    private static Debugger Debugging(string device, string time)
    {
        var timeline = new Timeline(Machine.Load(device, engine: Engine.Interpreter));
        timeline.Run(timeline.Machine.TickAt(Duration.Parse(time)));
        return new Debugger(timeline);
    }

    private static void Click(Timeline timeline, string button)
    {
        timeline.Touch(button, down: true);
        timeline.Touch(button, down: false);
    }
}
