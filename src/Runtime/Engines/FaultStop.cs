using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>Stops a run at a fault. No engine looks out for faults, so the stretch that held one is run again, to just past it.</summary>
internal sealed class FaultStop(Simulation simulation)
{
    private readonly long[] _before = new long[simulation.State.Words.Length];

    /// <summary>As <see cref="Executor.Advance"/>, and also true at a new fault of a kind that is wanted.</summary>
    public bool Advance(Executor executor, Int128 stop, Func<FaultKind, bool> wanted)
    {
        var (statistics, raised) = (simulation.Statistics, simulation.Faults.Raised);
        var (start, known, counts) = (simulation.Now, raised.Count, (statistics.Interpreted, statistics.Compiled, statistics.Skipped));
        simulation.State.Words.CopyTo(_before);
        var met = executor.Advance(stop);
        for (var index = known; index < raised.Count; index++)
        {
            if (!wanted(raised[index].Kind)) continue;
            var end = Int128.Clamp(raised[index].Tick + 1, start + 1, Int128.Max(simulation.Now, start + 1));
            _before.CopyTo(simulation.State.Words);
            simulation.Faults.Truncate(known);
            (simulation.Now, (statistics.Interpreted, statistics.Compiled, statistics.Skipped)) = (start, counts);
            while (simulation.Now < end) simulation.Executor.Advance(end);
            return true;
        }
        return met;
    }
}
