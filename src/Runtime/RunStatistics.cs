namespace Recompiler;

/// <summary>How a machine did its work so far. Unlike its state, this differs from engine to engine.</summary>
public sealed class RunStatistics
{
    internal RunStatistics()
    {
    }

    /// <summary>The host's time spent in running.</summary>
    public TimeSpan HostTime { get; internal init; }

    /// <summary>Instructions that the interpreter ran.</summary>
    public long Interpreted { get; internal init; }

    /// <summary>Instructions that ran as native code.</summary>
    public long Compiled { get; internal init; }

    /// <summary>Instructions that warp accounted for without running them.</summary>
    public long Skipped { get; internal init; }

    /// <summary>
    /// The cells that kept changing and steering the firmware when warp last gave up, the worst first, such as
    /// <c>ram[0x2A] (SEED)</c> or <c>register timer</c>. Empty if it never did.
    /// </summary>
    public IReadOnlyList<string> Obstacles { get; internal init; } = [];
}
