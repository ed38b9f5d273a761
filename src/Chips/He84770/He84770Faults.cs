using Recompiler.IR;

namespace Recompiler.Chips.He84770;

/// <summary>What the datasheet tells firmware not to do.</summary>
internal static class He84770Faults
{
    public static readonly FaultKind WatchdogReset = FaultKind.Named("watchdog-reset");
    public static readonly FaultKind LcdOnInSleep = FaultKind.Named("lcd-on-in-sleep");
    public static readonly FaultKind LcdWithoutSlowClock = FaultKind.Named("lcd-without-slow-clock");
    public static readonly FaultKind PwmWithoutFastClock = FaultKind.Named("pwm-without-fast-clock");
    public static readonly FaultKind PwmOrder = FaultKind.Named("pwm-order");
    public static readonly FaultKind DataRomOrder = FaultKind.Named("data-rom-order");
    public static readonly FaultKind DataRomWait = FaultKind.Named("data-rom-wait");

    public static IEnumerable<FaultKind> Kinds =>
        [WatchdogReset, LcdOnInSleep, LcdWithoutSlowClock, PwmWithoutFastClock, PwmOrder, DataRomOrder, DataRomWait];
}
