using Recompiler.Frontend.Em78;
using Recompiler.IR;
using static Recompiler.Frontend.Em78.Em78Cells;

namespace Recompiler.Chips.Em78;

/// <summary>TCC, the prescaler and the watchdog as IR. A chip says what feeds them, and adds its other timers.</summary>
internal abstract class Em78Timers(IrBuilder ir, Em78InstructionLifter cpu)
{
    protected const long Never = Budget.Never;

    public Value WatchdogRuns => WatchdogEnabled & !ir.Get(InReset);
    public Value WatchdogHasPrescaler => ir.Get(Cont).Bit(3);
    public Value TccNow => UnwrappedTcc & 0xFF;

    /// <summary>Ticks until the watchdog times out or TCC interrupts: the two that can end a sleep.</summary>
    public Value UntilWake => Value.Min(UntilTimeOut, ir.Choose(ir.Get(IocF).Bit(0), () => UntilTcc(256), () => Never));

    protected IrBuilder Ir => ir;
    protected Em78Profile Profile => cpu.Profile;
    protected abstract Value WatchdogEnabled { get; }
    protected virtual Value UntilOtherInterrupt => Never;

    private Value UnwrappedTcc => ir.Get(Tcc) + TccDivider.Output(TccPulses(ir.Lag));
    private Value CpuClocked => ir.Get(Clock) < Em78State.CrystalOnly;
    private Em78Divider TccDivider => new(ir.Get(Prescaler), WatchdogHasPrescaler.Pick(0, ir.Get(Cont).Bits(0, 3) + 1));
    private Em78Divider WatchdogDivider => new(ir.Get(Prescaler), WatchdogHasPrescaler.Pick(ir.Get(Cont).Bits(0, 3), 0));

    private Value UntilTimeOut =>
        ir.Choose(WatchdogRuns, () => WatchdogDivider.InputFor(1) * Profile.WatchdogTicks - ir.Get(Watchdog), () => Never);

    private Value MissedOtherPulses => ir.Choose(ir.Get(TccWritten), () => OtherPulses(cpu.CycleTicks(ir)), () => 0);

    public void CatchUp(bool eventDue)
    {
        var lag = ir.TakeLag();
        CountTcc(TccPulses(lag), eventDue);
        ir.Set(TccWritten, 0);
        ir.If(WatchdogRuns, () =>
        {
            Value total = ir.Get(Watchdog) + lag, periods = total / Profile.WatchdogTicks;
            if (eventDue) ir.Set(Request, ir.Get(Request) | WatchdogDivider.Output(periods).IsNot(0) * Em78State.TimedOut);
            ir.Set(Watchdog, total - periods * Profile.WatchdogTicks);
            ir.If(WatchdogHasPrescaler, () => ir.Set(Prescaler, ir.Get(Prescaler) + periods));
        });
        AdvanceOthers(lag, eventDue);
    }

    public void Grant() => ir.Grant(Value.Min(UntilWake, UntilOtherInterrupt));

    /// <summary>Ticks from now until a bit of TCC changes.</summary>
    public Value UntilTccFlips(int bit) => UntilTcc((UnwrappedTcc | (1 << bit) - 1) + 1) - ir.Lag;

    public void CountTcc(Value pulses, bool eventDue)
    {
        var count = ir.Get(Tcc) + TccDivider.Output(pulses);
        FlagTcc(count > 0xFF, eventDue);
        ir.Set(Tcc, count);
        ir.If(!WatchdogHasPrescaler, () => ir.Set(Prescaler, ir.Get(Prescaler) + pulses));
    }

    public void ClearWatchdog()
    {
        ir.Set(Watchdog, 0);
        ir.If(WatchdogHasPrescaler, () => ir.Set(Prescaler, 0));
    }

    /// <summary>States what must hold after a sleep that only TCC could end, so that the code that follows is compiled for it.</summary>
    public virtual void StateTccWake()
    {
    }

    /// <summary>Pulses that the source of CONT bit 5 = 1 gives in the next ticks.</summary>
    protected virtual Value OtherPulses(Value ticks) => 0;

    /// <summary>Ticks until that source has given this many.</summary>
    protected virtual Value UntilOtherPulses(Value pulses) => Never;

    protected abstract void FlagTcc(Value overflowed, bool eventDue);

    protected virtual void AdvanceOthers(Value ticks, bool eventDue)
    {
    }

    // Ticks from the last catching up until TCC, if it did not wrap, would reach a count.
    private Value UntilTcc(Value count)
    {
        var pulses = TccDivider.InputFor(count - ir.Get(Tcc));
        return ir.Choose(ir.Get(Cont).Bit(5), () => UntilOtherPulses(pulses + MissedOtherPulses),
            () => CpuClocked.Pick((pulses + ir.Get(TccWritten)) * cpu.CycleTicks(ir), Never));
    }

    private Value TccPulses(Value ticks) => ir.Choose(ir.Get(Cont).Bit(5), () => OtherPulses(ticks) - MissedOtherPulses,
        () => CpuClocked.Pick(ticks / cpu.CycleTicks(ir) - ir.Get(TccWritten), 0));
}
