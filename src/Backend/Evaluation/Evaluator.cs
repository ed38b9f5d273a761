using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>Runs IR directly on a state block. It serves what is done now and then, such as reading or driving a pin.</summary>
internal static class Evaluator
{
    // By then, interpreting has cost about as much as compiling will.
    private const int RunsBeforeCompiling = 5000;

    /// <summary>Runs the code to its end and returns the step that ended it.</summary>
    public static unsafe Step Run(FlatCode code, StateBlock state, FaultLog? faults, out long result)
    {
        if (code.Runs < RunsBeforeCompiling)
        {
            code.Runs++;
            return Run(code, state, faults, new NoWitness(), out result);
        }
        var end = code.Compiled((nint)state.Pointer, faults, out result);
        GC.KeepAlive(state);
        return end;
    }

    /// <summary>The same, a step at a time and never compiled.</summary>
    public static Step Run<TWitness>(FlatCode code, StateBlock state, FaultLog? faults, TWitness witness, out long result)
        where TWitness : struct, IWitness
    {
        Span<long> slots = code.Slots.Length <= 4096 ? stackalloc long[code.Slots.Length] : new long[code.Slots.Length];
        code.Slots.CopyTo(slots);
        for (var next = 0; ;)
        {
            ref readonly var step = ref code.Steps[next++];
            switch (step.Kind)
            {
                case Step.Compute:
                    slots[step.Result] = Arithmetic.Apply(step.Op, slots[step.A], slots[step.B], slots[step.C], step.Target);
                    break;
                case Step.Copy: slots[step.Result] = slots[step.A]; break;
                case Step.Read or Step.ReadAt:
                    var source = step.Target as Cell ?? ((CellArray)step.Target!)[(int)slots[step.B]];
                    witness.Reading(source);
                    slots[step.Result] = state[source];
                    break;
                case Step.Write or Step.WriteAt:
                    var target = step.Target as Cell ?? ((CellArray)step.Target!)[(int)slots[step.B]];
                    witness.Writing(target, slots[step.A]);
                    state[target] = slots[step.A];
                    break;
                case Step.JumpIfZero: next = slots[step.A] == 0 ? step.Result : next; break;
                case Step.Jump: next = step.Result; break;
                case Step.Raise: faults?.Raise((FaultKind)step.Target!, slots[step.A], slots[step.B]); break;
                case Step.Tally: ((Counters)step.Target!).Add(slots[step.A], (int)slots[step.B]); break;
                case Step.Spend:
                    witness.Spending(slots[step.A]);
                    state.Budget.Remaining -= slots[step.A];
                    state.Budget.Instructions += slots[step.B];
                    break;
                default:
                    result = slots[step.A];
                    return step.Kind;
            }
        }
    }
}
