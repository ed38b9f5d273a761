using Recompiler.Backend;
using Recompiler.IR;

namespace Recompiler.Hooks;

/// <summary>What time alone does to a chip, worked out on a copy of its state.</summary>
internal sealed class Drift
{
    private readonly FlatCode _code;
    private readonly HashSet<Cell> _cells;
    private readonly StateBlock _copy;
    private readonly long[] _start;

    public Drift(Lifter lifter)
    {
        _code = new FlatCode(IrBuilder.Build(lifter.Drift));
        _cells = [.. CellsOf(_code, Step.Write, Step.WriteAt), .. Budget.Cells];
        _copy = new StateBlock(lifter.Layout);
        _start = new long[_copy.Words.Length];
    }

    public bool Moves(Cell cell) => _cells.Contains(cell);

    public static IEnumerable<Cell> CellsOf(FlatCode code, Step direct, Step indexed) => code.Steps
        .SelectMany(step => step.Kind == direct ? [(Cell)step.Target!] : step.Kind == indexed ? ((CellArray)step.Target!).Cells : []);

    public void StartFrom(StateBlock state) => state.Words.CopyTo(_start);

    /// <summary>The state this long after the start, if the CPU does nothing.</summary>
    public StateBlock After(long ticks)
    {
        _start.CopyTo(_copy.Words);
        _copy.Budget.SyncedAt += ticks;
        Evaluator.Run(_code, _copy, null, out _);
        return _copy;
    }

    /// <summary>Whether time can change a value, while the cells that it does not move stay as they are.</summary>
    public bool CanChange(Observation signal, StateBlock state)
    {
        // Null stands for whatever time may bring.
        var slots = Array.ConvertAll(signal.Code.Slots, value => (long?)value);
        for (var next = 0; ;)
        {
            var step = signal.Code.Steps[next++];
            long? a = slots[step.A], b = slots[step.B], c = slots[step.C];
            switch (step.Kind)
            {
                case Step.Compute: slots[step.Result] = Compute(step, a, b, c); break;
                case Step.Copy: slots[step.Result] = a; break;
                case Step.Read: slots[step.Result] = Read((Cell)step.Target!); break;
                case Step.ReadAt: slots[step.Result] = b is { } index ? Read(((CellArray)step.Target!)[(int)index]) : null; break;
                case Step.JumpIfZero when a is not null: next = a == 0 ? step.Result : next; break;
                case Step.Jump: next = step.Result; break;
                default: return a is null;
            }
        }

        long? Read(Cell cell) => Moves(cell) ? null : state[cell];
    }

    private static long? Compute(FlatStep step, long? a, long? b, long? c) => (step.Op, a, b, c) switch
    {
        (_, { } x, { } y, { } z) => Arithmetic.Apply(step.Op, x, y, z, step.Target),
        (Op.And or Op.Multiply, 0, _, _) or (Op.And or Op.Multiply, _, 0, _) => 0,
        (Op.Select, not null, _, _) => a != 0 ? b : c,
        _ => null,
    };
}
