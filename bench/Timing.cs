namespace Recompiler.Bench;

internal static class Timing
{
    /// <summary>The least seconds of each of two jobs. They run in turn, so that a busy spell of the host falls on both.</summary>
    public static (double First, double Second) BestInTurn(int tries, Func<double> first, Func<double> second)
    {
        var times = Enumerable.Range(0, tries).Select(_ => (First: first(), Second: second())).ToArray();
        return (times.Min(time => time.First), times.Min(time => time.Second));
    }
}
