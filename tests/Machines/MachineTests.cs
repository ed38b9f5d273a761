using Recompiler.Tests.Support;

namespace Recompiler.Tests.Machines;

public class MachineTests
{
    private const string Count = "loop: AI R0, 1 | JMP loop";

    public static TheoryData<Engine> Engines => Boot.Engines;

    [Theory, MemberData(nameof(Engines))]
    public void Runs_add_up_exactly_though_each_ends_on_a_boundary(Engine engine)
    {
        var pieces = Boot.Source(Count, engine, "clocks-per-instruction=7");
        Assert.Equal(35, pieces.After("1ms").Time.Clocks);
        for (var piece = 1; piece < 1000; piece++) pieces.After("1ms");
        Assert.Equal(32_774, pieces.Time.Clocks);
        Assert.Equal(Boot.Source(Count, Engine.Interpreter, "clocks-per-instruction=7").After("1s").Snapshot(), pieces.Snapshot());
    }

    [Theory, MemberData(nameof(Engines))]
    public void Counted_instructions_reach_across_sleeps(Engine engine)
    {
        var (whole, stepped) = (new Machine(Boot.Watch, engine), new Machine(Boot.Watch, Engine.Interpreter));
        Assert.True(whole.RunInstructions(1500));
        for (var step = 0; step < 1500; step++) stepped.RunInstructions(1);
        Assert.Equal(1500, whole.Instructions);
        Assert.True(whole.Time > Duration.FromSeconds(5));
        Assert.Equal(stepped.Snapshot(), whole.Snapshot());
    }

    [Fact]
    public void Counting_instructions_ends_where_nothing_will_wake_the_chip()
    {
        var machine = Boot.Source("MVI BM, 0xFB | MVI M6, 1 | HLT | .org 0xFF | AI R0, 1 | MVI M6, 0 | HLT");
        machine.SetPin("IN1", true, after: Duration.Parse("5h"));
        Assert.False(machine.RunInstructions(100));
        Assert.Equal((6, 1), (machine.Instructions, machine.ReadRam(0)));
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_condition_stops_at_its_first_moment_and_time_counts_on_from_there(Engine engine)
    {
        var machine = Boot.Source(Count, engine);
        Assert.False(machine.RunUntil("R0 == 200", Duration.FromClocks(100)));
        Assert.True(machine.RunUntil("R0 == 200", Duration.FromSeconds(1)));
        Assert.Equal(399, machine.Time.Clocks);
        Assert.True(machine.RunUntil("R0 == 200", Duration.Zero));
        Assert.Equal(409, machine.After("10clk").Time.Clocks);
    }

    [Theory, MemberData(nameof(Engines))]
    public void Waiting_for_one_kind_of_fault_passes_the_others(Engine engine)
    {
        var machine = Boot.Source("loop: MV R1, M0 | AI R0, 1 | JNZ loop | .word 0xF100 | WT", engine);
        Assert.True(machine.RunUntil("fault illegal-opcode", Duration.FromSeconds(1)));
        Assert.Equal([new("unmapped-access", 0, Duration.Zero), new Fault("illegal-opcode", 3, Duration.FromClocks(768))], machine.Faults);
        Assert.Equal(769, machine.Time.Clocks);
        Assert.False(machine.RunUntil("fault", Duration.FromSeconds(1)));
        Assert.Equal(1, machine.Evaluate("fault"));
    }

    [Fact]
    public void A_cancelled_run_leaves_a_machine_that_can_go_on()
    {
        using var cancellation = new CancellationTokenSource();
        var (machine, progress) = (new Machine(Boot.Watch, Engine.Interpreter), new Listener(cancellation.Cancel));
        Assert.Throws<OperationCanceledException>(() => machine.Run(Duration.Parse("100y"), progress, cancellation.Token));
        Assert.Equal(machine.Time, progress.Last);
        Assert.InRange(machine.Time.TotalSeconds, 1, 30 * 86_400);

        var end = machine.Time + Duration.FromSeconds(5);
        Assert.Equal(new Machine(Boot.Watch, Engine.Jit).After($"{end}").Snapshot(), machine.After("5s").Snapshot());
    }

    [Fact]
    public void Buttons_can_be_pressed_later_and_together()
    {
        var machine = new Machine(Boot.Watch);
        machine.Press("up + LIGHT", Duration.Parse("100ms"), after: Duration.FromSeconds(2));
        Assert.Equal(0, machine.After("2s").Evaluate("UP || IN4"));
        Assert.Equal(1, machine.After("50ms").Evaluate("UP && IN4"));
        Assert.Equal(("2026-01-01 00:00:03 THU CHIME", 1), (machine.After("1s").Text, machine.Outputs["elen"]));
        Assert.Equal(0, machine.Evaluate("UP || IN4"));
    }

    [Fact]
    public void What_a_machine_lacks_is_refused_by_name()
    {
        var machine = new Machine(Boot.Watch);
        Assert.Contains("the buttons are MODE, SET, UP, LIGHT", Refusal.Of(() => machine.Press("MODE+DOWN", Duration.Zero)));
        Assert.Equal(0, machine.Simulation.Inputs.Count);
        Assert.Contains("is an output", Refusal.Of(() => machine.SetPin("AL", true)));
        Assert.Contains("RAM ends at 0x4F", Refusal.Of(() => machine.ReadRam(80)));
        Assert.Contains("it takes 0 to 255", Refusal.Of(() => machine.WriteRam(8, 256)));
        Assert.Contains("too long to count", Refusal.Of(() => machine.Run(Duration.MaxValue * 2)));
        Assert.Throws<ArgumentOutOfRangeException>(() => machine.Run(Duration.Zero - Duration.FromClocks(1)));
    }

    [Theory, MemberData(nameof(Engines))]
    public void Machines_on_several_threads_share_a_firmware(Engine engine)
    {
        var firmware = Firmware.Load("watch");
        var texts = new string[4];
        Parallel.For(0, texts.Length, index => texts[index] = new Machine(firmware, engine).After($"{index + 1}m").Text);
        Assert.Equal(Enumerable.Range(1, 4).Select(minute => $"2026-01-01 00:0{minute}:00 THU"), texts);
    }

    [Fact]
    public void Obstacles_are_named_as_the_firmware_names_them()
    {
        var machine = Boot.Source("SEED = RA | NOISE = 7 | WT");
        var (chip, layout) = (machine.Firmware.Chip, machine.Simulation.State.Layout);
        machine.Simulation.Statistics.Obstacles =
            [chip.RamCell(10), chip.RamCell(0x3A), chip.RamCell(0x10), layout["Timer"], layout["Depth"]];
        Assert.Equal(
            ["ram[0x0A] (RA, SEED)", "ram[0x3A] (M2 of bank 7, perhaps NOISE)", "ram[0x10] (M0 of bank 2)", "register timer", "Depth"],
            machine.Statistics.Obstacles);
    }

    private sealed class Listener(Action heard) : IProgress<Duration>
    {
        public Duration Last { get; private set; }

        public void Report(Duration value)
        {
            Last = value;
            heard();
        }
    }
}
