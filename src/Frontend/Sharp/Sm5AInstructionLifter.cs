using Recompiler.IR;
using static Recompiler.Frontend.Sharp.SharpCells;
using static Recompiler.Frontend.Sharp.Sm5ACells;
using Op = Recompiler.Frontend.Sharp.SharpOperation;

namespace Recompiler.Frontend.Sharp;

/// <summary>The instructions of the SM500 and the SM5A as IR.</summary>
internal sealed class Sm5AInstructionLifter(IrBuilder ir, SharpRom rom, ISharpPeripherals chip, int pc)
    : SharpInstructionLifter(ir, rom, chip, pc)
{
    protected override Value Row => Ir.Get(Bm);

    public static Value Stack(IrBuilder ir) => ir.Get(Cs) << 10 | ir.Get(Su) << 6 | ir.Get(Sl);

    public static void SetStack(IrBuilder ir, int address)
    {
        ir.Set(Cs, address >> 10);
        ir.Set(Su, address >> 6);
        ir.Set(Sl, address);
    }

    protected override void Pop()
    {
        StackFault(!Ir.Get(Sub), FaultKind.StackUnderflow);
        Ir.Set(Pc, Stack(Ir));
        Ir.Set(Sub, 0);
    }

    protected override void ClearDivider()
    {
        CatchUp();
        Ir.Set(Div, Ir.Get(Div) & 0x3F);
    }

    protected override void LiftOwn()
    {
        switch (I.Operation)
        {
            case Op.SetBm: Ir.Set(Bm, Ir.Get(Bm) | 4); break;
            case Op.ResetBm: Ir.Set(Bm, Ir.Get(Bm) & 3); break;
            case Op.Tw: Ir.Set(W, Ir.Get(Wp)); break;
            case Op.Ptw: Ir.Set(W, Ir.Get(W) & ~0xFF | Ir.Get(Wp) & 0xFF); break;
            case Op.Dtw: ShiftIn(Digit(), Variant.DisplayGroups); break;
            case Op.Pdtw: ShiftIn(Digit(), groups: 2); break;
            case Op.ShiftLow: ShiftIn(Ir.Get(A) & 7, Variant.DisplayGroups); break;
            case Op.ShiftHigh: ShiftIn(Ir.Get(A) | 8, Variant.DisplayGroups); break;
            case Op.Comcn: Ir.Set(Bp, Ir.Get(Bp) ^ 8); break;
            case Op.Rmf:
                Ir.Set(Mf, 0);
                Ir.Set(A, 0);
                break;
            case Op.Smf: Ir.Set(Mf, 1); break;
            case Op.Comcb: Ir.Set(Cb, !Ir.Get(Cb)); break;
            case Op.Ssr:
                Ir.Set(Su, I['p']);
                End(SharpState.AfterSsr);
                break;
            case Op.UndefinedSsr:
                Ir.Raise(FaultKind.IllegalOpcode, Address);
                End(SharpState.AfterSsr);
                break;
            case Op.Tr: Ir.Set(Pc, Ir.Get(Sub).Pick(Address & ~63, SelectedPage()) | I['j']); break;
            case Op.Trs: Ir.If(Ir.Get(Sub), () => Ir.Set(Pc, Address & 0x700 | I['j'] >> 4 << 6 | I['j'] & 15), Call); break;
            case Op.Ats: Ir.Set(Sm500Cells.S, Ir.Get(A)); break;
            case Op.Exksa: ExchangePort(Sm500Cells.Ks, directionBit: 1); break;
            case Op.Exkfa: ExchangePort(Sm500Cells.Kf, directionBit: 3); break;
        }
    }

    private Value SelectedPage() => Ir.Get(Cb) << 10 | Ir.Get(Su) << 6;

    private void Call()
    {
        Ir.Set(Pc, Ir.Get(Previous).Is(SharpState.AfterSsr).Pick(SelectedPage(), Variant.CallAddress) | I['j']);
        SetStack(Ir, I.Next);
        Ir.Set(Sub, 1);
    }

    private Value Digit()
    {
        var cn = Ir.Get(Bp).Bit(3);
        return Value.Lookup(Chip.Digits, cn << 4 | Ir.Get(A)) | Ir.Get(Mf) & !cn;
    }

    private void ShiftIn(Value nibble, int groups)
    {
        var (before, moving) = (Ir.Get(Wp), (1L << groups * 4) - 1);
        Ir.Set(Wp, before & ~moving | before << 4 & moving | nibble);
    }

    private void ExchangePort(Cell port, int directionBit) =>
        Ir.If(Ir.Get(Sm500Cells.S).Bit(directionBit), () => Ir.Set(A, Ir.Get(port)), () => Ir.Set(port, Ir.Get(A)));
}
