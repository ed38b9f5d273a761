namespace Recompiler.IR;

/// <summary>Runs IR directly on a state block. It serves what is done now and then, such as reading or driving a pin.</summary>
internal static class Evaluator
{
    /// <summary>Runs the code to its end and returns the step that ended it.</summary>
    public static Step Run(FlatCode code, StateBlock state, FaultLog? faults, out long result)
    {
        Span<long> slots = code.Slots.Length <= 4096 ? stackalloc long[code.Slots.Length] : new long[code.Slots.Length];
        code.Slots.CopyTo(slots);
        for (var next = 0; ;)
        {
            ref readonly var step = ref code.Steps[next++];
            switch (step.Kind)
            {
                case Step.Compute: slots[step.Result] = Arithmetic.Apply(step.Op, slots[step.A], slots[step.B], slots[step.C], step.Target); break;
                case Step.Copy: slots[step.Result] = slots[step.A]; break;
                case Step.Read: slots[step.Result] = state[(Cell)step.Target!]; break;
                case Step.Write: state[(Cell)step.Target!] = slots[step.A]; break;
                case Step.ReadAt: slots[step.Result] = state[((CellArray)step.Target!)[(int)slots[step.B]]]; break;
                case Step.WriteAt: state[((CellArray)step.Target!)[(int)slots[step.B]]] = slots[step.A]; break;
                case Step.JumpIfZero: next = slots[step.A] == 0 ? step.Result : next; break;
                case Step.Jump: next = step.Result; break;
                case Step.Raise: faults?.Raise((FaultKind)step.Target!, slots[step.A], slots[step.B]); break;
                case Step.Tally: ((Counters)step.Target!).Add(slots[step.A], 1); break;
                case Step.Spend:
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
