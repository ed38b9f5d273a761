namespace Recompiler.Engines.Warp;

/// <summary>
/// Decides when skipping is worth a try, in estimated nanoseconds of host time. Warp may spend what it has saved, and a small
/// share of what the JIT takes over the whole run. So firmware that never repeats costs little more than on the JIT.
/// </summary>
internal sealed class Ledger
{
    private const double Share = 0.05, Gift = 8e6, MostSavings = 4e8, FirstAdvance = 2.5e8, MostAdvance = 2e9, SmallestTry = 1e6;

    // Below this, loading warp's own code takes longer than the whole run.
    private const double ShortRun = 1e5;

    private double _balance = Gift, _advance, _lifetimeCost, _costPerTick;

    /// <summary>Whether an attempt under way may go on.</summary>
    public bool HasCredit => _balance + _advance > 0;

    /// <summary>
    /// Notes what a stretch costs on the JIT, and either earns a share of that or sets it against what warp spent instead.
    /// </summary>
    public void Book(double ticks, double jitCost, double? warpCost)
    {
        if (ticks > 0) _costPerTick += (jitCost / ticks - _costPerTick) * Math.Min(1, jitCost / 1e4 + (_lifetimeCost == 0 ? 1 : 0.01));
        _lifetimeCost += jitCost;
        _balance = Math.Min(_balance + (jitCost - warpCost ?? jitCost * Share), MostSavings);
    }

    public bool IsWorthTrying(double ticksAhead)
    {
        var ahead = ticksAhead * _costPerTick;
        // Only half of the share to come is advanced, so that a chaotic start leaves enough to try again with.
        _advance = Math.Min(ahead * Share / 2, Math.Min(FirstAdvance + _lifetimeCost, MostAdvance));
        return _lifetimeCost + ahead > ShortRun && _balance + _advance > SmallestTry;
    }
}
