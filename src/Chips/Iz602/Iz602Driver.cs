using Recompiler.IR;
using static Recompiler.Chips.Iz602.Iz602State;

namespace Recompiler.Chips.Iz602;

/// <summary>The reference meaning of the IZ602, at its pins. <see cref="Iz602Lifter"/> is the same as IR.</summary>
internal sealed unsafe class Iz602Driver(StateBlock state, Iz602Cells cells, Iz602Clock clock, Action<Iz602Event> report)
{
    public const int CommandId = 0b100, WriteId = 0b101, ReadId = 0b110;

    private readonly int _offset = cells.Offset;

    public ref Iz602State State => ref *S;

    public bool ClockRuns => S->SystemOn != 0 || S->Source == External;

    /// <summary>The level of /IRQ, with a pull-up.</summary>
    public bool Irq =>
        S->IrqOn == 0 || !(S->Route == Iz602State.Timer && S->TimeBase >= 128 || S->Route == Watchdog && S->Periods == TimedOut);

    /// <summary>Ticks until <see cref="Irq"/> changes by itself.</summary>
    public long UntilIrqEdge
    {
        get
        {
            if (!ClockRuns || S->IrqOn == 0 || S->Route == Nothing || S->Route == Watchdog && S->Periods == TimedOut) return Budget.Never;
            var counts = S->Route == Watchdog ? (TimedOut - S->Periods) * 256 - S->TimeBase : 128 - S->TimeBase % 128;
            var units = (counts * Division - S->Divider % Division) * clock.Period - (long)S->Phase;
            return (units + Step - 1) / Step;
        }
    }

    private Iz602State* S => state.Part<Iz602State>(_offset);
    private long Step => S->Source == Crystal ? clock.CrystalStep : clock.OscillatorStep;
    private int Division => 128 >> S->Rate;

    /// <summary>Sets zeros to the state at power-on.</summary>
    public static void PowerOn(StateBlock state, Iz602Cells cells) =>
        (state[cells.Lines], state[cells.Answer], state[cells.Commons], state[cells.Rate]) = (Idle, Released, 2, 7);

    public void Advance(long ticks)
    {
        if (ticks == 0 || !ClockRuns) return;

        // Whole periods are taken out first, so that centuries of ticks do not overflow.
        var (whole, rest) = Math.DivRem(ticks, clock.Period);
        var (more, phase) = Math.DivRem(rest * Step + (long)S->Phase, clock.Period);
        var clocks = whole * Step + more;
        if (S->Route != Nothing)
        {
            var count = S->TimeBase + (S->Divider % Division + clocks) / Division;
            S->TimeBase = (byte)count;
            S->Periods = (byte)Math.Min(S->Periods + count / 256, TimedOut);
        }
        S->Divider = (byte)((S->Divider + clocks) % 128);
        S->Phase = (ulong)phase;
    }

    /// <summary>
    /// Takes new levels on /CS, /WR, /RD and DATA. Changes that come together act in the order that a working host would have made
    /// them: /CS falling, DATA, /WR, /RD, /CS rising.
    /// </summary>
    public void SetPins(int lines, bool data)
    {
        int rose = lines & ~S->Lines, fell = S->Lines & ~lines;
        S->Lines = (byte)lines;
        if ((lines & ~rose & Cs) != 0) return;

        if ((fell & Cs) != 0) report(new(Iz602EventKind.Selected));
        if ((fell & Wr) != 0) S->Answer = Released;
        if ((rose & Wr) != 0 && S->Field is not (Reading or Ignored)) Receive(data);
        if ((fell & Rd) != 0 && S->Field is Writing or Reading) Send();
        if ((rose & Cs) == 0) return;
        report(new(Iz602EventKind.Deselected, S->Count));
        (S->Field, S->Count, S->Shift, S->Address, S->ReadBit, S->Answer) = (Id, 0, 0, 0, 0, Released);
    }

