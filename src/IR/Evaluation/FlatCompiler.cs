using System.Reflection;
using System.Reflection.Emit;
using static System.Reflection.Emit.OpCodes;

namespace Recompiler.IR;

/// <summary>Does what <see cref="Evaluator"/> does, on the state block at that address.</summary>
internal delegate Step CompiledSteps(nint state, FaultLog? faults, out long result);

/// <summary>
/// Turns flat code into IL step for step, with no pass. It serves what lies between the JIT's regions when runs are
/// short and many: driving a pin, catching up, the last instructions before a stop.
/// </summary>
internal sealed class FlatCompiler
{
    private readonly FlatCode _code;
    private readonly ILGenerator _il;
    private readonly LocalBuilder?[] _locals;
    private readonly Dictionary<int, Label> _labels = [];

    private FlatCompiler(FlatCode code, ILGenerator il)
    {
        (_code, _il, _locals) = (code, il, new LocalBuilder?[code.Slots.Length]);
        foreach (var step in code.Steps)
        {
            if (step.Kind is Step.Jump or Step.JumpIfZero) _labels.TryAdd(step.Result, il.DefineLabel());
            if (step.Kind is Step.Compute or Step.Copy or Step.Read or Step.ReadAt) _locals[step.Result] ??= il.DeclareLocal(typeof(long));
        }
    }

    public static CompiledSteps Compile(FlatCode code)
    {
        Type[] parameters = [typeof(FlatCode), typeof(nint), typeof(FaultLog), typeof(long).MakeByRefType()];
        var method = new DynamicMethod("steps", typeof(Step), parameters, typeof(FlatCompiler), skipVisibility: true);
        var compiler = new FlatCompiler(code, method.GetILGenerator());
        for (var index = 0; index < code.Steps.Length; index++) compiler.Emit(index);
        return method.CreateDelegate<CompiledSteps>(code);
    }

    private static long Apply(long a, long b, long c, FlatCode code, int step) =>
        Arithmetic.Apply(code.Steps[step].Op, a, b, c, code.Steps[step].Target);

    private static long Select(long condition, long ifSet, long ifZero) => condition != 0 ? ifSet : ifZero;

    private static void Raise(FaultLog? faults, long pc, long remaining, FlatCode code, int step) =>
        faults?.Raise((FaultKind)code.Steps[step].Target!, pc, remaining);

    private static void Tally(long index, FlatCode code, int step) => ((Counters)code.Steps[step].Target!).Add(index, 1);

    private void Emit(int index)
    {
        if (_labels.TryGetValue(index, out var label)) _il.MarkLabel(label);
        var step = _code.Steps[index];
        switch (step.Kind)
        {
            case Step.Compute: Compute(step, index); break;
            case Step.Copy: Push(step.A); break;
            case Step.Read or Step.ReadAt: Load(Address(step).Size); break;
            case Step.Write or Step.WriteAt: Store(step); break;
            case Step.Jump: _il.Emit(Br, _labels[step.Result]); break;
            case Step.JumpIfZero:
                Push(step.A);
                _il.Emit(Brfalse, _labels[step.Result]);
                break;
            case Step.Raise:
                _il.Emit(Ldarg_2);
                Push(step.A, step.B);
                CallForStep(nameof(Raise), index);
                break;
            case Step.Tally:
                Push(step.A);
                CallForStep(nameof(Tally), index);
                break;
            case Step.Spend:
                Adjust(Budget.RemainingCell, Sub, step.A);
                Adjust(Budget.InstructionsCell, Add, step.B);
                break;
            default:
                _il.Emit(Ldarg_3);
                Push(step.A);
                _il.Emit(Stind_I8);
                _il.Emit(Ldc_I4, (int)step.Kind);
                _il.Emit(Ret);
                break;
        }
        if (step.Kind is Step.Compute or Step.Copy or Step.Read or Step.ReadAt) _il.Emit(Stloc, _locals[step.Result]!);
    }

    private void Compute(FlatStep step, int index)
    {
        Push(step.A, step.B);
        OpCode[]? plain = step.Op switch
        {
            Op.Add => [Add],
            Op.Subtract => [Sub],
            Op.Multiply => [Mul],
            Op.And => [And],
            Op.Or => [Or],
            Op.Xor => [Xor],
            Op.Equal => [Ceq, Conv_I8],
            Op.Less => [Clt, Conv_I8],
            _ => null,
        };
        if (plain is not null) Emit(plain);
        else if (step.Op is Op.ShiftLeft or Op.ShiftRight)
        {
            _il.Emit(Ldc_I8, 63L);
            Emit(And, Conv_I4, step.Op == Op.ShiftLeft ? Shl : Shr);
        }
        else if (step.Op is Op.Min or Op.Max) _il.Emit(Call, typeof(Math).GetMethod($"{step.Op}", [typeof(long), typeof(long)])!);
        else
        {
            Push(step.C);
            if (step.Op == Op.Select) CallHelper(nameof(Select));
            else CallForStep(nameof(Apply), index);
        }
    }

    private (int Size, long Mask) Address(FlatStep step)
    {
        var cell = step.Target as Cell ?? ((CellArray)step.Target!)[0];
        Address(cell);
        if (step.Target is CellArray)
        {
            Push(step.B);
            _il.Emit(Ldc_I8, (long)cell.Size);
            Emit(Mul, Conv_I, Add);
        }
        return (cell.Size, cell.Mask);
    }

    private void Address(Cell cell)
    {
        _il.Emit(Ldarg_1);
        _il.Emit(Ldc_I4, cell.Offset);
        _il.Emit(Add);
    }

    private void Load(int size) => Emit(size switch { 1 => Ldind_U1, 2 => Ldind_U2, 4 => Ldind_U4, _ => Ldind_I8 }, Conv_U8);

    private void Store(FlatStep step)
    {
        var (size, mask) = Address(step);
        Push(step.A);
        _il.Emit(Ldc_I8, mask);
        Emit(And, size == 8 ? Nop : Conv_I4, size switch { 1 => Stind_I1, 2 => Stind_I2, 4 => Stind_I4, _ => Stind_I8 });
    }

    private void Adjust(Cell cell, OpCode operation, int slot)
    {
        Address(cell);
        Emit(Dup, Ldind_I8);
        Push(slot);
        Emit(operation, Stind_I8);
    }

    private void Push(params ReadOnlySpan<int> slots)
    {
        foreach (var slot in slots)
        {
            if (_locals[slot] is { } local) _il.Emit(Ldloc, local);
            else _il.Emit(Ldc_I8, _code.Slots[slot]);
        }
    }

    private void Emit(params ReadOnlySpan<OpCode> codes)
    {
        foreach (var code in codes) _il.Emit(code);
    }

    private void CallForStep(string helper, int step)
    {
        _il.Emit(Ldarg_0);
        _il.Emit(Ldc_I4, step);
        CallHelper(helper);
    }

    private void CallHelper(string name) =>
        _il.Emit(Call, typeof(FlatCompiler).GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)!);
}
