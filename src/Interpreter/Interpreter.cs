using System.Runtime.CompilerServices;
using Recompiler.IR;

namespace Recompiler.Interpreter;

/// <summary>Runs a core on the budget of its state block.</summary>
internal abstract class ChipInterpreter(int slowness)
{
    /// <summary>How many times as long as a bare core's its steps take. The slower it is, the sooner compiling pays.</summary>
    public int Slowness => slowness;

    /// <summary>
    /// Runs to the stop and returns true, with the peripherals up to date; or returns false where the probe or the IR stops it.
    /// </summary>
    public abstract bool Run<TProbe>(ref TProbe probe) where TProbe : struct, IProbe;

    /// <summary>
    /// Takes up to this many steps in code that needs no compiling, at a fraction of the speed, and counts them off.
    /// Returns true at the stop; otherwise <see cref="Run"/> goes on from there.
    /// </summary>
    public virtual bool RunOpening(ref int steps) => false;

    /// <summary>Brings the peripherals up to date after a probe has stopped the run.</summary>
    public abstract void CatchUp();

    /// <summary>An interpreter of this one's core inside another, such as a board's.</summary>
    public virtual ChipInterpreter Inside(ICoreWrapper wrapper) => throw new NotSupportedException("Only a core can be wrapped");

    protected static bool RunOpening(ICore core, ref Budget budget, ref int steps)
    {
        for (; steps > 0; steps--)
        {
            core.CatchUp(budget.TakeLag());
            if (budget.Remaining <= 0) return true;
            if (!core.Schedule()) continue;
            do core.Execute();
            while (--steps > 0 && budget.Remaining > budget.EventAt);
        }
        return false;
    }
}

internal sealed unsafe class Interpreter<TCore>(TCore reference, StateBlock state, int slowness = 1) : ChipInterpreter(slowness)
    where TCore : struct, ICore
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Run<TProbe>(ref TProbe probe)
    {
        var core = reference;
        var budget = (Budget*)state.Pointer;
        while (true)
        {
            core.CatchUp(budget->TakeLag());
            if (budget->Remaining <= 0) return true;
            if (typeof(TProbe) != typeof(NoProbe) && core.Asleep)
            {
                // Nothing has happened since catching up, which is all that slack at a scheduler site promises.
                budget->Grant(1);
                if (probe.StopsAt(Site.At(core.Pc, scheduler: true))) return false;
            }
            if (!core.Schedule()) continue;
            do
            {
                if (probe.StopsAt(Site.At(core.Pc, scheduler: false))) return false;
                core.Execute();
            }
            while (budget->Remaining > budget->EventAt);
        }
    }

    public override bool RunOpening(ref int steps) => RunOpening(reference, ref state.Budget, ref steps);

    public override ChipInterpreter Inside(ICoreWrapper wrapper) => wrapper.Wrap(reference);

    public override void CatchUp()
    {
        var core = reference;
        core.CatchUp(state.Budget.TakeLag());
    }
}