    private void Receive(bool bit)
    {
        var bits = S->Shift << 1 | (bit ? 1 : 0);
        if (S->Count + 1 < S->Field switch { Id => 3, Command => 9, Writing => 4, _ => 6 })
        {
            (S->Shift, S->Count) = ((byte)bits, (byte)(S->Count + 1));
            return;
        }

        (S->Shift, S->Count) = (0, 0);
        switch (S->Field)
        {
            case Id:
                S->Field = (bits & 7) switch { CommandId => Command, WriteId => WriteAddress, ReadId => ReadAddress, _ => Ignored };
                report(new(Iz602EventKind.Identified, bits & 7));
                break;
            case Command:
                Obey(bits >> 1);
                report(new(Iz602EventKind.Command, bits >> 1));
                break;
            case Writing:
                // D0 came first.
                var nibble = bits >> 3 & 1 | bits >> 1 & 2 | bits << 1 & 4 | bits << 3 & 8;
                S->Ram[Access()] = (byte)nibble;
                (S->Address, S->ReadBit) = ((byte)(S->Address + 1), 0);
                report(new(Iz602EventKind.Wrote, nibble));
                break;
            default:
                (S->Address, S->Field) = ((byte)(bits & 63), S->Field == WriteAddress ? Writing : Reading);
                report(new(Iz602EventKind.Addressed, S->Address));
                break;
        }
    }

    private void Send()
    {
        var nibble = S->Ram[Access()];
        S->Answer = (byte)(nibble >> S->ReadBit & 1);
        S->ReadBit = (byte)((S->ReadBit + 1) % 4);
        if (S->ReadBit != 0) return;
        if (S->Field == Reading) S->Address++;
        report(new(Iz602EventKind.Read, nibble));
    }

    private int Access()
    {
        if (S->Address >= RamCells) report(new(Iz602EventKind.Overrun, S->Address));
        return S->Address %= RamCells;
    }

    private void Obey(int code)
    {
        switch (Iz602Commands.Decode(code))
        {
            case Iz602Operation.SysDis: S->SystemOn = 0; break;
            case Iz602Operation.SysEn: S->SystemOn = 1; break;
            case Iz602Operation.LcdOff: S->LcdOn = 0; break;
            case Iz602Operation.LcdOn: S->LcdOn = 1; break;
            case Iz602Operation.TimerDis when S->Route == Iz602State.Timer: S->Route = Nothing; break;
            case Iz602Operation.WdtDis: S->Route = Nothing; break;
            case Iz602Operation.TimerEn: S->Route = Iz602State.Timer; break;
            case Iz602Operation.WdtEn: S->Route = Watchdog; break;
            case Iz602Operation.ToneOff: S->ToneOn = 0; break;
            case Iz602Operation.ToneOn: S->ToneOn = 1; break;
            case Iz602Operation.ClrTimer: S->TimeBase = 0; break;
            case Iz602Operation.ClrWdt: (S->TimeBase, S->Periods) = (0, 0); break;
            case Iz602Operation.Xtal32K: S->Source = Crystal; break;
            case Iz602Operation.Rc256K: S->Source = Rc; break;
            case Iz602Operation.Ext256K: S->Source = External; break;
            case Iz602Operation.Bias: (S->ThirdBias, S->Commons) = ((byte)(code & 1), (byte)Math.Min(2 + (code >> 2 & 3), 4)); break;
            case Iz602Operation.Tone4K: S->LowTone = 0; break;
            case Iz602Operation.Tone2K: S->LowTone = 1; break;
            case Iz602Operation.IrqDis: S->IrqOn = 0; break;
            case Iz602Operation.IrqEn: S->IrqOn = 1; break;
            case Iz602Operation.Rate: S->Rate = (byte)(code & 7); break;
            case Iz602Operation.Test: S->Test = 1; break;
            case Iz602Operation.Normal: S->Test = 0; break;
        }
    }
}
