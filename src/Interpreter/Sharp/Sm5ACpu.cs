using Recompiler.Frontend.Sharp;
using Recompiler.IR;
using static Recompiler.Frontend.Sharp.SharpOperation;

namespace Recompiler.Interpreter.Sharp;

/// <summary>The reference meaning of the SM500's and the SM5A's own instructions.</summary>
internal sealed unsafe class Sm5ACpu(StateBlock state, FaultLog faults, SharpProgram program, ISharpBus bus)
    : SharpCpu(state, faults, program, bus)
{
    private readonly Sm5AState* _own = state.Part<Sm5AState>(Sm5ACells.Offset);

    /// <summary>Only the SM500 has this part, and the instructions that use it.</summary>
    private readonly Sm500State* _ports = state.Part<Sm500State>(Sm500Cells.Offset);

    private int Digit => S->Bp >= 8 ? Bus.Digit(1, S->A) : Bus.Digit(0, S->A) | _own->Mf;

    public override void Wake()
    {
        base.Wake();
        _own->Cb = 0;
    }

    protected override void Return()
    {
        if (_own->Sub == 0) StackFault(FaultKind.StackUnderflow);
        Jump(_own->Cs, _own->Su, _own->Sl);
        _own->Sub = 0;
    }

    protected override bool ExecuteOwn(SharpOperation operation, int operand)
    {
        switch (operation)
        {
            case Tr when _own->Sub == 0: Jump(_own->Cb, _own->Su, operand); break;
            case Tr: Jump(Address >> 10, Address >> 6 & 15, operand); break;
            case Trs when _own->Sub == 0: Call(operand); break;
            case Trs: Jump(Address >> 10 & 1, Address >> 6 & 12 | operand >> 4, operand & 15); break;
            case Ssr: (_own->Su, S->Previous) = ((byte)operand, SharpState.AfterSsr); break;
            case UndefinedSsr:
                Raise(FaultKind.IllegalOpcode);
                S->Previous = SharpState.AfterSsr;
                break;
            case Comcb: _own->Cb ^= 1; break;
            case SetBm: S->Bm |= 4; break;
            case ResetBm: S->Bm &= 3; break;
            case Idiv: S->Div = (ushort)(Divider() % 64); break;
            case Tw: _own->W = _own->Wp; break;
            case Ptw: _own->W = _own->W >> 8 << 8 | (byte)_own->Wp; break;
            case Pdtw: _own->Wp = _own->Wp >> 8 << 8 | (byte)((int)_own->Wp << 4 | Digit); break;
            case Dtw: Shift(Digit); break;
            case ShiftLow: Shift(S->A & 7); break;
            case ShiftHigh: Shift(S->A | 8); break;
            case Comcn: S->Bp ^= 8; break;
            case Rmf: (_own->Mf, S->A) = (0, 0); break;
            case Smf: _own->Mf = 1; break;
            case Ats: _ports->S = S->A; break;
            case Exksa when (_ports->S & 2) != 0: S->A = _ports->Ks; break;
            case Exksa: _ports->Ks = S->A; break;
            case Exkfa when (_ports->S & 8) != 0: S->A = _ports->Kf; break;
            case Exkfa: _ports->Kf = S->A; break;
        }
        return false;
    }

    private void Jump(int field, int page, int step) => S->Pc = (ushort)(field << 10 | page << 6 | step);

    private void Call(int step)
    {
        var back = S->Pc;
        if (FollowsSsr) Jump(_own->Cb, _own->Su, step);
        else S->Pc = (ushort)(Variant.CallAddress + step);
        (_own->Cs, _own->Su, _own->Sl, _own->Sub) = ((byte)(back >> 10 & 1), (byte)(back >> 6 & 15), (byte)(back & 63), 1);
    }

    private void Shift(int nibble) => _own->Wp = (_own->Wp << 4 | (uint)nibble) & (1UL << 4 * Variant.DisplayGroups) - 1;
}
