using Recompiler.Backend;
using Recompiler.IR;

namespace Recompiler.Interpreter;

/// <summary>
/// Runs a lifter's IR a block at a time, with no pass. It is slow, and no reference: it serves lifters that were
/// instrumented, and tells a lifter's fault from the JIT's.
/// </summary>
internal sealed class IrInterpreter(Lifter lifter, StateBlock state, FaultLog faults) : ChipInterpreter(slowness: 12)
{
    private readonly FlatProgram _program = new(lifter);

    public override bool Run<TProbe>(ref TProbe probe)
    {
        ref var budget = ref state.Budget;
        while (true)
        {
            CatchUp();
            if (budget.Remaining <= 0) return true;
            if (typeof(TProbe) != typeof(NoProbe))
            {
                budget.Grant(1);
                if (probe.StopsAt(Site.At((int)state[lifter.Pc], scheduler: true))) return false;
            }
            var next = Evaluator.Run(_program.Schedule, state, faults, out _);
            while (next == Step.Next && budget.Slack > 0)
            {
                var pc = (int)state[lifter.Pc];
                if (probe.StopsAt(Site.At(pc, scheduler: false))) return false;
                next = Evaluator.Run(_program.Instruction(pc), state, faults, out _);
            }
            if (next == Step.Stop) return false;
        }
    }

    public override void CatchUp() => Evaluator.Run(_program.CatchUp, state, faults, out _);
}
