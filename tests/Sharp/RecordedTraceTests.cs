using Recompiler.Fuzzing.Traces;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Sharp;

public class RecordedTraceTests
{
    public static TheoryData<string> Chips => ["sm5a", "kb1013vk12", "sm510", "sm511", "sm512"];

    internal static void AssertMatches(Firmware firmware, Trace trace)
    {
        var replay = new TraceReplay(firmware.Chip, trace);
        Assert.True(trace is { HasEnd: true, Ram.Count: 8, Lcd: not null }, "the trace has no final state");
        var divergence = replay.CheckEveryStep()
            ?? replay.CheckEnd(Engine.Interpreter, new() { Lifter = firmware.Chip.Lifter })
            ?? replay.CheckEnd(Engine.Jit, new() { Eager = true });
        Assert.True(divergence is null, divergence);
    }

    [Theory, MemberData(nameof(Chips))]
    public void Traces_recorded_from_mame_match_in_every_column(string chip)
    {
        var traces = Directory.GetFiles(Paths.Sample("sharp"), $"{chip}-*.trace.gz");
        Assert.NotEmpty(traces);
        foreach (var path in traces) AssertMatches(Firmware.Load(path.Replace(".trace.gz", ".hex"), chip), TraceReader.Read(path));
    }

    // One short run compiles only a part of a program, so the same engine runs it until nearly all is compiled.
    [Theory, MemberData(nameof(Chips)), Trait("Category", "Long")]
    public void The_jit_ends_the_same_once_it_has_compiled_the_whole_program(string chip)
    {
        var trace = TraceReader.Read(Paths.Sample($"sharp/{chip}-2.trace.gz"));
        var replay = new TraceReplay(Firmware.Load(Paths.Sample($"sharp/{chip}-2.hex"), chip).Chip, trace);
        var simulation = replay.Boot(Engine.Jit);
        var start = simulation.Capture();

        // The JIT spends sooner on a run that it knows to be long.
        simulation.Horizon = IR.Budget.Never;
        for (var run = 0; run < 30_000; run++)
        {
            var before = simulation.Statistics.Compiled;
            simulation.Restore(start);
            Assert.Null(replay.CheckEnd(simulation));
            if (simulation.Statistics.Compiled - before > trace.Instructions * 0.8) return;
        }
        Assert.Fail("the JIT never ran four fifths of the instructions");
    }
}
