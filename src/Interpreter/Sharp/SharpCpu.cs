using System.Runtime.CompilerServices;
using Recompiler.Frontend.Sharp;
using Recompiler.IR;
using static Recompiler.Frontend.Sharp.SharpOperation;

namespace Recompiler.Interpreter.Sharp;

/// <summary>What the CPU needs of the chip around it.</summary>
internal interface ISharpBus
{
    bool ReportsStackFaults { get; }

    /// <summary>The segment decoder's strokes for a value of A.</summary>
    int Digit(int cn, int a);

    int ReadK();

    /// <summary>Brings the divider up to the present instruction, and then this many clocks further.</summary>
    void CatchUpDivider(int further = 0);

    /// <summary>Brings the divider and the melody controller up to date. The caller stores the controller back.</summary>
    MelodyPosition SettleMelody();
}

/// <summary>The reference meaning of the instructions that the whole family shares. A subclass adds those of a group.</summary>
internal abstract unsafe class SharpCpu(StateBlock state, FaultLog faults, SharpProgram program, ISharpBus bus)
{
    private readonly Budget* _budget = (Budget*)state.Pointer;
    private readonly SharpState* _s = state.Part<SharpState>();
    private readonly byte* _slow = program.Variant.HasMelody ? &state.Part<Sm511State>(Sm511Cells.Offset)->Slow : null;
    private readonly int[] _ramMap = program.RamMap;
    private int _address;
    private byte _previous;
    private byte _nowhere;

    public int ClocksPerCycle
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _slow is null ? 2 : 2 << *_slow;
    }

    protected SharpState* S => _s;
    protected SharpVariant Variant { get; } = program.Variant;
    protected ISharpBus Bus => bus;

    /// <summary>The address of the instruction being run. The PC has already moved on.</summary>
    protected int Address => _address;

    protected bool FollowsSsr => _previous == SharpState.AfterSsr;

    private ref byte M
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var index = _ramMap[(_previous == SharpState.AfterSbm ? 0x40 : 0) | _s->Bm << 4 | _s->Bl];
            return ref index >= 0 ? ref _s->Ram[index] : ref Unmapped();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step()
    {
        var s = _s;
        var instruction = program[_address = s->Pc];
        if (instruction.OutsideRom) Raise(FaultKind.OutsideRom);
        int rate = ClocksPerCycle, mode = s->Mode, cycles = instruction.Cycles;
        _previous = s->Previous;
        s->Pc = (ushort)instruction.Next;
        s->Previous = SharpState.AfterOther;
        if (s->Skip != 0) (s->Skip, cycles) = (0, instruction.Bytes);
        else if (Execute(instruction.Operation, instruction.Operand)) s->Skip = 1;

        if (mode == SharpState.Running && rate == ClocksPerCycle) _budget->Retire(cycles * rate);
        else RetireOutOfStep(cycles, rate, woken: mode == SharpState.Woken);
    }

    public virtual void Wake() => _s->Pc = (ushort)Variant.WakeAddress;

    /// <summary>Runs an instruction of one group, and returns whether the next is skipped.</summary>
    protected abstract bool ExecuteOwn(SharpOperation operation, int operand);

    protected abstract void Return();

    protected void Raise(FaultKind kind) => faults.Raise(kind, _address, _budget->Remaining);

    protected void StackFault(FaultKind kind)
    {
        if (bus.ReportsStackFaults) Raise(kind);
    }

    protected int Divider()
    {
        bus.CatchUpDivider();
        return _s->Div;
    }

    /// <summary>Returns whether the next instruction is skipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Execute(SharpOperation operation, int x)
    {
        var s = _s;
        switch (operation)
        {
            case Undefined: Raise(FaultKind.IllegalOpcode); return false;
            case Skip: return false;
            case Rm: M &= (byte)~(1 << x); return false;
            case Sm: M |= (byte)(1 << x); return false;
            case Add: Accumulate(M); return false;
            case Addc:
                s->C = Accumulate(M + s->C) ? (byte)1 : (byte)0;
                return s->C == 1;
            case Adx: return Accumulate(x) && x != 10;
            case Coma: s->A = (byte)(15 - s->A); return false;
            case Exbla: (s->A, s->Bl) = (s->Bl, s->A); return false;
            case Exc: Exchange(x); return false;
            case Exci: Exchange(x); goto case Incb;
            case Excd: Exchange(x); goto case Decb;
            case Incb:
                s->Bl = (byte)(s->Bl + 1 & 15);
                return s->Bl == Variant.BlSkipsAt;
            case Decb:
                s->Bl = (byte)(s->Bl - 1 & 15);
                return s->Bl == 15;
            case Lda:
                s->A = M;
                s->Bm ^= (byte)x;
                return false;
            case Lax:
                if (_previous != SharpState.AfterLax) s->A = (byte)x;
                s->Previous = SharpState.AfterLax;
                return false;
            case Lb:
                if (!Variant.IsGroup5A && s->Bm >= 4) x += 0x40;
                goto case Lbl;
            case Lbl: (s->Bm, s->Bl) = ((byte)(x >> 4), (byte)(x & 15)); return false;
            case Rc: s->C = 0; return false;
            case Sc: s->C = 1; return false;
            case Tal: return s->PinBa == 1;
            case Tb: return s->PinB == 1;
            case Tc: return s->C == 0;
            case Tam: return s->A == M;
            case Tmi: return (M & 1 << x) != 0;
            case Ta0: return s->A == 0;
            case Tabl: return s->A == s->Bl;
            case Tis:
                bus.CatchUpDivider();
                var noSecond = s->Gamma == 0;
                s->Gamma = 0;
                return noSecond;
            case Rtn: Return(); return false;
            case Rtns: Return(); return true;
            case Atr: s->R = s->A; return false;
            case Atbp: s->Bp = s->A; return false;
            case Kta: s->A = (byte)bus.ReadK(); return false;
            case Dta: s->A = (byte)(Divider() >> 11); return false;
            case Cend:
                s->Mode = SharpState.Standby;
                _budget->Revoke();
                return false;
            default: return ExecuteOwn(operation, x);
        }
    }

    /// <summary>Adds to A, and returns whether that carried.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accumulate(int value)
    {
        var sum = _s->A + value;
        _s->A = (byte)(sum & 15);
        return sum >= 16;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Exchange(int flip)
    {
        ref var m = ref M;
        (_s->A, m) = (m, _s->A);
        _s->Bm ^= (byte)flip;
    }

    /// <summary>After a wake-up or a change of rate, the divider has to regain its lead over the time.</summary>
    private void RetireOutOfStep(int cycles, int rateBefore, bool woken)
    {
        // The cycle of waking is charged at the new rate too, and the divider stood still through it.
        var rate = ClocksPerCycle;
        _budget->Retire(cycles * rate + (woken ? rate - rateBefore : 0));
        bus.CatchUpDivider(further: woken ? rate : rate - rateBefore);
        if (_s->Mode == SharpState.Woken) _s->Mode = SharpState.Running;
    }

    private ref byte Unmapped()
    {
        Raise(FaultKind.UnmappedAccess);
        _nowhere = 0;
        return ref _nowhere;
    }
}
