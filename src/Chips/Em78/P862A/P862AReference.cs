using Recompiler.Frontend.Em78;
using Recompiler.Interpreter.Em78;
using Recompiler.IR;

namespace Recompiler.Chips.Em78;

/// <summary>The reference meaning of the EM78P862A's registers, crystal and counters.</summary>
internal sealed unsafe class P862AReference(StateBlock state, FaultLog faults, Em78Program program, Em78Profile profile)
    : Em78Reference(state, faults, program, profile)
{
    private readonly P862AState* _own = state.Part<P862AState>(P862ACells.Offset);

    protected override byte SleepMode => (_own->Ra & 0x80) != 0 ? Em78State.Idle : Em78State.Sleeping;
    protected override int StatusTopBits => P862AState.StatusTopBits;
    protected override bool WatchdogEnabled => (_own->Re & 0x40) != 0;

    // TCC and INT0 to INT3, but not the counters.
    protected override int WakingFlags => S->Mode == Em78State.Idle ? 0x8F : 0;
    protected override long UntilOtherInterrupt => Math.Min(UntilCounterInterrupt(0), UntilCounterInterrupt(1));

    protected override byte WantedClock => S->Mode switch
    {
        Em78State.Running => (_own->Ra & 0x40) != 0 ? Em78State.Fast : Em78State.Green,
        Em78State.Idle => Em78State.CrystalOnly,
        _ => Em78State.Stopped,
    };

    private bool OnPage1 => (S->StatusTop & 2) != 0;
    private ref byte DataByte => ref _own->DataRam[(_own->IocA >> 1 & 7) * 256 + _own->Rc];

    protected override int ReadPeripheral(int address) => address switch
    {
        0x1 => ReadTcc(),
        0x5 => ReadPort(0) & 0xF0 | S->Ps,
        0x6 => ReadPort(1) | 0xFE,
        0xA => _own->Ra | 0x10,
        0xB => _own->Rb,
        0xC => _own->Rc,
        0xD => DataByte,
        0xE => _own->Re,
        0xF => S->Rf,
        _ => ReadPort(address - Em78State.FirstPort),
    };

    protected override void WritePeripheral(int address, byte value)
    {
        switch (address)
        {
            case 0x1: WriteTcc(value); break;
            case 0x5: (S->Latch[0], S->Ps) = ((byte)(value & 0xF0), (byte)(value & 0x0F)); break;
            case 0xA:
                if (((_own->Ra ^ value) & 0x40) != 0) Budget->Revoke();
                _own->Ra = value;
                break;
            case 0xB: _own->Rb = value; break;
            case 0xC: _own->Rc = value; break;
            case 0xD: DataByte = value; break;
            case 0xE: WriteWatchdogControl(ref _own->Re, value, 0x40); break;
            case 0xF: S->Rf &= value; break;
            default: S->Latch[address - Em78State.FirstPort] = value; break;
        }
    }

    protected override int ReadControl(int number)
    {
        switch (number)
        {
            case 0xB or 0xC when OnPage1:
                Synchronize();
                return _own->Counter[number - 0xB];
            case 0xA: return _own->IocA;
            case 0xB: return S->IocB;
            case 0xC:
                var segment = S->IocB & 0x3F;
                return segment >= P862AState.Segments ? 0 : (S->IocB & 0x40) != 0 ? _own->LcdCommon8[segment] : _own->Lcd[segment];
            case 0xD: return OnPage1 ? _own->IocD1 : S->IocD;
            case 0xE: return OnPage1 ? _own->IocE1 : S->IocE;
            case 0xF: return S->IocF;
            default: return S->Direction[number - Em78State.FirstPort];
        }
    }

    protected override void WriteControl(int number, byte value)
    {
        switch (number)
        {
            case 0xB or 0xC when OnPage1:
                BeginChange();
                _own->Counter[number - 0xB] = value;
                if (number == 0xB) _own->Counter1Divider = 0;
                break;
            case 0xD when OnPage1: _own->IocD1 = value; break;
            case 0xE when OnPage1:
                BeginChange();
                _own->IocE1 = value;
                break;
            case 0xA: _own->IocA = value; break;
            case 0xB: S->IocB = value; break;
            case 0xC:
                var segment = S->IocB & 0x3F;
                if (segment >= P862AState.Segments) break;
                if ((S->IocB & 0x40) != 0) _own->LcdCommon8[segment] = (byte)(value & 1);
                else _own->Lcd[segment] = value;
                break;
            case 0xD: S->IocD = value; break;
            case 0xE: S->IocE = value; break;
            case 0xF:
                BeginChange();
                S->IocF = value;
                break;
            default: S->Direction[number - Em78State.FirstPort] = value; break;
        }
    }

    protected override long OtherPulses(long ticks) => (_own->Halver + CrystalPeriods(ticks)) / 2;

    protected override long UntilOtherPulses(long pulses) => UntilCrystalPeriods(2 * pulses - _own->Halver);

    protected override void TccOverflowed() => Signal(0x01);

    protected override void AdvanceOthers(long ticks)
    {
        if (S->Clock == Em78State.Stopped) return;
        var periods = CrystalPeriods(ticks);
        for (var index = 0; index < 2; index++)
        {
            var pulses = !CountsFastClock(index) ? periods : S->Clock == Em78State.Fast ? ticks / P862AState.FastTicks : 0;
            var counts = (_own->Counter1Divider % Divisor(index) + pulses) / Divisor(index);
            if (_own->Counter[index] + counts > 0xFF) Signal(0x10 << index);
            _own->Counter[index] += (byte)counts;
            if (index == 0) _own->Counter1Divider = (byte)((_own->Counter1Divider + pulses) % 8);
        }
        _own->Phase = (ushort)(_own->Phase + ticks - periods * Profile.CrystalTicks);
        _own->Halver = (byte)((_own->Halver + periods) % 2);
    }

    protected override void ResetRegisters()
    {
        S->Direction[0] = 0xF0;
        for (var port = 1; port < Em78State.Ports; port++) S->Direction[port] = 0xFF;
        _own->Rb = 0xFF;
        _own->Ra = _own->Rc = _own->Re = _own->IocA = S->IocB = S->IocD = S->IocE = _own->IocD1 = _own->IocE1 = 0;
        _own->Counter[0] = _own->Counter[1] = _own->Counter1Divider = 0;
    }

    private int ReadPort(int port) => S->Pins[port] & S->Direction[port] | S->Latch[port] & ~S->Direction[port];

    private void Signal(int flag) => S->Rf |= (byte)(flag & S->IocF);

    private long CrystalPeriods(long ticks) => S->Clock == Em78State.Stopped ? 0 : (_own->Phase + ticks) / Profile.CrystalTicks;

    private long UntilCrystalPeriods(long periods) => S->Clock == Em78State.Stopped ? Never : periods * Profile.CrystalTicks - _own->Phase;

    private bool CountsFastClock(int counter) => (_own->IocE1 & 0x10 << counter) != 0;

    private int Divisor(int counter) => counter == 1 ? 1 : (_own->IocE1 >> 2 & 3) switch { 0 => 1, 1 => 4, _ => 8 };

    private long UntilCounterInterrupt(int counter)
    {
        if ((S->IocF & 0x10 << counter) == 0) return Never;
        long pulses = (256 - _own->Counter[counter]) * Divisor(counter) - _own->Counter1Divider % Divisor(counter);
        return !CountsFastClock(counter) ? UntilCrystalPeriods(pulses) : S->Clock == Em78State.Fast ? pulses * P862AState.FastTicks : Never;
    }
}
