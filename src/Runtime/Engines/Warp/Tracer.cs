using System.Runtime.CompilerServices;
using Recompiler.Backend;
using Recompiler.IR;

namespace Recompiler.Engines.Warp;

/// <summary>Runs the IR on the state and on its shadow at once. A value that does not depend on the start has no term.</summary>
internal sealed class Tracer(Lifter lifter, FlatProgram program, StateBlock state, FaultLog faults, Terms terms, Recorder recorder)
{
    private readonly Shadow _shadow = recorder.Shadow;
    private long[] _numbers = [];
    private Term?[] _terms = [];
    private long _length;

    /// <summary>IR steps taken: a measure of the work done.</summary>
    public long Steps { get; private set; }

    /// <summary>Runs to the end of a budget that has just begun. Returns null where the IR stops it.</summary>
    public Summary? Trace()
    {
        ref var budget = ref state.Budget;
        var instructions = budget.Instructions;
        _length = budget.Remaining;
        recorder.Reset();
        while (budget.Remaining > 0)
        {
            var next = Run(program.Schedule);
            while (next == Step.Next && budget.Slack > 0)
            {
                Pin(_shadow.Read(lifter.Pc));
                next = Run(program.Instruction((int)state[lifter.Pc]));
            }
            Run(program.CatchUp);
            if (next == Step.Stop) return null;
        }
        return recorder.Finish(_length - budget.Remaining, budget.Instructions - instructions);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Step Run(FlatCode code)
    {
        if (_numbers.Length < code.Slots.Length) (_numbers, _terms) = (new long[code.Slots.Length * 2], new Term?[code.Slots.Length * 2]);
        var (numbers, symbols) = (_numbers, _terms);
        code.Slots.CopyTo(numbers, 0);
        Array.Clear(symbols, 0, code.Slots.Length);
        for (var next = 0; ; Steps++)
        {
            ref readonly var step = ref code.Steps[next++];
            switch (step.Kind)
            {
                case Step.Compute:
                    numbers[step.Result] = Arithmetic.Apply(step.Op, numbers[step.A], numbers[step.B], numbers[step.C], step.Target);
                    if ((symbols[step.A] ?? symbols[step.B] ?? symbols[step.C]) is not null) Compute(step);
                    break;
                case Step.Copy: (numbers[step.Result], symbols[step.Result]) = (numbers[step.A], symbols[step.A]); break;
                case Step.Read: Read((Cell)step.Target!, step.Result); break;
                case Step.Write: Write((Cell)step.Target!, step.A); break;
                case Step.ReadAt: Read(((CellArray)step.Target!)[(int)Pinned(step.B)], step.Result); break;
                case Step.WriteAt: Write(((CellArray)step.Target!)[(int)Pinned(step.B)], step.A); break;
                case Step.JumpIfZero:
                    if (symbols[step.A] is { } condition) _shadow.Decide(condition, numbers[step.A] != 0);
                    if (numbers[step.A] == 0) next = step.Result;
                    break;
                case Step.Jump: next = step.Result; break;
                case Step.Raise:
                    faults.Raise((FaultKind)step.Target!, Pinned(step.A), Pinned(step.B));
                    recorder.Raise((FaultKind)step.Target!, (int)numbers[step.A], _length - numbers[step.B]);
                    break;
                case Step.Tally:
                    ((Counters)step.Target!).Add(Pinned(step.A), (int)numbers[step.B]);
                    recorder.Tally((Counters)step.Target!, numbers[step.A], (int)numbers[step.B]);
                    break;
                case Step.Spend:
                    state.Budget.Remaining -= Pinned(step.A);
                    state.Budget.Instructions += Pinned(step.B);
                    break;
                default: return step.Kind;
            }
        }
    }

    private void Compute(in FlatStep step) =>
        Keep(step.Result, _shadow.Limit(terms.Apply(step.Op, TermOf(step.A), TermOf(step.B), TermOf(step.C), step.Target)));

    private void Read(Cell cell, int slot)
    {
        _numbers[slot] = state[cell];
        if (cell.Kind != CellKind.Budget) Keep(slot, _shadow.Read(cell));
    }

    private void Write(Cell cell, int slot)
    {
        if (cell.Kind == CellKind.Budget) Pinned(slot);
        else _shadow.Write(cell, terms.Mask(TermOf(slot), cell.Mask));
        state[cell] = _numbers[slot];
    }

    private void Keep(int slot, Term term)
    {
        if (!term.IsConstant) _terms[slot] = term;
    }

    private Term TermOf(int slot) => _terms[slot] ?? terms.Constant(_numbers[slot]);

    private long Pinned(int slot)
    {
        Pin(_terms[slot]);
        return _numbers[slot];
    }

    private void Pin(Term? term)
    {
        if (term is { IsConstant: false }) _shadow.Pin(term);
    }
}
