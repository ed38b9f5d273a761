namespace Recompiler.IR;

/// <summary>
/// The head of every state block: how far the current run may go. Times are chip ticks, counted down to the stop.
/// A chip never sees absolute time, only ticks that have passed, so equal states have equal futures.
/// </summary>
internal struct Budget
{
    /// <summary>Longer than any run.</summary>
    public const long Never = 1L << 60;

    public const int Size = 40;

    public static readonly Cell RemainingCell = new("remaining", 0, 8, long.MaxValue, CellKind.Budget);
    public static readonly Cell EventAtCell = new("eventAt", 8, 8, long.MaxValue, CellKind.Budget);
    public static readonly Cell SyncedAtCell = new("syncedAt", 16, 8, long.MaxValue, CellKind.Budget);
    public static readonly Cell InstructionsCell = new("instructions", 24, 8, long.MaxValue, CellKind.Budget);
    public static readonly Cell LeaptCell = new("leapt", 32, 8, long.MaxValue, CellKind.Budget);
    public static readonly Cell[] Cells = [RemainingCell, EventAtCell, SyncedAtCell, InstructionsCell, LeaptCell];

    /// <summary>Ticks until the stop. Negative once the last instruction has run past it.</summary>
    public long Remaining;

    /// <summary>Instructions may start while <see cref="Remaining"/> is above this; then the scheduler must look.</summary>
    public long EventAt;

    /// <summary><see cref="Remaining"/> when the peripherals' cells were last brought up to date.</summary>
    public long SyncedAt;

    public long Instructions;

    /// <summary>Those of the instructions that a lifter took in closed form, at next to no cost. Only estimates of cost read it.</summary>
    public long Leapt;

    /// <summary>Ticks that the peripherals' cells are behind.</summary>
    public readonly long Lag => SyncedAt - Remaining;

    /// <summary>Ticks until the scheduler must look.</summary>
    public readonly long Slack => Remaining - EventAt;

    public void Begin(long ticks) => Remaining = EventAt = SyncedAt = ticks;

    /// <summary>Returns <see cref="Lag"/> and clears it: the caller advances the peripherals by that much.</summary>
    public long TakeLag()
    {
        var lag = Lag;
        SyncedAt = Remaining;
        return lag;
    }

    /// <summary>Promises that the scheduler has nothing to do for this many ticks.</summary>
    public void Grant(long ticks) => EventAt = Math.Max(Remaining - ticks, 0);

    /// <summary>Sends the next step to the scheduler.</summary>
    public void Revoke() => EventAt = Remaining;

    /// <summary>Accounts for one instruction.</summary>
    public void Retire(long ticks)
    {
        Remaining -= ticks;
        Instructions++;
    }

    /// <summary>Lets time pass, but not beyond the stop.</summary>
    public void Sleep(long ticks) => Remaining -= Math.Min(ticks, Remaining);
}
