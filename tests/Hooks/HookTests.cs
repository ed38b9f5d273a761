using Recompiler.Tests.Support;

namespace Recompiler.Tests.Hooks;

public class HookTests
{
    private const string Counter = "loop: AI R0, 1 | MV R8, R0 | JMP loop";

    public static TheoryData<Engine> Engines => Boot.Engines;

    private static Duration Clocks(long clocks) => Duration.FromClocks(clocks);

    [Theory, MemberData(nameof(Engines))]
    public void A_hook_fires_in_code_that_was_compiled_before_it_and_no_more_once_disposed(Engine engine)
    {
        var machine = Boot.Source(Counter, engine).After("3000clk");
        List<InstructionEvent> seen = [];
        var hook = machine.Hooks.OnInstruction(1..2, seen.Add);
        machine.After("6clk");
        hook.Dispose();
        machine.After("3000clk");
        Assert.Equal([new(1, Clocks(3001)), new(1, Clocks(3004))], seen);
        Assert.Equal(engine == Engine.Interpreter, machine.Statistics.Interpreted == machine.Instructions);
        Assert.Null(machine.Simulation.Stepper);
    }

    [Fact]
    public void Code_that_a_hook_does_not_concern_still_runs_compiled()
    {
        var machine = Boot.Source("loop: AI R0, 1 | JNZ loop | AI R8, 1 | JMP loop", Engine.Jit);
        var writes = 0;
        machine.Hooks.OnWrite(8..9, _ => writes++);
        machine.After("1s");
        Assert.Equal(32_768 / 514, writes);
        Assert.True(machine.Statistics.Compiled > machine.Instructions * 0.8);
    }

    [Fact]
    public void Reads_and_writes_come_with_their_instruction_and_value()
    {
        var machine = Boot.Source(Counter);
        List<MemoryEvent> reads = [], writes = [];
        machine.Hooks.OnRead(0..1, reads.Add);
        machine.Hooks.OnWrite(.., writes.Add);
        machine.After("4clk");
        Assert.Equal([new(0, Clocks(0), 0, 0), new(1, Clocks(1), 0, 1), new(0, Clocks(3), 0, 1)], reads);
        Assert.Equal([new(0, Clocks(0), 0, 1), new(1, Clocks(1), 8, 1), new(0, Clocks(3), 0, 2)], writes);
    }

    [Fact]
    public void The_watch_is_interrupted_eight_times_a_second()
    {
        var watch = new Machine(Boot.Watch).After("1s");
        List<InterruptEvent> entries = [];
        watch.Hooks.OnInterrupt(.., entries.Add);
        watch.After("1s");
        var (idle, tick) = ((int)Boot.Watch.Symbols["idle"], (int)Boot.Watch.Symbols["tick"]);
        Assert.Equal(
            Enumerable.Range(0, 8).Select(eighth => new InterruptEvent(idle + 1, Clocks(32_768 + 0xE01 + eighth * 4096), tick)), entries);
    }

    [Fact]
    public void A_buzzer_that_sounds_in_sleep_changes_on_its_exact_clocks()
    {
        var machine = Boot.Source("MVI R4, 3 | WT");
        List<(long, int)> edges = [];
        machine.Hooks.OnPin("al", change => edges.Add((change.Time.Clocks, change.Level)));
        machine.After("17clk");
        Assert.Equal([(1, 1), (4, 0), (8, 1), (12, 0), (16, 1)], edges);
    }

    [Fact]
    public void An_input_is_seen_when_it_changes()
    {
        var machine = Boot.Source("WT");
        List<PinEvent> changes = [];
        machine.Hooks.OnPin(.., changes.Add);
        machine.Press("IN2", hold: Clocks(5), after: Clocks(10));
        machine.After("1s");
        Assert.Equal([new(1, Clocks(10), "IN2", 1), new(1, Clocks(15), "IN2", 0)], changes);
    }

    [Fact]
    public void Going_back_to_a_snapshot_is_no_change_of_the_LCD()
    {
        var watch = new Machine(Boot.Watch).After("1s");
        var snapshot = watch.Snapshot();
        List<string> texts = [];
        watch.Hooks.OnLcd(.., _ => texts.Add(watch.Text));
        watch.After("1s");
        var first = texts.ToList();
        texts.Clear();
        watch.Restore(snapshot);
        watch.After("1s");
        Assert.Equal("2026-01-01 00:00:02 THU", first[^1]);
        Assert.Equal(first, texts);
    }

    [Fact]
    public void A_fault_is_told_once_and_only_within_the_range()
    {
        var machine = Boot.Source("MVI BM, 0x40 | loop: MVI M0, 1 | MVI M1, 1 | JMP loop");
        List<Fault> faults = [];
        machine.Hooks.OnFault(2.., faults.Add);
        machine.After("1s");
        Assert.Equal([new("unmapped-access", 2, Clocks(2))], faults);
    }

    [Fact]
    public void A_hook_can_cancel_the_run_after_its_step()
    {
        var machine = Boot.Source(Counter);
        using var cancellation = new CancellationTokenSource();
        machine.Hooks.OnWrite(8..9, write =>
        {
            if (write.Value == 5) cancellation.Cancel();
        });
        Assert.Throws<OperationCanceledException>(() => machine.Run(Duration.FromSeconds(1), cancellation: cancellation.Token));
        Assert.Equal((5, Clocks(14)), (machine.ReadRam(8), machine.Time));
    }

    [Fact]
    public void A_hook_cannot_change_its_machine_and_the_machine_goes_on_after_it_threw()
    {
        var machine = Boot.Source(Counter);
        var snapshot = machine.Snapshot();
        Action[] changes =
            [() => machine.WriteRam(0, 9), () => machine.After("1s"), () => machine.SetPin("IN1", true), () => machine.Restore(snapshot)];
        foreach (var change in changes)
        {
            using (machine.Hooks.OnInstruction(2..3, _ => change())) Assert.Throws<InvalidOperationException>(() => machine.After("1s"));
        }
        Assert.Equal(Boot.Source(Counter).After("12clk").Snapshot(), machine.After("10clk").Snapshot());
    }
}
