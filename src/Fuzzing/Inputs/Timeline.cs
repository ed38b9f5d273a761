using Recompiler.Engines;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Inputs;

internal readonly record struct Visit(int Pc, long Time);

/// <summary>What a race is aimed by: when each address first runs, and when the chip wakes, up to a second after an input.</summary>
internal sealed record Timeline(Moment From, Visit[] Visits, long[] WakeUps)
{
    private const int MostMovesBack = 3, MostSteps = 20_000;

    /// <summary>Starts at the input's last change of keys, if that is near.</summary>
    public static Timeline Of(Moment end, Target target, Simulation reference)
    {
        var from = end;
        while (end.Depth - from.Depth < MostMovesBack && target.IsBrief(from.Move) && from.Parent is { } parent && from.Held == end.Held)
            from = parent;
        reference.Restore(from.Checkpoint);
        target.QueueChanges(reference, from.Time, from.Held, end.Held);
        target.QueueChanges(reference, end.Time, end.Held, 0);
        var probe = new Probe(reference);
        reference.Run(end.Time + target.Second + target.Second / 8, ref probe);
        return new(from, [.. probe.Visits], [.. probe.WakeUps]);
    }

    private struct Probe(Simulation simulation) : IProbe
    {
        private readonly HashSet<int> _visited = [];
        private long? _asleepAt;
        private int _steps;

        public List<Visit> Visits { get; } = [];
        public List<long> WakeUps { get; } = [];

        public bool StopsAt(int site)
        {
            var now = (long)simulation.Faults.StopTick - simulation.State.Budget.Remaining;
            if (!Site.IsScheduler(site) && _asleepAt is { } woken) WakeUps.Add(woken);
            if (!Site.IsScheduler(site) && _visited.Add(site)) Visits.Add(new(Site.Pc(site), now));
            _asleepAt = Site.IsScheduler(site) ? now : null;
            return ++_steps > MostSteps;
        }
    }
}
