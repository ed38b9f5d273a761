using Recompiler.Conditions;

namespace Recompiler.Running;

/// <summary>What ends a run, and who hears of it on the way. A run ends at the first of its limits.</summary>
internal sealed record RunPlan
{
    public Duration? For { get; init; }
    public long? Instructions { get; init; }
    public Condition? Until { get; init; }

    /// <summary>Ends at the first new fault.</summary>
    public bool Strict { get; init; }

    public Sampling? Sampling { get; init; }

    /// <summary>Told now and then how much time this run has covered.</summary>
    public IProgress<Duration>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>
/// Calls <paramref name="Take"/> at the first boundary at or after each of a series of times that counts from the run's start.
/// It passes that time, from power-on.
/// </summary>
internal sealed record Sampling(Duration First, Duration Every, Action<Duration> Take);

/// <summary>Why a run ended.</summary>
internal enum Ending
{
    Time,
    Instructions,
    Condition,
    Fault,
    Interrupted,

    /// <summary>More instructions were asked for, and nothing will wake the chip.</summary>
    Asleep,
}
