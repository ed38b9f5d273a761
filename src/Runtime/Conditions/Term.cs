using Recompiler.Backend;
using Recompiler.IR;

namespace Recompiler.Conditions;

/// <summary>
/// Part of a condition. <see cref="Lift"/> takes a bit for each kind of fault that the condition names, set if it was raised.
/// </summary>
internal sealed record Term(Func<IrBuilder, long, Value> Lift, long? Constant = null)
{
    public static Term Number(long number) => new((_, _) => number, number);

    public static Term Of(Observation observation) => new((ir, _) => observation.Lift(ir));

    public Term Map(Func<Value, Value> operation) =>
        Constant is { } number ? Number(operation(number).Number) : new((ir, faults) => operation(Lift(ir, faults)));

    public Term Combine(Term right, Func<Value, Value, Value> operation) => (Constant, right.Constant) is ({ } a, { } b)
        ? Number(operation(a, b).Number)
        : new((ir, faults) => operation(Lift(ir, faults), right.Lift(ir, faults)));

    public Term And(Term right) => Choose(right.Map(value => value.IsNot(0)), Number(0));

    public Term Or(Term right) => Choose(Number(1), right.Map(value => value.IsNot(0)));

    // A branch and not a select, so that warp need not follow the cells of the arm that is not taken.
    private Term Choose(Term ifSet, Term ifZero) =>
        new((ir, faults) => ir.Choose(Lift(ir, faults).IsNot(0), () => ifSet.Lift(ir, faults), () => ifZero.Lift(ir, faults)));
}
