using System.Numerics;
using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>
/// Builds once interpreting has wasted about what the build will cost. All builds together may cost a third of what the
/// interpreter alone would take for the run, so a short run of code that never repays them is not much slower for it.
/// </summary>
internal sealed class ThriftyPolicy : BuildPolicy
{
    public const int MostNodes = 4000;

    // From lifting to native code: for any build, for a statement that is explored, and for a site before it is.
    private const int BuildCost = 250_000, WorkCost = 1200, SiteCost = 12_000;
    private const int ReviewPeriod = 100_000, CreditShare = 3, MostAhead = 8;

    // The interpreter is about ten times slower, so below this share of the instructions it takes under 3% of the time.
    private const int TolerableShare = 400;
    private const int SeedHeat = 64;

    private readonly Func<double> _runAhead;
    private long _instructions, _spent, _credit, _openCost;

    // A build uses the stretch after the one that called for it. So a steady run takes no samples, and start-up code stays out.
    private bool _sampling;

    /// <summary><paramref name="runAhead"/> tells how many times as long as the run so far the rest is meant to be.</summary>
    public ThriftyPolicy(int missCost, Func<double> runAhead) => (MissCost, Patience, _runAhead) = (missCost, ReviewPeriod, runAhead);

    // What ran once would only weaken the facts.
    public override int LeastHeat => 2;
    public override RegionSize Room => new(MostNodes, (_credit - BuildCost) / WorkCost);

    public override bool Samples(int misses) => _sampling && misses >= SeedHeat && BitOperations.Log2((uint)misses) % 2 == 0;

    public override long LeastJumps(Stretch stretch) => 1 + stretch.Executed / (TolerableShare * CodeCache.JumpCost * 4);

    public override Verdict Review(Stretch stretch)
    {
        var instructions = _instructions + stretch.Interpreted + stretch.Executed + stretch.Leapt;
        _credit = (long)(instructions * (1 + Math.Clamp(_runAhead(), 0, MostAhead)) * MissCost / CreditShare) - _spent;
        var cost = BuildCost + _openCost + (long)Math.Min(stretch.HotSites, MostNodes) * SiteCost;
        var matters = stretch.Wasted * TolerableShare > stretch.Executed;

        // A run tends to go on as it has, so a build need not wait for all of its price.
        if (matters && _sampling && (stretch.Wasted < cost / 4 || _credit < cost))
        {
            Patience = stretch.Wasted + Math.Max(stretch.Wasted / 4, ReviewPeriod);
            return Verdict.Wait;
        }

        var verdict = matters && _sampling ? Verdict.Build : Verdict.Forget;
        (_instructions, _sampling, Patience) = (instructions, matters && !_sampling && _credit > cost * 3 / 4, ReviewPeriod);
        return verdict;
    }

    public override bool Seals(RegionSize size, bool isFull)
    {
        var (cost, seals) = (size.Work * WorkCost, size.Nodes >= MostNodes);
        _spent += BuildCost + cost;

        // A region that was cut short for want of credit is built again when there is enough for twice as much.
        _openCost = seals ? 0 : isFull ? cost * 2 : cost;
        return seals;
    }
}
