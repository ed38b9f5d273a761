namespace Recompiler.Engines;

/// <summary>How many instructions each engine accounted for.</summary>
internal sealed class EngineStatistics
{
    public long Interpreted { get; set; }
    public long Compiled { get; set; }
    public long Skipped { get; set; }

    /// <summary>What warp has spent, in estimated host nanoseconds. Unlike a clock, it reads the same on every run.</summary>
    public long WarpCost { get; set; }

    /// <summary>
    /// The cells that kept changing and steering when warp last gave up, the worst first. Empty if it skipped nearly all.
    /// </summary>
    public IReadOnlyList<IR.Cell> Obstacles { get; set; } = [];
}
