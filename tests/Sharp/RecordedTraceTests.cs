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
        var divergence = replay.CheckEveryStep() ?? replay.CheckEnd(Engine.Jit, new() { Eager = true });
        Assert.True(divergence is null, divergence);
    }

    [Theory, MemberData(nameof(Chips))]
    public void Traces_recorded_from_mame_match_in_every_column(string chip)
    {
        var traces = Directory.GetFiles(Paths.Sample("sharp"), $"{chip}-*.trace.gz");
        Assert.NotEmpty(traces);
        foreach (var path in traces) AssertMatches(Firmware.Load(path.Replace(".trace.gz", ".hex"), chip), TraceReader.Read(path));
    }
}
