using System.Diagnostics;
using Recompiler.Chips;
using Recompiler.Files;

namespace Recompiler.Cli.Diff;

/// <summary>What every kind of comparison is given: the chip, the firmware if there is one, and when to stop.</summary>
internal sealed record DiffJob(Terminal Terminal, ChipModel Model, Firmware? Firmware, KeyValuePair<string, string>[] Options)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public required Engine? Engine { get; init; }
    public required long Seed { get; init; }
    public required double Seconds { get; init; }
    public required long Programs { get; init; }
    public required long Instructions { get; init; }

    public Engine[] Engines => Engine is { } engine ? [engine] : [Recompiler.Engine.Jit, Recompiler.Engine.Warp];
    public bool IsInterrupted => Terminal.Interruption.IsCancellationRequested;
    public double Elapsed => _clock.Elapsed.TotalSeconds;

    public int SeedOf(long program) => (int)(Seed + program & int.MaxValue);

    public bool MayGoOn(long programs, long instructions) =>
        programs < Programs && instructions < Instructions && Elapsed < Seconds && !IsInterrupted;

    public string Count(long programs) => $"{programs:N0} {(Firmware is null ? "program" : "run")}{(programs == 1 ? "" : "s")}";

    /// <summary>Tells the user, and returns whether shrinking may go on. Ctrl+C ends it with what it has.</summary>
    public Func<bool> StartShrinking()
    {
        Terminal.Complain($"found a divergence; shrinking it for at most {Limits.ShrinkingSeconds} s");
        var deadline = Elapsed + Limits.ShrinkingSeconds;
        return () => Elapsed < deadline && !IsInterrupted;
    }

    public int Diverged(string heading, string report)
    {
        Terminal.Out.WriteLine($"{heading}\n{report}".ReplaceLineEndings());
        return ExitStatus.Failed;
    }

    public int Agreed(string summary)
    {
        Terminal.Out.WriteLine($"no divergence: {summary}".ReplaceLineEndings());
        return IsInterrupted ? ExitStatus.Interrupted : ExitStatus.Done;
    }
}
