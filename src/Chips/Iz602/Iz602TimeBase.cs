using Recompiler.IR;
using static Recompiler.Chips.Iz602.Iz602State;

namespace Recompiler.Chips.Iz602;

/// <summary>The IZ602's clock and all that it drives, as IR: the time base, the watchdog, /IRQ, the tone and the glass.</summary>
internal sealed class Iz602TimeBase(IrBuilder ir, Iz602Cells cells, Iz602Clock clock)
{
    /// <summary>The level of /IRQ, with a pull-up.</summary>
    public Value Irq => ir.Choose(ir.Get(cells.IrqOn),
        () => ir.Choose(ir.Get(cells.Route).Is(Iz602State.Timer), () => !ir.Get(cells.TimeBase).Bit(7),
            () => !(ir.Get(cells.Route).Is(Watchdog) & ir.Get(cells.Periods).Is(TimedOut))),
        () => 1);

    /// <summary>Ticks until <see cref="Irq"/> changes by itself.</summary>
    public Value UntilIrqEdge => ir.Choose(Runs & ir.Get(cells.IrqOn) & ir.Get(cells.Route).IsNot(Nothing),
        () => ir.Choose(ir.Get(cells.Route).Is(Iz602State.Timer), () => TicksFor(128 - (ir.Get(cells.TimeBase) & 127)), () =>
        {
            var periods = TimedOut - ir.Get(cells.Periods);
            return ir.Choose(periods, () => TicksFor(periods * 256 - ir.Get(cells.TimeBase)), () => Budget.Never);
        }),
        () => Budget.Never);

    public Value Sounding => Runs & ir.Get(cells.ToneOn);
    public Value Runs => ir.Get(cells.SystemOn) | ir.Get(cells.Source).Is(External);

    private Value Step => ir.Get(cells.Source).Is(Crystal).Pick(clock.CrystalStep, clock.OscillatorStep);

    // The time base counts once in 2 to this power of base clocks.
    private Value Stages => ir.Get(cells.Rate) ^ 7;
    private Value Divided => ir.Get(cells.Divider) & ((Value)1 << Stages) - 1;
    private Value Phase => clock.Period == 1 ? 0 : ir.Get(cells.Phase);

    /// <summary>The level of BZ, or of /BZ.</summary>
    public Value Buzzer(bool inverted) =>
        ir.Choose(Sounding, () => (ir.Get(cells.Divider) >> ir.Get(cells.LowTone) + 2 & 1) ^ (inverted ? 1 : 0), () => 0);

    /// <summary>Whether the elements of a common follow their bits.</summary>
    public Value Drives(int common) => Runs & ir.Get(cells.LcdOn) & ir.Get(cells.Commons) > common;

    public void Advance(Value ticks) => ir.If(Runs, () =>
    {
        // Where a tick is one unit, no product can overflow.
        var simple = clock is { CrystalStep: 1, OscillatorStep: 1 };
        Value step = Step, units = (simple ? ticks : ticks % clock.Period * step) + Phase;
        var clocks = (simple ? 0 : ticks / clock.Period * step) + units / clock.Period;
        ir.If(ir.Get(cells.Route).IsNot(Nothing), () =>
        {
            var count = ir.Get(cells.TimeBase) + (Divided + clocks >> Stages);
            ir.Set(cells.TimeBase, count);
            ir.If(ir.Get(cells.Periods).IsNot(TimedOut), () =>
                ir.Set(cells.Periods, Value.Min(ir.Get(cells.Periods) + (count >> 8), TimedOut)));
        });
        ir.Set(cells.Divider, ir.Get(cells.Divider) + clocks);
        if (clock.Period > 1) ir.Set(cells.Phase, units % clock.Period);
    });

    private Value TicksFor(Value counts)
    {
        var step = Step;
        return (((counts << Stages) - Divided) * clock.Period - Phase + step - 1) / step;
    }
}
