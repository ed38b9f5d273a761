using Recompiler.Fuzzing.Findings;

namespace Recompiler.Fuzzing.Campaigns;

/// <summary>A campaign at one moment. Time and executions are those of this run.</summary>
internal sealed record Status(TimeSpan Elapsed, long Executions, CorpusSize Corpus, int Files, Finding[] Findings)
{
    /// <summary>The ways out of the branches that have been reached, and how many of them were taken.</summary>
    public (int Taken, int Known) Ways { get; init; }

    /// <summary>When the corpus last grew.</summary>
    public TimeSpan LastGain { get; init; }

    public double Speed => Executions / Math.Max(Elapsed.TotalSeconds, 1e-3);
    public double WaysPercent => Ways.Taken * 100.0 / Math.Max(Ways.Known, 1);
    public int Hangs => Findings.Count(finding => finding.Symptom.IsHang);
    public int Crashes => Findings.Length - Hangs;
}
