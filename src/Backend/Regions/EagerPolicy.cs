using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>Compiles small regions at first sight, so that the short runs of differential testing exercise compiled code.</summary>
internal sealed class EagerPolicy : BuildPolicy
{
    // After its first builds it waits ever longer, so that a long run still ends up in compiled code.
    private const int QuickBuilds = 5;
    private const long SlowPatience = 4096;

    private int _builds;

    public EagerPolicy() => Patience = 1;

    public override int LeastHeat => 0;
    public override RegionSize Room => new(Nodes: 120, Work: long.MaxValue);

    public override bool Samples(int misses) => true;

    public override long LeastJumps(Stretch stretch) => 1;

    public override Verdict Review(Stretch stretch)
    {
        Patience = Math.Max(Patience, 4);
        return Verdict.Build;
    }

    public override bool Seals(RegionSize size, bool isFull)
    {
        Patience = ++_builds < QuickBuilds ? 4L << _builds : SlowPatience << _builds / 2;
        return isFull;
    }
}
