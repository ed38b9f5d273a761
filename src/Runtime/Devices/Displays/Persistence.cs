using Recompiler.Chips;
using Recompiler.Engines;

namespace Recompiler.Devices.Displays;

/// <summary>
/// Which segments an eye would see, as liquid crystal takes milliseconds to turn. It keeps the states from which the simulation
/// last set out and plays the final moments again on a copy, so the run itself is neither cut nor changed.
/// </summary>
internal sealed class Persistence
{
    private const int ClocksPerSample = 32;
    private const int Samples = 128;

    // A segment's charge goes up by one with each sample that finds it lit, and down with each other.
    private const int FullCharge = 20;
    private const int VisibleCharge = 8;

    private readonly Simulation _simulation;
    private readonly long _period;
    private readonly List<(Int128 Start, long[] Words)> _stretches = [];

    public Persistence(Simulation simulation)
    {
        (_simulation, _period) = (simulation, simulation.Chip.TicksPerSecond / Chip.ClocksPerSecond * ClocksPerSample);
        simulation.StretchBegun += Note;
        simulation.Restored += _stretches.Clear;
    }

    private Int128 FirstSample => (_simulation.Now.DivRem(_period).Quotient - Samples) * _period;

    /// <summary>Where nothing has run yet, these are the segments that are lit now.</summary>
    public HashSet<Segment> Visible()
    {
        var segments = _simulation.Chip.Segments;
        int[]? charges = null;
        foreach (var state in Replay().DefaultIfEmpty(_simulation.State))
        {
            charges ??= [.. segments.Select(segment => segment.IsVisible(state) ? FullCharge : 0)];
            for (var index = 0; index < charges.Length; index++)
                charges[index] = Math.Clamp(charges[index] + (segments[index].IsVisible(state) ? 1 : -1), 0, FullCharge);
        }
        return [.. segments.Where((_, index) => charges![index] >= VisibleCharge)];
    }

    private void Note()
    {
        _stretches.Add((_simulation.Now, _simulation.State.Words.ToArray()));
        while (_stretches.Count > 1 && _stretches[1].Start <= FirstSample) _stretches.RemoveAt(0);
    }

    // No pin changes within a stretch, so its first state decides all of it.
    private IEnumerable<IR.StateBlock> Replay()
    {
        var (copy, next) = (new Simulation(_simulation.Chip, _simulation.Engine), 0);
        for (var sample = FirstSample; sample <= _simulation.Now; sample += _period)
        {
            for (; next < _stretches.Count && _stretches[next].Start < sample; next++)
                copy.Restore(new Checkpoint(_stretches[next].Words, _stretches[next].Start, [], []));
            if (next == 0) continue;
            copy.Run(sample);
            yield return copy.State;
        }
    }
}
