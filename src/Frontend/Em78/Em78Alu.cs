using Recompiler.Frontend.Instructions;
using Recompiler.IR;
using static Recompiler.Frontend.Em78.Em78Cells;
using static Recompiler.Frontend.Em78.Em78Operation;

namespace Recompiler.Frontend.Em78;

/// <summary>The EM78's arithmetic and flags as IR. Flags are set after the result is stored, since they win where that is in R3.</summary>
internal sealed class Em78Alu(IrBuilder ir)
{
    /// <summary>An instruction that works on A alone, or on A and a literal.</summary>
    public void Literal(Instruction<Em78Operation> i)
    {
        Value k = i['k'], a = ir.Get(A);
        switch (i.Operation)
        {
            case MovK: ToA(k); break;
            case ClrA: Logic(0, ToA); break;
            case OrK: Logic(a | k, ToA); break;
            case AndK: Logic(a & k, ToA); break;
            case XorK: Logic(a ^ k, ToA); break;
            case AddK: Add(k, ToA); break;
            case SubK: Subtract(k, ToA); break;
            case Daa:
                Value low = ir.Get(Dc) | (a & 0xF) > 9, high = ir.Get(C) | a > 0x99;
                ToA(a + low * 0x06 + high * 0x60);
                ir.Set(C, high);
                break;
        }
    }

    /// <summary>An instruction that names a register. Returns whether it skips.</summary>
    public Value Register(Instruction<Em78Operation> i, Func<Value> load, Action<Value> store)
    {
        var put = i.Operation is SubA or DecA or OrA or AndA or XorA or AddA or MovA or ComA or IncA or DjzA or RrcA or RlcA or SwapA or JzA
            ? ToA
            : store;
        var r = i.Operation is Store or ClrR ? 0 : load();
        switch (i.Operation)
        {
            case Store: put(ir.Get(A)); break;
            case ClrR or MovA or MovR: Logic(r, put); break;
            case OrA or OrR: Logic(r | ir.Get(A), put); break;
            case AndA or AndR: Logic(r & ir.Get(A), put); break;
            case XorA or XorR: Logic(r ^ ir.Get(A), put); break;
            case ComA or ComR: Logic(r ^ 0xFF, put); break;
            case IncA or IncR: Logic(r + 1 & 0xFF, put); break;
            case DecA or DecR: Logic(r - 1 & 0xFF, put); break;
            case AddA or AddR: Add(r, put); break;
            case SubA or SubR: Subtract(r, put); break;
            case RrcA or RrcR:
                put(r >> 1 | ir.Get(C) << 7);
                ir.Set(C, r);
                break;
            case RlcA or RlcR:
                put(r << 1 & 0xFF | ir.Get(C));
                ir.Set(C, r >> 7);
                break;
            case SwapA or SwapR: put(r << 4 & 0xF0 | r >> 4); break;
            case Bc: put(r & ~(1 << i['b'])); break;
            case Bs: put(r | 1 << i['b']); break;
            case Jbc: return !r.Bit(i['b']);
            case Jbs: return r.Bit(i['b']);
            case DjzA or DjzR:
                put(r - 1 & 0xFF);
                return r.Is(1);
            case JzA or JzR:
                put(r + 1 & 0xFF);
                return r.Is(0xFF);
        }
        return 0;
    }

    /// <summary>TBL: the sum of A and the PC's low byte.</summary>
    public Value Table(Value low)
    {
        var sum = low;
        Add(low, result => sum = result);
        return sum;
    }

    private void ToA(Value value) => ir.Set(A, value);

    private void Logic(Value result, Action<Value> put)
    {
        put(result);
        ir.Set(Z, result.Is(0));
    }

    private void Add(Value operand, Action<Value> put)
    {
        Value a = ir.Get(A), sum = operand + a;
        Logic(sum & 0xFF, put);
        ir.Set(C, sum >> 8);
        ir.Set(Dc, (operand & 0xF) + (a & 0xF) >> 4);
    }

    // The carries are 1 where there is no borrow.
    private void Subtract(Value from, Action<Value> put)
    {
        var a = ir.Get(A);
        put(from - a & 0xFF);
        ir.Set(Z, from.Is(a));
        ir.Set(C, from >= a);
        ir.Set(Dc, (from & 0xF) >= (a & 0xF));
    }
}
