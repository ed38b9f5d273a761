using System.Runtime.CompilerServices;
using Recompiler.Frontend.He84770;
using Recompiler.Interpreter.He84770;
using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Register;
using static Recompiler.Frontend.He84770.He84770Registers;

namespace Recompiler.Chips.He84770;

/// <summary>The reference meaning of the HE84770's RAM, registers and data ROM.</summary>
internal readonly unsafe struct He84770Bus(
    StateBlock state, FaultLog faults, He84770Program program, He84770Mask mask, He84770Timers timers) : IHe84770Bus
{
    private static readonly int[] LatchOffsets = [.. All.Select(register => He84770Cells.Latch(register).Offset)];

    private readonly Budget* _budget = (Budget*)state.Pointer;
    private readonly He84770State* _s = state.Part<He84770State>();
    private readonly He84770Register?[] _registerAt = program.Isa.RegisterAt;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(int address)
    {
        if (address < IsaTable.RegisterSpace && _registerAt[address] is { } register) return ReadRegister(register);
        if (address < He84770State.RamBytes) return _s->Ram[address];
        Raise(FaultKind.UnmappedAccess);
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int address, int value, int pc)
    {
        if (address < IsaTable.RegisterSpace && _registerAt[address] is { } register) WriteRegister(register, (byte)value, pc);
        else if (address < He84770State.RamBytes) _s->Ram[address] = (byte)value;
        else Raise(FaultKind.UnmappedAccess, pc);
    }

    public int ReadDataRom()
    {
        var pointer = (_s->Tpp & 0x1F) << 16 | _s->Tph << 8 | _s->Tpl;
        if (pointer > 0xFFFF && _s->PointerWritesDue != 0) Raise(He84770Faults.DataRomOrder);
        if (pointer > 0xFFFF && _s->RomWait > (ulong)_budget->Lag) Raise(He84770Faults.DataRomWait);
        var address = pointer + program.Isa.DataRomOrigin;
        if (address >= He84770Program.RomBytes) Raise(FaultKind.OutsideRom);
        return program.Byte(address);
    }

    public void ClearWatchdog()
    {
        if (!mask.HasWatchdog) return;
        Synchronize();
        _s->Watchdog = 0;
    }

    public void Reschedule() => _budget->Revoke();

    public void Raise(FaultKind kind) => Raise(kind, (int)_s->Pc);

    private void Raise(FaultKind kind, int pc) => faults.Raise(kind, pc, _budget->Remaining);

    private ref byte Latch(He84770Register register) => ref ((byte*)_budget)[LatchOffsets[(int)register]];

    private int ReadRegister(He84770Register register) => register switch
    {
        T1l or T1h or T2l or T2h or Pwmc or Iceco => 0,
        Op1 => _s->Op1 | (_s->Mode == He84770State.Sleeping ? Stop : 0) | _s->Z << 1 | _s->C,
        Op2 => _s->Op2 & ~Tbs | (_s->Mode == He84770State.Idle ? IdleBit : 0),
        >= Prtc and <= Prt17 => Latch(register) & ~_s->PulledLow[register - Prtc],
        _ => Latch(register),
    };

    private void WriteRegister(He84770Register register, byte value, int pc)
    {
        if (register is Ier or T1l or T1h or T2l or T2h or Op1 or Op2 or Irq) Synchronize();
        switch (register)
        {
            case Key0 or Key1: return;
            case Op1: WriteOp1(value, pc); return;
            case Op2: WriteOp2(value); return;
            case Pwmc: WritePwmc(value, pc); return;
            case Irq: value &= _s->Irq; break;
            case Tpp: _s->PointerWritesDue = 2; break;
            case Tph: _s->PointerWritesDue = 1; break;
            case Tpl:
                if (_s->PointerWritesDue == 1) _s->PointerWritesDue = 0;
                _s->RomWait = (ulong)(_budget->Lag + mask.DataRomTicks);
                break;
            case Lcdc:
                value &= 0x1F;
                if ((value & Lcde) != 0 && !mask.HasSlowClock) Raise(He84770Faults.LcdWithoutSlowClock, pc);
                break;
            case Voc:
                value &= Pwm | Dac | Comparator;
                if ((value & Pwm) == 0) _s->Pwmc = 0;
                break;
            case R1b or R1c or Ps1:
                _s->Pages[value / 16 % 4] = (byte)(value % 16);
                _s->Pc = (uint)(_s->Pages[_s->Segment] * He84770Program.PageBytes + _s->Pc % He84770Program.PageBytes);
                break;
        }
        Latch(register) = value;
        if (register == Ier) _s->Irq &= timers.Allowed;
    }

    private void WriteOp1(byte value, int pc)
    {
        if ((value & Slow) != (_s->Op1 & Slow)) _s->Timer2Phase = 0;
        (_s->Op1, _s->Z, _s->C) = ((byte)(value & (Drdy | Slow | Inte | T2e | T1e)), (byte)(value >> 1 & 1), (byte)(value & 1));
        if ((value & Stop) == 0) return;
        if ((_s->Lcdc & Lcde) != 0) Raise(He84770Faults.LcdOnInSleep, pc);
        Rest(He84770State.Sleeping);
    }

    private void WriteOp2(byte value)
    {
        _s->Op2 = (byte)(_s->Op2 & (Pnwk | Tcwk) | value & (Tbe | Tbs));
        if ((value & Tbe) == 0) _s->TimeBase = 0;
        if ((value & IdleBit) != 0) Rest(He84770State.Idle);
    }

    private void WritePwmc(byte value, int pc)
    {
        if (value < 0x80) _s->Sample = value;
        else if ((_s->Voc & Pwm) != 0) _s->Pwmc = (byte)(value & (PwmDrivers | Pwme));
        if (value < 0x80 || (value & Pwme) == 0) return;
        if ((_s->Voc & Pwm) == 0) Raise(He84770Faults.PwmOrder, pc);
        if (!mask.HasFastClock) Raise(He84770Faults.PwmWithoutFastClock, pc);
    }

    private void Rest(byte mode)
    {
        (_s->Mode, _s->Pwmc) = (mode, 0);
        _s->Voc &= Comparator;
        _s->Op2 &= Tbe | Tbs;
    }

    // The time gone by counts under the old settings.
    private void Synchronize()
    {
        timers.CatchUp(_budget->TakeLag());
        _budget->Revoke();
    }
}
