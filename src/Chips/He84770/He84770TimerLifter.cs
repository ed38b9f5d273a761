using System.Numerics;
using Recompiler.Frontend.He84770;
using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Cells;
using static Recompiler.Frontend.He84770.He84770Registers;

namespace Recompiler.Chips.He84770;

/// <summary>The timers, the time base, the watchdog and the key scanner as IR. What is switched off is not even read.</summary>
internal sealed class He84770TimerLifter(IrBuilder ir, IsaTable isa, He84770Mask mask)
{
    // More SCK periods than lie between any two events.
    private const long NoEvent = 1 << 20;

    private static readonly HostFunction NthKeyDown = new("nthKeyDown", (low, high, nth) =>
    {
        var keys = (UInt128)(ulong)high << He84770Pins.KeysPerCell | (ulong)low;
        if (nth != 0) keys &= keys - 1;
        var index = (int)UInt128.TrailingZeroCount(keys);
        return keys == 0 ? NoKey : (index & 3) << 5 | index >> 2;
    });

    public Value ClockTicks => Has(Op1, Slow).Pick(mask.SlowTicks, mask.FastTicks);

    /// <summary>The requests that IER lets through.</summary>
    public Value Allowed => isa.Interrupts.Aggregate((Value)0, (all, interrupt) => all | Allows(interrupt.Source) << (int)interrupt.Source);

    private Value Timer2Runs => Has(Op1, T2e) & ir.Get(Mode).Is(He84770State.Running);
    private Value TimeBaseMask => ((Value)2 << (ir.Get(Op2) & Tbs)) - 1;

    public void CatchUp(bool eventDue)
    {
        var lag = TakeLag();
        ir.If(ir.Get(Mode) < He84770State.Sleeping, () =>
        {
            CountPeriods(Count(SckPhase, lag, mask.SlowTicks), eventDue);
            ir.If(Timer2Runs, () =>
                CountDown(Timer2, T2l, T2h, Count(Timer2Phase, lag, ClockTicks * 3 >> 1), InterruptSource.Timer2, eventDue));
        });
    }

    /// <summary>Ticks until a new request, a key scan or the watchdog's overflow.</summary>
    public Value UntilEvent() => Value.Min(Ticks(PeriodsUntilEvent()), ir.Choose(
        Timer2Runs & CanRequest(InterruptSource.Timer2),
        () => (ir.Get(Timer2) + 1) * (ClockTicks * 3 >> 1) - ir.Get(Timer2Phase),
        () => Budget.Never));

    /// <summary>Idles up to the next event, which falls on an edge of SCK.</summary>
    public void Idle()
    {
        var periods = PeriodsUntilEvent();
        ir.Sleep(Ticks(periods));
        TakeLag();
        ir.Set(SckPhase, 0);
        CountPeriods(periods, eventDue: true);
    }

    /// <summary>Latches a request, if its source is enabled.</summary>
    public void Request(InterruptSource source, Value asks) => ir.Set(Irq, ir.Get(Irq) | (asks & Allows(source)) << (int)source);

    /// <summary>Sets a resting scanner going.</summary>
    public void WakeScanner(Value wanted) => ir.If(wanted & !ir.Get(UntilScan), () => ir.Set(UntilScan, mask.FramePeriods));

    private Value Has(Cell cell, int bit) => ir.Get(cell).Bit(BitOperations.Log2((uint)bit));

    private Value Allows(InterruptSource source) => Array.Find(isa.Interrupts, interrupt => interrupt.Source == source) switch
    {
        null => 0,
        { EnableBit: { } bit } => ir.Get(Ier).Bit(bit),
        _ => 1,
    };

    private Value CanRequest(InterruptSource source) => Allows(source) & !ir.Get(Irq).Bit((int)source);

    private Value TakeLag()
    {
        var lag = ir.TakeLag();
        ir.If(ir.Get(RomWait), () => ir.Set(RomWait, Value.Max(ir.Get(RomWait) - lag, 0)));
        return lag;
    }

    private Value Ticks(Value periods) => (periods < NoEvent).Pick(periods * mask.SlowTicks - ir.Get(SckPhase), Budget.Never);

    private Value PeriodsUntilEvent()
    {
        var periods = Value.Min(
            ir.Choose(Has(Op1, T1e) & CanRequest(InterruptSource.Timer1), () => ir.Get(Timer1) + 1, () => NoEvent),
            ir.Choose(Has(Op2, Tbe) & CanRequest(InterruptSource.TimeBase), () => (~ir.Get(TimeBase) & TimeBaseMask) + 1, () => NoEvent));
        if (mask.HasWatchdog) periods = Value.Min(periods, He84770State.WatchdogPeriod - ir.Get(Watchdog));
        return mask.ScansKeys ? Value.Min(periods, ir.Get(UntilScan).Pick(ir.Get(UntilScan), NoEvent)) : periods;
    }

    private Value Count(Cell phase, Value ticks, Value period)
    {
        var total = ir.Get(phase) + ticks;
        ir.Set(phase, total % period);
        return total / period;
    }

    private void CountPeriods(Value periods, bool eventDue)
    {
        ir.If(Has(Op1, T1e), () => CountDown(Timer1, T1l, T1h, periods, InterruptSource.Timer1, eventDue));
        ir.If(Has(Op2, Tbe), () =>
        {
            if (eventDue) Request(InterruptSource.TimeBase, periods > (~ir.Get(TimeBase) & TimeBaseMask));
            ir.Set(TimeBase, ir.Get(TimeBase) + periods);
        });
        if (mask.HasWatchdog) ir.Set(Watchdog, Value.Min(ir.Get(Watchdog) + periods, He84770State.WatchdogPeriod));
        if (!mask.ScansKeys) return;
        var left = ir.Get(UntilScan);
        ir.If(left, () => ir.If(eventDue ? periods >= left : 0, () => Scan(periods - left), () => ir.Set(UntilScan, left - periods)));
    }

    private void CountDown(Cell counter, Cell low, Cell high, Value steps, InterruptSource source, bool eventDue)
    {
        var count = ir.Get(counter);
        ir.If(steps > count, () =>
        {
            var preload = ir.Get(high) << 8 | ir.Get(low);
            ir.Set(counter, preload - (steps - count - 1) % (preload + 1));
            if (eventDue) Request(source, 1);
        }, () => ir.Set(counter, count - steps));
    }

    private void Scan(Value periodsSince)
    {
        Value old0 = ir.Get(Key0), old1 = ir.Get(Key1), new0 = Code(0), new1 = Code(1);
        ir.Set(Key0, new0);
        ir.Set(Key1, new1);
        ir.Set(UntilScan, (new0.Is(old0) & new1.Is(old1)).Pick(0, mask.FramePeriods - periodsSince));

        Value Code(int nth)
        {
            var key = Value.Call(NthKeyDown, ir.Get(Keys[0]), ir.Get(Keys[1]), nth);
            return key | (key.IsNot(ir.Get(Key0) & 0x7F) & key.IsNot(ir.Get(Key1) & 0x7F)) << 7;
        }
    }
}
