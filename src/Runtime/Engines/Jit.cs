using System.Runtime.CompilerServices;
using Recompiler.Backend;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>Runs compiled code wherever there is a way into it, and the interpreter in between.</summary>
internal sealed class Jit(Lifter lifter, ChipInterpreter interpreter, Simulation simulation, EngineSettings settings,
    Func<double> runAhead)
{
    private readonly StateBlock _state = simulation.State;

    // This near an event, compiled code declines to run. That is no reason to compile more.
    private readonly long _nearEvent = settings.Eager ? 0 : simulation.Chip.ShortestInstruction * GuardMerging.Reach;

    public CodeCache Cache { get; } = new(lifter, simulation.State,
        settings.Eager ? new EagerPolicy() : new ThriftyPolicy(missCost: interpreter.Slowness, runAhead), settings.Compiler);

    /// <summary>Runs to the end of the budget and returns true; or returns false where the IR stops it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run()
    {
        ref var budget = ref _state.Budget;
        var probe = new EntranceProbe(Cache, _state, _nearEvent);
        while (true)
        {
            probe.Found = null;
            if (interpreter.Run(ref probe)) return true;
            if (probe.Found is not { } entrance) return false;

            long instructions = budget.Instructions, leapt = budget.Leapt, remaining = budget.Remaining;
            var exit = RunCompiled(entrance);
            Cache.Ran(budget.Instructions - instructions, budget.Leapt - leapt);
            simulation.Statistics.Compiled += budget.Instructions - instructions;
            if (exit == LeaveReason.Stop) return false;
            probe.DeclinesAt = remaining;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LeaveReason RunCompiled(Entrance entrance)
    {
        while (true)
        {
            var remaining = _state.Budget.Remaining;
            var exit = entrance.Region.Run(_state, simulation.Faults, entrance.Index);
            if (exit.Reason is LeaveReason.Budget or LeaveReason.Stop || _state.Budget.Remaining == remaining) return exit.Reason;
            if (exit.Reason == LeaveReason.UnknownTarget) Cache.MissJump(exit.Site);
            var site = exit.Reason == LeaveReason.Uncompiled ? exit.Site : Site.At((int)_state[lifter.Pc], scheduler: false);
            if (Cache.Find(site) is { } next)
            {
                entrance = next;
                continue;
            }
            // The interpreter shows a scheduler's site to the probe only in sleep.
            if (Site.IsScheduler(site) && _state.Budget.Slack > 0) Cache.Miss(site);
            return exit.Reason;
        }
    }

    private struct EntranceProbe(CodeCache cache, StateBlock state, long nearEvent) : IProbe
    {
        public Entrance? Found;

        /// <summary>When compiled code was last entered. If no time has gone by since, the next step is the interpreter's.</summary>
        public long DeclinesAt;

        // The instruction that the interpreter has just run, if any.
        private int _previous = Site.None;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool StopsAt(int site)
        {
            if (cache.Find(site) is { } entrance && state.Budget.Remaining != DeclinesAt)
            {
                (Found, _previous) = (entrance, Site.None);
                return true;
            }
            // Compiled code sleeps and wakes in one step, so the state at the end of a sleep would only mislead it.
            if (Site.IsScheduler(site) ? _previous != Site.None : state.Budget.Slack > nearEvent) cache.Miss(site, _previous);
            _previous = Site.IsScheduler(site) ? Site.None : site;
            return false;
        }
    }
}
