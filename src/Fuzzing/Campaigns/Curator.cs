using Recompiler.Files;
using Recompiler.Fuzzing.Coverage;
using Recompiler.Fuzzing.Findings;
using Recompiler.Fuzzing.Inputs;

namespace Recompiler.Fuzzing.Campaigns;

/// <summary>A job's slow path: plays an input that showed something again, a move at a time, and keeps what is new.</summary>
internal sealed class Curator(Campaign campaign, Rig rig, Judge judge)
{
    /// <summary>The most effort for one wait.</summary>
    public const long WaitEffort = 150_000_000;

    private const long ShrinkingEffort = 1_500_000_000;

    private readonly Target _target = campaign.Target;
    private readonly SegmentWatch _segments = new(campaign.Target.Chip.Segments);
    private readonly FindingWriter _writer = new(campaign.Target, rig, judge);
    private readonly Func<Symptom, bool> _isKnown = campaign.Findings.IsKnown;

    /// <summary>Set while stored inputs are played again: what they lead to needs no file.</summary>
    public bool IsReplaying { get; set; }

    /// <summary>Those of the last <see cref="Measure"/>.</summary>
    public List<Feature> Features { get; } = [];

    public void Admit(Moment moment, IReadOnlyList<Move> moves)
    {
        foreach (var move in moves)
        {
            if (moment.Depth >= Limits.FuzzedMoves / 2 || Step(moment, move) is not { } end) return;
            if (!Offer(end)) return;
            moment = end;
        }
    }

    /// <summary>Keeps the move that was just measured if it is new. Returns false if the input cannot go on from there.</summary>
    public bool Offer(Moment end)
    {
        var gain = campaign.Corpus.Appraise(Features);
        if (!IsWorthNarrowing(end.Move, gain)) return gain == Gain.None || Keep(end, Features);
        List<Feature> features = [.. Features];
        return Narrow(end.Parent!, end.Parent!, end.Move) is not null && Keep(end, features);
    }

    /// <summary>Plays one move by itself and lists its <see cref="Features"/>. The move may come out shorter.</summary>
    public Moment Measure(Moment from, Move move)
    {
        rig.GoTo(from);
        rig.ClearCoverage();
        rig.Play(move);

        // Over years every count saturates, and says nothing.
        CoverageMap.ListFeatures(_target.Probes, rig.Counts, withCounts: _target.IsBrief(move), Features);
        _segments.AddVisible(rig.State, Features);
        rig.ClearCoverage();
        return rig.Keep(from, move with { Ticks = rig.Position.Time - from.Time });
    }

    /// <summary>The hang or lasting breach that follows from where the rig stands, if any.</summary>
    public Symptom? Examine()
    {
        rig.Allow(WaitEffort * 8, campaign.Ending);
        var symptom = judge.After(_isKnown);
        rig.ClearCoverage();
        return symptom;
    }

    /// <summary>Writes a new finding as it is, so that a kill cannot lose it, and then again once it is shrunk.</summary>
    public void Report(Symptom symptom, Input input)
    {
        if (!campaign.Findings.Claim(symptom)) return;
        if (Write(symptom, input) is { } raw)
        {
            var path = campaign.Folder.Save(raw, null);
            rig.Allow(ShrinkingEffort, campaign.Overtime);
            var finding = Write(symptom, new Shrinker(_target, rig, judge, symptom).Shrink(input)) ?? raw;
            campaign.Add(finding with { Path = campaign.Folder.Save(finding, path) });
        }
        else
        {
            campaign.Findings.Release(symptom);
        }
        rig.ClearCoverage();
    }

    public Finding? Write(Symptom symptom, Input input)
    {
        rig.Allow(Rig.Unlimited, CancellationToken.None);
        return _writer.Write(symptom, input);
    }

    // Null if the move went wrong, or got nowhere.
    private Moment? Step(Moment from, Move move)
    {
        rig.Allow(WaitEffort, campaign.Ending);
        var end = Measure(from, move);
        if (judge.During() is not { } symptom) return end.Move.Ticks > 0 ? end : null;
        Report(symptom, from.ToInput(move));
        return null;
    }

    private bool Keep(Moment moment, List<Feature> features)
    {
        rig.GoTo(moment);
        if (Examine() is { } symptom)
        {
            Report(symptom, moment.ToInput());
            return false;
        }
        campaign.Corpus.Offer(moment, features, isSaved: IsReplaying);
        return true;
    }

    private bool IsWorthNarrowing(Move move, Gain gain) => gain == Gain.Edge && move.Ticks > _target.Second * 3 / 2;

    // Halves a wait until the second in which something new happens has an entry of its own. That is how inputs come to
    // stand at midnight, on a leap day or just before an alarm, with no idea of what those are. Returns the wait's end.
    private Moment? Narrow(Moment origin, Moment from, Move move)
    {
        var half = Math.Max(move.Ticks / 2 / _target.Second, 1) * _target.Second;
        foreach (var ticks in (long[])[half, move.Ticks - half])
        {
            if (Step(from, move with { Ticks = ticks }) is not { } end) return null;
            var gain = campaign.Corpus.Appraise(Features);
            var isSound = IsWorthNarrowing(end.Move, gain)
                ? Narrow(origin, from, end.Move) is not null
                : gain != Gain.Edge || Keep(end, Features);
            if (!isSound || end.Move.Ticks < ticks) return null;
            from = end.InOneMoveFrom(origin);
        }
        return from;
    }
}
