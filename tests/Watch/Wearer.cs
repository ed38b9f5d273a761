using System.Globalization;

namespace Recompiler.Tests.Watch;

/// <summary>Uses the built-in watch as a person would, through the public API alone. Any fault fails the test.</summary>
internal sealed class Wearer
{
    public const string Mode = "MODE", Set = "SET", Up = "UP", Light = "LIGHT";
    public const int ClocksPerSecond = 32_768;

    private const double PressSeconds = 0.1;
    private const int Faces = 8;

    private static readonly Firmware Firmware = Firmware.Load("watch");

    private readonly Machine _machine = new(Firmware);

    public static DateTime PowerOn { get; } = new(2026, 1, 1);

    public TimeSpan Elapsed { get; private set; }
    public string Text => _machine.Text!;
    public long Instructions => _machine.Instructions;
    public bool IsLit => _machine.Outputs["ELEN"] == 1;
    public bool IsSounding => _machine.IsSounding;

    public static string TimeFace(DateTime time) =>
        time.ToString("yyyy-MM-dd HH:mm:ss ddd", CultureInfo.InvariantCulture).ToUpperInvariant();

    public DateTime ReadClock() => DateTime.ParseExact(Text[..19], "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    public void Wait(double seconds) => Wait(new TimeSpan((long)Math.Round(seconds * TimeSpan.TicksPerSecond)));

    public void Wait(TimeSpan time) => WaitUntil(Elapsed + time);

    public void WaitUntil(TimeSpan time)
    {
        _machine.Run(InClocks(time) - InClocks(Elapsed));
        Elapsed = time;
        Assert.Empty(_machine.Faults);
    }

    public void Touch(string button, bool down) => _machine.SetPin(button, down);

    public void Hold(string button, TimeSpan time)
    {
        Touch(button, down: true);
        Wait(time);
        Touch(button, down: false);
        Wait(PressSeconds);
    }

    public void Press(params string[] buttons)
    {
        foreach (var button in buttons) Hold(button, TimeSpan.FromSeconds(PressSeconds));
    }

    public void Press(string button, int times) => Press([.. Enumerable.Repeat(button, times)]);

    /// <summary>The time counts from the start of the press.</summary>
    public void PressThenWait(string button, double seconds)
    {
        Press(button);
        Wait(seconds - 2 * PressSeconds);
    }

    /// <summary>From the time face and back to it.</summary>
    public void SetDate(DateTime date)
    {
        var wanted = TimeFace(date);
        foreach (var field in new[] { 0..2, 2..4, 5..7, 8..10 })
        {
            Press(Set);
            PressUntil(Up, 100, () => Text[field] == wanted[field]);
        }
        Press(Mode);
    }

    /// <summary>From the time face and back to it, for an alarm that is still at midnight.</summary>
    public void SetAlarm(int alarm, int hour, int minute)
    {
        Press(Mode, alarm);
        SetFields(hour, minute);
        Press(Mode, Faces - alarm);
    }

    /// <summary>From the time face to the timer's, for a timer that is still at zero.</summary>
    public void SetTimer(int hours, int minutes, int seconds)
    {
        Press(Mode, Faces - 1);
        SetFields(hours, minutes, seconds);
    }

    public void ReturnToTimeFace() =>
        PressUntil(Mode, Faces + 2, () => Text is [_, _, _, _, '-', ..] && !Text.Contains("SET", StringComparison.Ordinal));

    /// <summary>A beep that has begun already counts.</summary>
    public int CountBeeps(double seconds) => CountRises(seconds, 1 / 32.0, () => IsSounding);

    public int CountBuzzerCycles(int clocks)
    {
        var wasHigh = _machine.Outputs["AL"] == 1;
        return CountRises((double)clocks / ClocksPerSecond, 1.0 / ClocksPerSecond, () => _machine.Outputs["AL"] == 1) - (wasHigh ? 1 : 0);
    }

    private static Duration InClocks(TimeSpan time) =>
        Duration.FromClocks((long)((Int128)time.Ticks * ClocksPerSecond).DivRem(TimeSpan.TicksPerSecond).Quotient);

    private int CountRises(double seconds, double step, Func<bool> isHigh)
    {
        var (start, rises, wasHigh) = (Elapsed, 0, false);
        for (var sample = 0; sample <= Math.Ceiling(seconds / step); sample++)
        {
            WaitUntil(start + TimeSpan.FromSeconds(Math.Min(seconds, sample * step)));
            if (isHigh() && !wasHigh) rises++;
            wasHigh = isHigh();
        }
        return rises;
    }

    private void SetFields(params int[] values)
    {
        foreach (var value in values)
        {
            Press(Set);
            Press(Up, value);
        }
        Press(Set);
    }

    private void PressUntil(string button, int most, Func<bool> isDone)
    {
        for (var presses = 0; presses < most && !isDone(); presses++) Press(button);
        Assert.True(isDone(), $"{most} presses of {button} led only to {Text}");
    }
}
