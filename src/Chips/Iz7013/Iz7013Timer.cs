using Recompiler.Frontend.Iz7013;
using Recompiler.IR;
using static Recompiler.Frontend.Iz7013.Iz7013Cells;

namespace Recompiler.Chips.Iz7013;

/// <summary>
/// The timer and its three flags as IR. A match is stated as the count at which it comes, unwrapped, rather than as a distance:
/// then the count after a sleep is a constant wherever the settings are.
/// </summary>
internal sealed class Iz7013Timer(IrBuilder ir, Iz7013Mask mask)
{
    private static readonly Cell Count = Iz7013Cells.Timer;

    public Value Now => ir.Get(Count) + ir.Lag & 0xFFF;

    public void CatchUp(bool eventDue)
    {
        var lag = ir.TakeLag();
        ir.If(ir.Get(Mode).IsNot(Iz7013State.Halted), () =>
        {
            var end = ir.Get(Count) + lag;
            if (eventDue) Raise(Matches(), match => match < end);
            ir.Set(Count, end);
        });
    }

    /// <summary>Grants the periods up to the next flag.</summary>
    public void Grant() => ir.Grant(First(Matches()) - ir.Get(Count) + 1);

    /// <summary>Sleeps until a flag rises, and raises it.</summary>
    public void Sleep()
    {
        var matches = Matches();
        var first = First(matches);
        ir.Sleep(first - ir.Get(Count) + 1);
        ir.TakeLag();
        Raise(matches, match => match.Is(first));
        ir.Set(Count, first + 1);
    }

    private static Value First(Value[] matches) => matches.Aggregate(Value.Min);

    private void Raise(Value[] matches, Func<Value, Value> rises) =>
        ir.Set(R[7], ir.Get(R[7]) | rises(matches[0]) << 4 | rises(matches[1]) << 5 | rises(matches[2]) << 6);

    private Value[] Matches()
    {
        Value count = ir.Get(Count), r7 = ir.Get(R[7]), never = Budget.Never * 2;
        var fr1 = count + (ir.Get(Rfb0) - count & 0xFF);
        var compare = ir.Get(Rfb3) << 4;
        var fr2 = compare | (compare < count) << 12;
        var fr3 = r7.Bit(1).Pick(0xFFF, mask.Fr3FromIn8 ? never : count | 0x3FF);
        return [r7.Bit(7).Pick(never, fr1), r7.Bit(2).Pick(never, fr2), r7.Bit(3).Pick(never, fr3)];
    }
}
