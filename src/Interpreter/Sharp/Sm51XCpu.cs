using Recompiler.Frontend.Sharp;
using Recompiler.IR;
using static Recompiler.Frontend.Sharp.SharpOperation;

namespace Recompiler.Interpreter.Sharp;

/// <summary>The reference meaning of the SM510's, SM511's and SM512's own instructions.</summary>
internal sealed unsafe class Sm51XCpu(StateBlock state, FaultLog faults, SharpProgram program, ISharpBus bus)
    : SharpCpu(state, faults, program, bus)
{
    private readonly Sm51XState* _own = state.Part<Sm51XState>(Sm51XCells.Offset);

    /// <summary>The SM510 has neither this part nor the instructions that use it.</summary>
    private readonly Sm511State* _sm511 = state.Part<Sm511State>(Sm511Cells.Offset);

    protected override void Return()
    {
        if (_own->Depth == 0) StackFault(FaultKind.StackUnderflow);
        else _own->Depth--;
        (S->Pc, _own->St0) = (_own->St0, _own->St1);
    }

    protected override bool ExecuteOwn(SharpOperation operation, int operand)
    {
        switch (operation)
        {
            case T: S->Pc = (ushort)(Address >> 6 << 6 | operand); break;
            case Tl: S->Pc = (ushort)operand; break;
            case Tm or Tml:
                if (_own->Depth == Sm51XState.StackLevels) StackFault(FaultKind.StackOverflow);
                else _own->Depth++;
                (_own->St1, _own->St0, S->Pc) = (_own->St0, S->Pc, (ushort)operand);
                break;
            case Atpl: S->Pc = (ushort)(Address >> 4 << 4 | S->A); break;
            case Sbm: S->Previous = SharpState.AfterSbm; break;
            case Atl: _own->L = S->A; break;
            case Atx: _sm511->X = S->A; break;
            case Atfc: _own->Y = S->A; break;
            case Bdc: _own->Bc = S->C; break;
            case Rot: (S->A, S->C) = ((byte)(S->A >> 1 | S->C << 3), (byte)(S->A & 1)); break;
            case Wr or Ws:
                _own->W = (byte)(_own->W * 2 + (operation == Ws ? 1 : 0));
                if (!Variant.HasMelody) _own->S = _own->W;
                break;
            case PutStrobes: _own->S = _own->W; break;
            case Tf1: return (Divider() & 0x4000) != 0;
            case Tf4: return (Divider() & 0x0800) != 0;
            case Idiv:
                Bus.CatchUpDivider();
                if (Variant.HasMelody) Store(Bus.SettleMelody() with { Div = 0 });
                S->Div = 0;
                break;
            case Rme: _sm511->MelodyOn = 0; break;
            case Sme: _sm511->MelodyOn = 1; break;
            case Pre: Store(Bus.SettleMelody() with { Address = operand, Step = 0 }); break;
            case Tmel:
                var melody = Bus.SettleMelody();
                Store(melody with { Stopped = false });
                return melody.Stopped;
            case Clkhi: _sm511->Slow = 0; break;
            case Clklo: _sm511->Slow = 1; break;
        }
        return false;
    }

    private void Store(MelodyPosition melody) => _sm511->Melody = (ulong)melody.Bits;
}
