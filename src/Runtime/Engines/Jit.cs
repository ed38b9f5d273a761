using System.Runtime.CompilerServices;
using Recompiler.Backend;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>Runs compiled code wherever there is a way into it, and the interpreter in between.</summary>
internal sealed class Jit(Lifter lifter, ChipInterpreter interpreter, Simulation simulation, EngineSettings settings)
{
    // How many times slower the IR is interpreted than a reference core.
    private const int IrSlowness = 12;

    private readonly StateBlock _state = simulation.State;

    // This near an event, compiled code declines to run. That is no reason to compile more.
    private readonly long _nearEvent = settings.Eager ? 0 : simulation.Chip.ShortestInstruction * GuardMerging.Reach;

    public CodeCache Cache { get; } = new(lifter, simulation.State, simulation.Faults, settings.Optimizations, settings.Eager,
        missCost: interpreter is IrInterpreter && !settings.Eager ? IrSlowness : 1)
    { AfterPasses = settings.AfterPasses };

    /// <summary>Runs to the end of the budget and returns true; or returns false where the IR stops it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run()
    {
        ref var budget = ref _state.Budget;
        var probe = new EntryProbe(Cache, _state, _nearEvent);
        while (true)
        {
            probe.Found = null;
            if (interpreter.Run(ref probe)) return true;
            if (probe.Found is not { } entry) return false;

            long instructions = budget.Instructions, leapt = budget.Leapt, remaining = budget.Remaining;
            var exit = RunCompiled(entry);
            Cache.Executed += budget.Instructions - instructions - (budget.Leapt - leapt);
            simulation.Statistics.Compiled += budget.Instructions - instructions;
            if (exit == LeaveReason.Stop) return false;
            probe.DeclinesAt = remaining;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LeaveReason RunCompiled(Entry entry)
    {
        while (true)
        {
            var remaining = _state.Budget.Remaining;
            var exit = entry.Region.Run(_state, entry.Index);
            if (exit.Reason is LeaveReason.Budget or LeaveReason.Stop || _state.Budget.Remaining == remaining) return exit.Reason;
            if (exit.Reason == LeaveReason.UnknownTarget) Cache.MissJump(exit.Site);
            var site = exit.Reason == LeaveReason.Uncompiled ? exit.Site : Site.At((int)_state[lifter.Pc], scheduler: false);
            if (Cache.Find(site) is { } next)
            {
                entry = next;
                continue;
            }
            // The interpreter shows a scheduler's site to the probe only in sleep.
            if (Site.IsScheduler(site) && _state.Budget.Slack > 0) Cache.Miss(site);
            return exit.Reason;
        }
    }

    private struct EntryProbe(CodeCache cache, StateBlock state, long nearEvent) : IProbe
    {
        public Entry? Found;

        /// <summary>When compiled code was last entered. If no time has gone by since, the next step is the interpreter's.</summary>
        public long DeclinesAt;

        private bool _ranInstruction;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool StopsAt(int site)
        {
            if (cache.Find(site) is { } entry && state.Budget.Remaining != DeclinesAt)
            {
                (Found, _ranInstruction) = (entry, false);
                return true;
            }
            // Compiled code sleeps and wakes in one step, so the state at the end of a sleep would only mislead it.
            if (Site.IsScheduler(site) ? _ranInstruction : state.Budget.Slack > nearEvent) cache.Miss(site);
            _ranInstruction = !Site.IsScheduler(site);
            return false;
        }
    }
}
