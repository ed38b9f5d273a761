using Recompiler.Fuzzing.Inputs;

namespace Recompiler.Fuzzing.Campaigns;

/// <summary>
/// Leaves the watch alone and stops at even strides, so that keys can be tried on every date whether or not the firmware's
/// calendar has a branch for it.
/// </summary>
internal sealed class Walk(Moment origin, long stride, long steps)
{
    private const long Minute = 60, Hour = 3600, Day = 86_400;

    public Moment Origin { get; } = origin;
    public Moment Reached { get; set; } = origin;
    public Move Stride => new(0, stride);

    /// <summary>From power-on: by minutes for two hours, hours for three days, days for eight years, and months to the horizon.</summary>
    public static IEnumerable<Walk> FromPowerOn(Moment powerOn, Target target) =>
        new[] { (Minute + 1, 120), (Hour + Minute + 1, 72), (Day, 8 * 366), (29 * Day + Hour + Minute + 1, int.MaxValue) }
            .Select(plan => new Walk(powerOn, plan.Item1 * target.Second, plan.Item2));

    public static Walk Random(Moment origin, Target target, Dice dice) =>
        new(origin, dice.Pick([Minute, Hour, Day, Day, 29 * Day]) * target.Second + dice.Below(target.Second), dice.Scaled(8, 400));

    public bool IsOver(Target target) => Reached.Time + stride > target.Horizon || (Reached.Time - Origin.Time) / stride >= steps;
}
