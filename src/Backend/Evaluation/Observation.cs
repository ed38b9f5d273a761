using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>
/// Something seen from outside a chip, such as a pin's level, as IR that only reads. It expects the peripherals to be
/// up to date. Being IR, it can also be built into other code: a board's wiring, or a stop condition that warp watches.
/// </summary>
internal sealed class Observation(Func<IrBuilder, Value> lift)
{
    private FlatCode? _code;

    public static Observation Always { get; } = new(_ => 1);

    public static Observation Of(Cell cell) => new(ir => ir.Get(cell));

    public FlatCode Code => _code ??= Flatten();

    /// <summary>Every cell that it may read.</summary>
    public IReadOnlySet<Cell> Cells => field ??= Code.Steps
        .SelectMany(step => step.Target switch { Cell cell => [cell], CellArray array => array.Cells, _ => [] }).ToHashSet();

    public Value Lift(IrBuilder ir) => lift(ir);

    public long Evaluate(StateBlock state)
    {
        Evaluator.Run(Code, state, null, out var result);
        return result;
    }

    private FlatCode Flatten()
    {
        Value? result = null;
        var block = IrBuilder.Build(ir => result = lift(ir));
        return new FlatCode(block, result);
    }
}
