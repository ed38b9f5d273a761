using Recompiler.Hooks;

namespace Recompiler.Cli.Serve;

/// <summary>
/// The LCD of a running machine without flicker. A segment shows if it was lit at most of five moments just before the frame,
/// so a digit that is wiped and drawn again stays steady, and a real flash still flashes.
/// </summary>
internal sealed class Afterglow
{
    private const int Samples = 5, AllSamples = (1 << Samples) - 1;

    private static readonly Duration Spacing = Duration.Parse("6ms");

    private readonly Machine _machine;
    private readonly SegmentSignals _segments;

    // For each segment, a bit a sample.
    private readonly int[] _history;

    public Afterglow(Machine machine)
    {
        (_machine, _segments) = (machine, new SegmentSignals(machine.Firmware.Chip.Segments, machine.Simulation.State));
        _history = new int[_segments.Visible.Length];
        Reset();
    }

    /// <summary>By the chip's order of segments.</summary>
    public bool Shows(int segment) => int.PopCount(_history[segment]) > Samples / 2;

    /// <summary>Shows exactly what is lit now.</summary>
    public void Reset() => Sample(weight: Samples);

    /// <summary>Has the machine run to a time in stages, and looks after each. False if it did not get there.</summary>
    public bool Follow(Duration end, Func<Duration, bool> runTo)
    {
        for (var before = Samples - 1; before >= 0; before--)
        {
            var time = end - Spacing * before;
            if (before > 0 && time <= _machine.Time) continue;
            var arrived = runTo(time);
            Sample(weight: arrived ? 1 : Samples);
            if (!arrived) return false;
        }
        return true;
    }

    private void Sample(int weight)
    {
        _segments.Reread();
        for (var segment = 0; segment < _history.Length; segment++)
            _history[segment] = (_history[segment] << weight | (_segments.Visible[segment] ? (1 << weight) - 1 : 0)) & AllSamples;
    }
}
