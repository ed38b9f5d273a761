using Recompiler.IR;
using static Recompiler.Frontend.Sharp.SharpCells;
using static Recompiler.Frontend.Sharp.Sm511Cells;
using static Recompiler.Frontend.Sharp.Sm51XCells;
using Op = Recompiler.Frontend.Sharp.SharpOperation;

namespace Recompiler.Frontend.Sharp;

/// <summary>The instructions of the SM510, SM511 and SM512 as IR.</summary>
internal sealed class Sm51XInstructionLifter(IrBuilder ir, SharpRom rom, ISharpPeripherals chip, int pc)
    : SharpInstructionLifter(ir, rom, chip, pc)
{
    protected override Value Row => Ir.Get(Bm) | Ir.Get(Previous).Is(SharpState.AfterSbm) << 2;

    protected override void Pop()
    {
        var depth = Ir.Get(Depth);
        StackFault(!depth, FaultKind.StackUnderflow);
        Ir.Set(Depth, Value.Max(depth - 1, 0));
        Ir.Set(Pc, Ir.Get(St0));
        Ir.Set(St0, Ir.Get(St1));
    }

    protected override void ClearDivider()
    {
        if (Variant.HasMelody) Ir.Set(Melody, Chip.SettleMelody(Ir).Bits(0, MelodyPosition.DivShift));
        else CatchUp();
        Ir.Set(Div, 0);
    }

    protected override void LiftOwn()
    {
        switch (I.Operation)
        {
            case Op.Sbm: End(SharpState.AfterSbm); break;
            case Op.Atpl: Ir.Set(Pc, Address & 0xFF0 | Ir.Get(A)); break;
            case Op.Atl: Ir.Set(L, Ir.Get(A)); break;
            case Op.Atx: Ir.Set(X, Ir.Get(A)); break;
            case Op.Atfc: Ir.Set(Y, Ir.Get(A)); break;
            case Op.Bdc: Ir.Set(Bc, Ir.Get(C)); break;
            case Op.Rot:
                var rotating = Ir.Get(C) << 4 | Ir.Get(A);
                Ir.Set(A, rotating >> 1);
                Ir.Set(C, rotating);
                break;
            case Op.Wr: ShiftStrobes(0); break;
            case Op.Ws: ShiftStrobes(1); break;
            case Op.PutStrobes: Ir.Set(S, Ir.Get(W)); break;
            case Op.Tf1: SkipIf(DividerNow().Bit(14)); break;
            case Op.Tf4: SkipIf(DividerNow().Bit(11)); break;
            case Op.T: Ir.Set(Pc, Address & ~63 | I['j']); break;
            case Op.Tl: Ir.Set(Pc, SharpInstructions.FarAddress(I['x'])); break;
            case Op.Tml: Call(SharpInstructions.FarAddress(I['x'])); break;
            case Op.Tm: Call(Variant.CallAddress | SharpInstructions.FarAddress(Rom.Program[I['j']])); break;
            case Op.Rme: Ir.Set(MelodyOn, 0); break;
            case Op.Sme: Ir.Set(MelodyOn, 1); break;
            case Op.Tmel: TestMelody(); break;
            case Op.Pre: Ir.Set(Melody, Chip.SettleMelody(Ir) & -1L << MelodyPosition.CountShift | I['n']); break;
            case Op.Clkhi: EndAtRate(slow: false); break;
            case Op.Clklo: EndAtRate(slow: true); break;
        }
    }

    private void Call(int target)
    {
        var depth = Ir.Get(Depth);
        StackFault(depth.Is(Sm51XState.StackLevels), FaultKind.StackOverflow);
        Ir.Set(Depth, Value.Min(depth + 1, Sm51XState.StackLevels));
        Ir.Set(St1, Ir.Get(St0));
        Ir.Set(St0, I.Next);
        Ir.Set(Pc, target);
    }

    private void ShiftStrobes(int bit)
    {
        var shifted = Ir.Get(W) << 1 | bit;
        Ir.Set(W, shifted);
        if (!Variant.HasMelody) Ir.Set(S, shifted);
    }

    private void TestMelody()
    {
        var melody = Chip.SettleMelody(Ir);
        Ir.Set(Melody, melody & ~(1L << MelodyPosition.StoppedBit));
        SkipIf(melody.Bit(MelodyPosition.StoppedBit));
    }
}
