using System.Runtime.CompilerServices;
using Recompiler.Frontend.Em78;
using Recompiler.Interpreter;
using Recompiler.Interpreter.Em78;
using Recompiler.IR;

namespace Recompiler.Chips.Em78;

/// <summary>The reference meaning of what the EM78 chips share: TCC, the prescaler, the watchdog, interrupts, sleep and reset.</summary>
internal abstract unsafe class Em78Reference(StateBlock state, FaultLog faults, Em78Program program, Em78Profile profile)
    : Em78Cpu(state, faults, program, profile)
{
    protected const long Never = IR.Budget.Never;

    /// <summary>Whether the program has switched the watchdog on.</summary>
    protected abstract bool WatchdogEnabled { get; }

    /// <summary>The clock that the mode and the registers ask for.</summary>
    protected abstract byte WantedClock { get; }

    /// <summary>The flags that end the present sleep.</summary>
    protected abstract int WakingFlags { get; }

    protected bool CpuClocked => S->Clock is Em78State.Green or Em78State.Fast;
    protected bool TccCountsCycles => (S->Cont & 0x20) == 0;

    /// <summary>Pulses into the prescaler until TCC overflows.</summary>
    protected long PulsesToOverflow => (256 - S->Tcc) * TccDivisor - S->Prescaler % TccDivisor;

    private bool WatchdogRuns => WatchdogEnabled && S->InReset == 0;
    private bool WatchdogHasPrescaler => (S->Cont & 0x08) != 0;
    private int TccDivisor => WatchdogHasPrescaler ? 1 : 2 << (S->Cont & 7);
    private int WatchdogDivisor => WatchdogHasPrescaler ? 1 << (S->Cont & 7) : 1;

    private long UntilTimeOut =>
        WatchdogRuns ? (WatchdogDivisor - S->Prescaler % WatchdogDivisor) * Profile.WatchdogTicks - (long)S->Watchdog : Never;

    public void CatchUp(long ticks)
    {
        var missed = S->TccWritten * CycleTicks;
        S->TccWritten = 0;
        var pulses = !TccCountsCycles ? OtherPulses(ticks) - OtherPulses(missed) : CpuClocked ? (ticks - missed) / CycleTicks : 0;
        var counts = Prescale(pulses, TccDivisor, !WatchdogHasPrescaler);
        if (S->Tcc + counts > 0xFF) TccOverflowed();
        S->Tcc += (byte)counts;

        if (WatchdogRuns)
        {
            var (periods, rest) = Math.DivRem((long)S->Watchdog + ticks, Profile.WatchdogTicks);
            S->Watchdog = (ulong)rest;
            if (Prescale(periods, WatchdogDivisor, WatchdogHasPrescaler) > 0) S->Request |= Em78State.TimedOut;
        }
        AdvanceOthers(ticks);
    }

    public bool Schedule()
    {
        if (S->Request != 0) Answer();
        if (S->Mode != Em78State.Running && (S->Rf & S->IocF & WakingFlags) != 0) Wake();
        S->Clock = WantedClock;
        if (S->Mode != Em78State.Running)
        {
            Budget->Sleep(Math.Min(UntilTimeOut, UntilTccInterrupt));
            return false;
        }
        if (S->Enabled != 0 && (S->Rf & S->IocF) != 0)
        {
            Push(S->Pc);
            (S->Pc, S->Enabled) = (Em78Profile.InterruptVector, 0);
            Budget->Remaining -= 2 * CycleTicks;
            return false;
        }
        Budget->Grant(Math.Min(UntilTimeOut, Math.Min(UntilTccInterrupt, UntilOtherInterrupt)));
        return true;
    }

    /// <summary>Pulses that the source of CONT bit 5 = 1 gives in the next ticks.</summary>
    protected virtual long OtherPulses(long ticks) => 0;

    /// <summary>Ticks until that source has given this many.</summary>
    protected virtual long UntilOtherPulses(long pulses) => Never;

    protected virtual long UntilOtherInterrupt => Never;

    protected virtual void AdvanceOthers(long ticks)
    {
    }

    protected abstract void TccOverflowed();

    protected virtual void Wake() => S->Mode = Em78State.Running;

    /// <summary>Reloads the chip's own registers.</summary>
    protected abstract void ResetRegisters();

    protected void Synchronize() => CatchUp(Budget->TakeLag());

    /// <summary>Comes before a write that may move the next event.</summary>
    protected void BeginChange()
    {
        Synchronize();
        Budget->Revoke();
    }

    protected int ReadTcc()
    {
        Synchronize();
        return S->Tcc;
    }

    protected void WriteTcc(byte value)
    {
        BeginChange();
        (S->Tcc, S->TccWritten) = (value, 1);
        if (!WatchdogHasPrescaler) S->Prescaler = 0;
    }

    protected override void WriteCont(byte value)
    {
        BeginChange();
        S->Cont = (byte)(value & 0xBF);
    }

    protected override void ClearWatchdog()
    {
        if (WatchdogRuns) BeginChange();
        S->Watchdog = 0;
        if (WatchdogHasPrescaler) S->Prescaler = 0;
    }

    /// <summary>Writes the register that holds the watchdog's enable bit. A watchdog that is switched off goes back to zero.</summary>
    protected void WriteWatchdogControl(ref byte register, byte value, int enableBit)
    {
        if (((register ^ value) & enableBit) != 0)
        {
            BeginChange();
            if ((value & enableBit) == 0) ClearWatchdog();
        }
        register = value;
    }

    private long UntilTccInterrupt =>
        (S->IocF & 1) == 0 ? Never
        : !TccCountsCycles ? UntilOtherPulses(PulsesToOverflow)
        : CpuClocked ? PulsesToOverflow * CycleTicks : Never;

    private long Prescale(long pulses, int divisor, bool owner)
    {
        if (!owner) return pulses;
        var counts = (S->Prescaler % divisor + pulses) / divisor;
        S->Prescaler += (byte)pulses;
        return counts;
    }

    private void Answer()
    {
        var request = S->Request;
        S->Request = 0;
        var timedOut = (request & Em78State.TimedOut) != 0;
        if (timedOut) (S->T, S->P) = (0, S->Mode == Em78State.Running ? (byte)1 : (byte)0);
        if (S->Mode == Em78State.Idle && (request & Em78State.ResetEdge) == 0)
        {
            S->Mode = Em78State.Running;
            return;
        }

        if (timedOut) Raise(Em78Chip.WatchdogReset);
        S->Mode = S->InReset != 0 ? Em78State.Sleeping : Em78State.Running;
        S->Pc = S->Ps = S->Sp = S->Depth = S->StatusTop = S->Enabled = S->Rf = S->IocF = S->Prescaler = 0;
        S->Watchdog = 0;
        S->Cont = 0xBF;
        ResetRegisters();
    }
}

/// <summary>Lets the interpreter's loop be compiled for an EM78.</summary>
internal readonly unsafe struct Em78Core(Em78Reference chip) : ICore
{
    public int Pc => chip.S->Pc;
    public bool Asleep => chip.S->Mode != Em78State.Running;

    public void CatchUp(long ticks) => chip.CatchUp(ticks);

    public bool Schedule() => chip.Schedule();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Execute() => chip.Execute();
}
