using Recompiler.Frontend.Em78;
using Recompiler.IR;
using static Recompiler.Chips.Em78.P862ACells;
using static Recompiler.Frontend.Em78.Em78Cells;

namespace Recompiler.Chips.Em78;

/// <summary>The EM78P862A's crystal and its two counters as IR. Counters are numbered from 0.</summary>
internal sealed class P862ATimers(IrBuilder ir, Em78InstructionLifter cpu) : Em78Timers(ir, cpu)
{
    protected override Value WatchdogEnabled => Ir.Get(Re).Bit(6);
    protected override Value UntilOtherInterrupt => Value.Min(UntilInterrupt(0), UntilInterrupt(1));

    private Value CrystalRuns => Ir.Get(Clock).IsNot(Em78State.Stopped);
    private Value FastClockRuns => Ir.Get(Clock).Is(Em78State.Fast);

    public Value CounterNow(int counter) => Ir.Get(Counter[counter]) + Divider(counter).Output(Pulses(counter, Ir.Lag)) & 0xFF;

    public override void StateTccWake()
    {
        Ir.Set(Rf, Ir.Get(Rf) | 1);
        foreach (var cell in (Cell[])[Tcc, Phase, Halver]) Ir.Set(cell, 0);
    }

    protected override Value OtherPulses(Value ticks) => Ir.Get(Halver) + CrystalPeriods(ticks) >> 1;

    protected override Value UntilOtherPulses(Value pulses) => UntilCrystalPeriods(pulses * 2 - Ir.Get(Halver));

    protected override void FlagTcc(Value overflowed, bool eventDue)
    {
        if (eventDue) Signal(0, overflowed);
    }

    protected override void AdvanceOthers(Value ticks, bool eventDue) => Ir.If(CrystalRuns, () =>
    {
        for (var counter = 0; counter < 2; counter++)
        {
            Value pulses = Pulses(counter, ticks), count = Ir.Get(Counter[counter]) + Divider(counter).Output(pulses);
            if (eventDue) Signal(4 + counter, count > 0xFF);
            Ir.Set(Counter[counter], count);
            if (counter == 0) Ir.Set(Counter1Divider, Ir.Get(Counter1Divider) + pulses);
        }
        var total = Ir.Get(Phase) + ticks;
        Ir.Set(Halver, Ir.Get(Halver) + total / Profile.CrystalTicks);
        Ir.Set(Phase, total % Profile.CrystalTicks);
    });

    private void Signal(int flag, Value happened) => Ir.If(Ir.Get(IocF).Bit(flag), () => Ir.Set(Rf, Ir.Get(Rf) | happened << flag));

    private Value CrystalPeriods(Value ticks) => CrystalRuns.Pick((Ir.Get(Phase) + ticks) / Profile.CrystalTicks, 0);

    private Value UntilCrystalPeriods(Value periods) => CrystalRuns.Pick(periods * Profile.CrystalTicks - Ir.Get(Phase), Never);

    private Value CountsFastClock(int counter) => Ir.Get(IocE1).Bit(4 + counter);

    private Value Pulses(int counter, Value ticks) =>
        CountsFastClock(counter).Pick(FastClockRuns.Pick(ticks / P862AState.FastTicks, 0), CrystalPeriods(ticks));

    private Em78Divider Divider(int counter)
    {
        if (counter == 1) return new(0, 0);
        var control = Ir.Get(IocE1);
        return new(Ir.Get(Counter1Divider), control.Bit(3).Pick(3, control.Bit(2) * 2));
    }

    private Value UntilInterrupt(int counter) => Ir.Choose(Ir.Get(IocF).Bit(4 + counter), () =>
    {
        var pulses = Divider(counter).InputFor(256 - Ir.Get(Counter[counter]));
        return CountsFastClock(counter).Pick(FastClockRuns.Pick(pulses * P862AState.FastTicks, Never), UntilCrystalPeriods(pulses));
    }, () => Never);
}
