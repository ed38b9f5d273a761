using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Chips.Boards;

/// <summary>The host's reference core, with the driver kept in step.</summary>
internal struct BoardCore<TCore>(TCore host, BoardLink link, StateBlock state, FaultLog faults) : ICore where TCore : struct, ICore
{
    public int Pc => host.Pc;
    public bool Asleep => host.Asleep;

    public void CatchUp(long ticks)
    {
        link.Advance(ticks);
        link.CarryOutputs();
        host.CatchUp(ticks);
        link.CarryOutputs();
    }

    public bool Schedule()
    {
        link.CarryInputs();
        if (link.LinesMoved) return false;

        // The host takes the next edge of /IRQ for the stop, so it neither sleeps nor grants beyond it.
        var (syncedAt, early) = (state.Budget.SyncedAt, Math.Max(state.Budget.Remaining - link.Quiet, 0));
        MoveStop(-early);
        var granted = host.Schedule();
        MoveStop(early);
        link.Advance(syncedAt - state.Budget.SyncedAt);
        if (!link.LinesMoved) return granted;

        // A reset has moved the lines. If the host went straight on to sleep, that waits until the driver has seen them.
        if (host.Asleep) state.Budget.Remaining = state.Budget.SyncedAt;
        return false;
    }

    public void Execute()
    {
        ref var budget = ref state.Budget;
        var (syncedAt, eventAt) = (budget.SyncedAt, budget.EventAt);
        host.Execute();
        if (budget.SyncedAt != syncedAt) link.Advance(syncedAt - budget.SyncedAt);
        if (budget.SyncedAt != syncedAt || budget.EventAt != eventAt || link.LinesMoved) budget.Revoke();
    }

    private readonly void MoveStop(long ticks)
    {
        ref var budget = ref state.Budget;
        budget.Remaining += ticks;
        budget.EventAt += ticks;
        budget.SyncedAt += ticks;
        faults.StopTick += ticks;
    }
}
