using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>Decides when a <see cref="CodeCache"/> compiles, and how much. Costs are in instructions of a reference interpreter.</summary>
internal abstract class BuildPolicy
{
    /// <summary>What one step in the interpreter costs.</summary>
    public int MissCost { get; protected init; } = 1;

    /// <summary>How much may be wasted in the interpreter before the next <see cref="Review"/>.</summary>
    public long Patience { get; protected set; }

    /// <summary>A site that was missed less often stays out of the region. At 0, even one that never ran may go in.</summary>
    public abstract int LeastHeat { get; }

    /// <summary>How large the next region may be.</summary>
    public abstract RegionSize Room { get; }

    /// <summary>Whether the state is worth noting at a site that has been missed this often, a power of two.</summary>
    public abstract bool Samples(int misses);

    /// <summary>How often a computed jump must have gone to an address for the next region to test for it.</summary>
    public abstract long LeastJumps(Stretch stretch);

    public abstract Verdict Review(Stretch stretch);

    /// <summary>Told what a build explored. Returns true if its region is to stay as it is, and the next to begin afresh.</summary>
    public abstract bool Seals(RegionSize size, bool isFull);
}

/// <summary>What has happened since the misses were last forgotten.</summary>
/// <param name="Wasted">The cost of the misses, at instructions and at computed jumps.</param>
/// <param name="Interpreted">The instructions that were missed.</param>
/// <param name="Executed">The instructions that compiled code ran.</param>
/// <param name="Leapt">The instructions that it passed over in closed form.</param>
/// <param name="HotSites">How many sites were missed often enough to go into a region.</param>
internal readonly record struct Stretch(long Wasted, long Interpreted, long Executed, long Leapt, int HotSites);

internal enum Verdict
{
    /// <summary>Go on counting.</summary>
    Wait,

    /// <summary>Forget the misses, and count anew.</summary>
    Forget,

    /// <summary>Build, if the misses tell anything new; then forget them.</summary>
    Build,
}
