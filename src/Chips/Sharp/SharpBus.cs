using Recompiler.Frontend.Sharp;
using Recompiler.Interpreter.Sharp;
using Recompiler.IR;

namespace Recompiler.Chips.Sharp;

/// <summary>The reference meaning of the divider and the key matrix.</summary>
internal sealed unsafe class SharpBus(StateBlock state, SharpVariant variant, SharpMask mask, MelodyController melody) : ISharpBus
{
    private readonly SharpState* _s = state.Part<SharpState>();

    public bool ReportsStackFaults => mask.ReportsStackFaults;

    private Sm511State* Sm511 => state.Part<Sm511State>(Sm511Cells.Offset);

    public int Digit(int cn, int a) => mask.Digits[cn * 16 + a];

    public int ReadK()
    {
        int k = _s->PinsK, high = !variant.IsGroup5A ? state.Part<Sm51XState>(Sm51XCells.Offset)->S : variant.InvertsR ? ~_s->R : _s->R;
        for (var row = 0; _s->Keys != 0 && row < mask.Strobes.Length; row++)
            if (mask.Strobes[row] == SharpMask.Fixed || (high & 1 << mask.Strobes[row]) != 0) k |= (int)(_s->Keys >> row * 4 & 15);
        return k;
    }

    public void CatchUpDivider(int further = 0) => Advance(state.Budget.TakeLag() + further);

    public MelodyPosition SettleMelody()
    {
        CatchUpDivider();
        var now = melody.At(MelodyPosition.From((long)Sm511->Melody), (long)Sm511->MelodySeconds, _s->Div);
        Sm511->MelodySeconds = 0;
        return now;
    }

    public void Advance(long clocks)
    {
        var (seconds, count) = Math.DivRem(_s->Div + clocks, SharpState.DividerPeriod);
        _s->Div = (ushort)count;
        if (seconds == 0) return;
        _s->Gamma = 1;
        if (variant.HasMelody) Sm511->MelodySeconds += (ulong)seconds;
    }
}
