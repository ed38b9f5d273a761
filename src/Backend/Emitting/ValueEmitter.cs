using System.Reflection.Emit;
using Recompiler.IR;
using static System.Reflection.Emit.OpCodes;

namespace Recompiler.Backend;

/// <summary>Emits expressions where they are used. One that is used again is kept in a local until its arm ends.</summary>
internal sealed class ValueEmitter(IlWriter il, Host host)
{
    private readonly Dictionary<Value, int> _uses = [];
    private readonly Dictionary<Value, LocalBuilder> _locals = [];
    private readonly List<Value> _defined = [];

    /// <summary>Marks the start of an arm, for <see cref="Forget"/>.</summary>
    public int Depth => _defined.Count;

    public void CountUses(Block body, Value? result = null)
    {
        _uses.Clear();
        Count(result);
        body.Walk(statement => Array.ForEach(statement.Operands(), Count));
    }

    public LocalBuilder Define(Value value)
    {
        _defined.Add(value);
        return _locals[value] = il.TakeLocal();
    }

    public void Forget(int depth)
    {
        for (var index = _defined.Count - 1; index >= depth; index--)
        {
            _locals.Remove(_defined[index], out var local);
            il.Release(local!);
            _defined.RemoveAt(index);
        }
    }

    public void Push(Value value)
    {
        if (value.IsConstant) il.Int64(value.Number);
        else if (_locals.TryGetValue(value, out var local)) il.Load(local);
        else
        {
            Compute(value);
            if (_uses[value] == 1) return;
            il.Emit(Dup);
            il.Store(Define(value));
        }
    }

    /// <summary>Branches on a comparison without first making a number of it.</summary>
    public void BranchIf(Value condition, bool isSet, Label target)
    {
        if (condition.IsNegation) BranchIf(condition.A, !isSet, target);
        else if (Algebra.ExactShift(condition) is not null) BranchIf(condition.A, isSet, target);
        else if (condition.Op is Op.Equal or Op.Less)
        {
            Push(condition.A);
            Push(condition.B);
            il.Branch(condition.Op == Op.Equal ? isSet ? Beq : Bne_Un : isSet ? Blt : Bge, target);
        }
        else
        {
            Push(condition);
            il.Branch(isSet ? Brtrue : Brfalse, target);
        }
    }

    private void Count(Value? value)
    {
        if (value is null || value.IsConstant || (_uses[value] = _uses.GetValueOrDefault(value) + 1) > 1) return;
        Count(value.A);
        Count(value.B);
        Count(value.C);
    }

    private void Compute(Value value)
    {
        switch (value.Op)
        {
            case Op.Select or Op.Min or Op.Max:
                Choose(value);
                return;
            case Op.Lookup:
                var entries = ((Table)value.Target!).Entries;
                Push(value.A);
                il.Int64(entries.Length - 1);
                il.Emit(And, Ldc_I4_1, Shl);
                il.Int64(host.AddressOf(entries));
                il.Emit(Add, Conv_I, Ldind_U2, Conv_U8);
                return;
            case Op.Call:
                il.Emit(Ldarg_0);
                il.Int32(host.IndexOf(value.Target!));
                foreach (var operand in (Value[])[value.A, value.B, value.C]) Push(operand);
                il.Call(typeof(Host).GetMethod(nameof(Host.Call))!);
                return;
        }

        Push(value.A);
        Push(value.B);
        switch (value.Op)
        {
            case Op.Add: il.Emit(Add); break;
            case Op.Subtract: il.Emit(Sub); break;
            case Op.Multiply: il.Emit(Mul); break;
            case Op.Divide when value.B.Known.Low > 0: il.Emit(Div_Un); break;
            case Op.Divide: il.Call(typeof(Arithmetic).GetMethod(nameof(Arithmetic.Divide))!); break;
            case Op.And: il.Emit(And); break;
            case Op.Or: il.Emit(Or); break;
            case Op.Xor: il.Emit(Xor); break;
            case Op.Equal: il.Emit(Ceq, Conv_U8); break;
            case Op.Less: il.Emit(Clt, Conv_U8); break;
            default:
                il.Emit(Conv_I4);
                if (value.B.Known.Low < 0 || value.B.Known.High > 63)
                {
                    il.Int32(63);
                    il.Emit(And);
                }
                il.Emit(value.Op == Op.ShiftLeft ? Shl : Shr);
                break;
        }
    }

    private void Choose(Value value)
    {
        // Both operands are computed before the branch, so that whatever they leave in locals holds after it.
        var (result, other, done) = (il.TakeLocal(), il.TakeLocal(), il.NewLabel());
        Push(value.Op == Op.Select ? value.B : value.A);
        il.Store(result);
        Push(value.Op == Op.Select ? value.C : value.B);
        il.Store(other);
        if (value.Op == Op.Select) BranchIf(value.A, true, done);
        else
        {
            il.Load(result);
            il.Load(other);
            il.Branch(value.Op == Op.Min ? Ble : Bge, done);
        }
        il.Load(other);
        il.Store(result);
        il.Mark(done);
        il.Load(result);
        il.Release(other);
        il.Release(result);
    }
}
