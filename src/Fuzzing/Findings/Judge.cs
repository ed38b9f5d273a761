using Recompiler.Engines;
using Recompiler.Fuzzing.Coverage;
using Recompiler.Fuzzing.Inputs;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Findings;

/// <summary>Decides whether what a rig has just played went wrong.</summary>
internal sealed class Judge(Target target, Rig rig)
{
    private const int AssertionSamples = 12, SecondsToStart = 2, InstructionsToReset = 4;

    private readonly Simulation _reference = new(target.Chip, Engine.Interpreter);
    private readonly bool _findsDeadSleep = target.Finds(Symptom.DeadSleep), _findsAwake = target.Finds(Symptom.StaysAwake);

    /// <summary>What must leave a chip asleep before its sleep counts as dead: a day alone, then each key, then all at once.</summary>
    public Move[] WakingMoves => field ??= [.. ListWakingMoves()];

    /// <summary>A fault, or an assertion that was broken, in the moves since the rig was last placed.</summary>
    public Symptom? During()
    {
        if (rig.FirstFault() is { } fault) return ComesOfReset(fault) ? Symptom.Blameless : new(fault.Kind.Name, fault.Pc);
        foreach (var assertion in target.Assertions)
            if (rig.Counts[Probes.FirstBroken + assertion.Number] != 0) return new(Symptom.Assertion, assertion.Number);
        return null;
    }

    /// <summary>Whether the last move gives a reason, at next to no cost, to look at what comes <see cref="After"/> it.</summary>
    public bool HasDoubts(Move last) => last.Ticks >= target.Second / 8 && !rig.LastMoveSlept
        && (rig.LastMoveRan ? last.Held == 0 && rig.Position.HasSlept || target.Assertions.Length > 0 : last.Ticks > target.Second);

    /// <summary>Lets go of the keys and watches for a hang, or for an assertion that stays false. It moves the rig on.</summary>
    /// <param name="isKnown">A hang that this accepts is not waited out.</param>
    public Symptom? After(Func<Symptom, bool> isKnown)
    {
        if (rig.IsInReset) return null;
        if (!rig.IsAwake) return _findsDeadSleep ? DeadSleep() : null;
        return LastingBreach() ?? (_findsAwake && rig.Position.HasSlept ? StaysAwake(isKnown) : null);
    }

    private bool ComesOfReset(RaisedFault fault) =>
        rig.Position.StartedAt is > 0 and var reset && fault.Tick <= reset + target.Chip.ShortestInstruction * InstructionsToReset;

    private IEnumerable<Move> ListWakingMoves()
    {
        var (second, keypad) = (target.Second, target.Keypad);
        Key[] keys = [.. keypad.All.Where(key => (key.Mask & keypad.ResetPins) == 0)];
        yield return new(0, second * 86_400);
        foreach (var key in keys) yield return new(key.Mask, second);
        if (keys.Length > 1) yield return new(keys.Aggregate(0UL, (all, key) => all | key.Mask), second);
    }

    private Symptom? DeadSleep()
    {
        var pc = rig.Pc;
        foreach (var move in WakingMoves)
        {
            // In pieces, since firmware that does wake must not cost a day.
            for (long done = 0, piece = target.Second; done < move.Ticks; done += piece, piece *= 16)
                if (!rig.Play(move with { Ticks = Math.Min(piece, move.Ticks - done) }) || rig.LastMoveRan || rig.IsAwake) return null;
        }
        return new(Symptom.DeadSleep, pc);
    }

    // Firmware that does not sleep has no quiet moment, so there an assertion must be false at uneven times over a quarter of a second.
    private Symptom? LastingBreach()
    {
        if (rig.Position.Time - rig.Position.StartedAt < target.Second * SecondsToStart) return null;
        if (Array.Find(target.Assertions, assertion => !assertion.ReadsPc && !rig.Holds(assertion)) is not { } broken) return null;
        var start = rig.Keep(null, default);
        var lasts = Enumerable.Range(AssertionSamples, AssertionSamples)
            .All(sample => rig.Play(new(start.Held, target.Second * sample / 839)) && !rig.Holds(broken));
        rig.GoTo(start);
        return lasts ? new(Symptom.Assertion, broken.Number) : null;
    }

    private Symptom? StaysAwake(Func<Symptom, bool> isKnown)
    {
        var (limit, symptom) = (target.AwakeLimit, (Symptom?)null);
        for (long done = 0, piece = target.Second / 64; done < limit; done += piece, piece *= 4)
        {
            if (!rig.Play(new(0, Math.Min(piece, limit - done))) || rig.LastMoveSlept || !rig.IsAwake || During() is not null) return null;
            if (done + piece < Math.Min(target.Second, limit) || symptom is not null) continue;
            symptom = new(Symptom.StaysAwake, LoopAddress());
            if (isKnown(symptom.Value)) break;
        }
        return symptom;
    }

    // The same wherever in the loop the chip stands: the lowest of the addresses that run most.
    private int LoopAddress()
    {
        _reference.Restore(rig.Keep(null, default).Checkpoint);
        var probe = new Visits();
        _reference.Run(_reference.Now + target.Second, ref probe);
        var most = probe.Counts.Values.DefaultIfEmpty().Max();
        return probe.Counts.Where(visits => visits.Value * 5 >= most * 2).Select(visits => visits.Key).DefaultIfEmpty(rig.Pc).Min();
    }

    private struct Visits() : IProbe
    {
        private const int MostSteps = 8192;

        private int _steps;

        public Dictionary<int, int> Counts { get; } = [];

        public bool StopsAt(int site)
        {
            Counts[Site.Pc(site)] = Counts.GetValueOrDefault(Site.Pc(site)) + 1;
            return ++_steps > MostSteps;
        }
    }
}
