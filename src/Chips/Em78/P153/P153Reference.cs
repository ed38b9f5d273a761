using Recompiler.Frontend.Em78;
using Recompiler.Interpreter.Em78;
using Recompiler.IR;

namespace Recompiler.Chips.Em78;

/// <summary>The reference meaning of the EM78P153's registers.</summary>
internal sealed unsafe class P153Reference(StateBlock state, FaultLog faults, Em78Program program, Em78Profile profile, bool hasWatchdog)
    : Em78Reference(state, faults, program, profile)
{
    private const int PortChange = 0x02;

    private readonly P153State* _own = state.Part<P153State>(P153Cells.Offset);

    protected override byte SleepMode => Em78State.Sleeping;
    protected override int StatusTopBits => 0b111;
    protected override bool WatchdogEnabled => hasWatchdog && (S->IocE & 0x80) != 0;
    protected override byte WantedClock => S->Mode == Em78State.Running ? Em78State.Green : Em78State.Stopped;
    protected override int WakingFlags => PortChange;

    // P63 has no driver.
    private int Port6Inputs => S->Direction[1] | 0x08;

    protected override int ReadPeripheral(int address) => address switch
    {
        0x1 => ReadTcc(),
        0x5 => (Levels(0) & S->Direction[0] | S->Latch[0] & ~S->Direction[0]) & 0x0F,
        0x6 => _own->LastRead = (byte)(Levels(1) & Port6Inputs | S->Latch[1] & ~Port6Inputs),
        0xF => S->Rf & S->IocF,
        _ => Absent(),
    };

    protected override void WritePeripheral(int address, byte value)
    {
        switch (address)
        {
            case 0x1: WriteTcc(value); break;
            case 0x5 or 0x6: S->Latch[address - Em78State.FirstPort] = value; break;
            case 0xF:
                // An overflow that is masked is no event, and may not have been counted yet.
                Synchronize();
                S->Rf &= value;
                SensePortChange();
                break;
            default: Absent(); break;
        }
    }

    protected override int ReadControl(int number) => number switch
    {
        0x5 or 0x6 => S->Direction[number - Em78State.FirstPort],
        0xB => S->IocB,
        0xC => _own->IocC,
        0xD => S->IocD,
        0xE => S->IocE,
        0xF => S->IocF,
        _ => Absent(),
    };

    protected override void WriteControl(int number, byte value)
    {
        switch (number)
        {
            case 0x5: S->Direction[0] = (byte)(value & 0x0F); return;
            case 0xC: _own->IocC = value; return;
            case 0xD: S->IocD = value; return;
            case 0x6: S->Direction[1] = value; break;
            case 0xB: S->IocB = value; break;
            case 0xE: WriteWatchdogControl(ref S->IocE, value, 0x80); break;
            case 0xF:
                BeginChange();
                S->IocF = value;
                break;
            default: Absent(); return;
        }
        SensePortChange();
    }

    protected override void TccOverflowed() => S->Rf |= 0x01;

    protected override void Wake()
    {
        base.Wake();
        S->StatusTop |= 0b100;
    }

    protected override void ResetRegisters()
    {
        (S->Direction[0], S->Direction[1]) = (0x0F, 0xFF);
        (S->IocB, _own->IocC, S->IocD, S->IocE) = (0xFF, 0, 0xFF, 0xBF);
    }

    private int Absent()
    {
        Raise(FaultKind.UnmappedAccess);
        return 0;
    }

    private int Levels(int port)
    {
        var pulledDown = ~S->IocB >> 4 * port & 0x07;
        return S->Pins[port] & (_own->Driven[port] | ~pulledDown);
    }

    private void SensePortChange()
    {
        var watched = (S->IocE & 0x40) != 0 ? Port6Inputs & 0xFE : Port6Inputs;
        if ((S->IocF & PortChange) == 0 || ((Levels(1) ^ _own->LastRead) & watched) == 0) return;
        S->Rf |= PortChange;
        Budget->Revoke();
    }
}
