using System.Runtime.CompilerServices;
using Recompiler.Frontend.He84770;
using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Registers;

namespace Recompiler.Chips.He84770;

/// <summary>The reference meaning of all that counts: the timers, the time base, the watchdog and the key scanner.</summary>
internal sealed unsafe class He84770Timers(He84770State* s, IsaTable isa, He84770Mask mask)
{
    /// <summary>The requests of the two timers and the time base.</summary>
    public const int Requests = 0b111;

    private readonly byte[] _allowedByIer = [.. Enumerable.Range(0, 0x100).Select(ier =>
        (byte)isa.Interrupts.Where(source => source.EnableBit is not { } bit || (ier >> bit & 1) != 0).Sum(source => source.Request))];

    /// <summary>The requests that IER lets through.</summary>
    public byte Allowed => _allowedByIer[s->Ier];

    public long ClockTicks => (s->Op1 & Slow) != 0 ? mask.SlowTicks : mask.FastTicks;

    private bool Timer2Runs => s->Mode == He84770State.Running && (s->Op1 & T2e) != 0;
    private long Timer2Ticks => ClockTicks * 3 / 2;
    private int TimeBasePeriod => 2 << (s->Op2 & Tbs);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CatchUp(long ticks)
    {
        s->RomWait -= Math.Min(s->RomWait, (ulong)ticks);
        if (s->Mode >= He84770State.Sleeping) return;

        var periods = Count(ref s->SckPhase, ticks, mask.SlowTicks);
        if ((s->Op1 & T1e) != 0 && CountDown(ref s->Timer1, periods, s->T1h << 8 | s->T1l)) Request(InterruptSource.Timer1);
        if (Timer2Runs && CountDown(ref s->Timer2, Count(ref s->Timer2Phase, ticks, Timer2Ticks), s->T2h << 8 | s->T2l))
            Request(InterruptSource.Timer2);
        if ((s->Op2 & Tbe) != 0)
        {
            if (periods >= UntilTimeBase) Request(InterruptSource.TimeBase);
            s->TimeBase += (ushort)periods;
        }
        if (mask.HasWatchdog) s->Watchdog = (ushort)Math.Min(s->Watchdog + periods, He84770State.WatchdogPeriod);
        if (!mask.ScansKeys || s->UntilScan == 0) return;
        if (periods < s->UntilScan) s->UntilScan -= (ushort)periods;
        else s->UntilScan = (ushort)(ScanKeys() ? mask.FramePeriods - (periods - s->UntilScan) : 0);
    }

    /// <summary>Ticks until a new request, a key scan or the watchdog's overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long UntilEvent()
    {
        var periods = long.MaxValue;
        if ((s->Op1 & T1e) != 0 && CanRequest(InterruptSource.Timer1)) periods = s->Timer1 + 1;
        if ((s->Op2 & Tbe) != 0 && CanRequest(InterruptSource.TimeBase)) periods = Math.Min(periods, UntilTimeBase);
        if (mask.HasWatchdog) periods = Math.Min(periods, He84770State.WatchdogPeriod - s->Watchdog);
        if (mask.ScansKeys && s->UntilScan != 0) periods = Math.Min(periods, s->UntilScan);
        var ticks = periods == long.MaxValue ? Budget.Never : periods * mask.SlowTicks - s->SckPhase;
        return Timer2Runs && CanRequest(InterruptSource.Timer2) ? Math.Min(ticks, (s->Timer2 + 1) * Timer2Ticks - s->Timer2Phase) : ticks;
    }

    private int UntilTimeBase => TimeBasePeriod - (s->TimeBase & TimeBasePeriod - 1);

    private static long Count(ref uint phase, long ticks, long period)
    {
        var (periods, rest) = Math.DivRem(phase + ticks, period);
        phase = (uint)rest;
        return periods;
    }

    // The step below zero loads the preload.
    private static bool CountDown(ref ushort counter, long steps, int preload)
    {
        var underflows = steps > counter;
        counter = (ushort)(underflows ? preload - (steps - counter - 1) % (preload + 1) : counter - steps);
        return underflows;
    }

    private bool CanRequest(InterruptSource source) => ((Allowed & ~s->Irq) >> (int)source & 1) != 0;

    private void Request(InterruptSource source) => s->Irq |= (byte)(Allowed & 1 << (int)source);

    /// <summary>Returns whether KEY0 or KEY1 changed (datasheet §10).</summary>
    private bool ScanKeys()
    {
        Span<byte> codes = [NoKey, NoKey];
        var found = 0;
        for (var output = 0; output < He84770Pins.KeyOutputs; output++)
        {
            for (var input = 0; input < He84770Pins.KeyInputs && found < codes.Length; input++)
            {
                if ((s->Keys[output / 10] >> output % 10 * 4 + input & 1) == 0) continue;
                var key = input << 5 | output;
                codes[found++] = (byte)(key == (s->Key0 & 0x7F) || key == (s->Key1 & 0x7F) ? key : 0x80 | key);
            }
        }
        var changed = (s->Key0, s->Key1) != (codes[0], codes[1]);
        (s->Key0, s->Key1) = (codes[0], codes[1]);
        return changed;
    }
}
