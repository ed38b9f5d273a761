using Recompiler.Fuzzing.Coverage;
using Recompiler.Fuzzing.Findings;
using Recompiler.Fuzzing.Inputs;

namespace Recompiler.Fuzzing.Campaigns;

/// <summary>Plays stored scripts again: a campaign's own to resume it, and those of others to merge them in.</summary>
internal sealed class Importer(Campaign campaign, Job job, CancellationToken interruption)
{
    private readonly InputScript _scripts = new(campaign.Target);

    // Stored inputs share their beginnings, and each is played once. A move that went wrong leads to null.
    private readonly Dictionary<(Moment, Move), Moment?> _after = [];
    private readonly Dictionary<Moment, Feature[]> _features = [];
    private readonly Dictionary<int, Moment> _powerOns = [];

    private Rig Rig => job.Rig;

    /// <summary>Takes up a finding of the campaign's own. Returns false if it no longer shows.</summary>
    public bool Recall(string path)
    {
        if (Replay(path) is not var (symptom, input) || job.Curator.Write(symptom, input) is not { } finding) return false;
        if (campaign.Findings.Claim(symptom)) campaign.Add(finding with { Path = path });
        return true;
    }

    /// <summary>Takes in a finding from elsewhere, if it shows and is new.</summary>
    public void Adopt(string path)
    {
        if (Replay(path) is var (symptom, input)) job.Curator.Report(symptom, input);
    }

    /// <summary>Adds what an input covers to the corpus. Returns its end; null if it goes wrong, which is reported.</summary>
    public Moment? Load(string path, bool isSaved)
    {
        var input = _scripts.Read(path);
        var moment = PowerOn(input.RamSeed);
        foreach (var move in input.Moves)
        {
            if (!_after.TryGetValue((moment, move), out var next)) next = _after[(moment, move)] = Measure(moment, move, isSaved);
            if (next is null) return null;
            moment = next;
        }
        return moment;
    }

    /// <summary>Few inputs that cover all that these do, and none of which the others could do without. The earlier win ties.</summary>
    public HashSet<Moment> Minimize(IEnumerable<Moment> ends)
    {
        var features = ends.Distinct().ToDictionary(end => end, FeaturesOf);
        HashSet<Feature> covered = [];
        List<Moment> chosen = [];
        var queue = new PriorityQueue<Moment, (int Loss, int Order)>(
            features.Select((input, order) => (input.Key, (-input.Value.Length, order))));
        while (queue.TryDequeue(out var end, out var claimed))
        {
            // What an input adds only ever falls, so one that still adds what it claimed is the best.
            var adds = features[end].Count(feature => !covered.Contains(feature));
            if (adds == 0) continue;
            if (adds < -claimed.Loss) queue.Enqueue(end, (-adds, claimed.Order));
            else chosen.Add(end);
            if (adds == -claimed.Loss) covered.UnionWith(features[end]);
        }

        var owners = chosen.SelectMany(end => features[end]).CountBy(feature => feature).ToDictionary();
        chosen.RemoveAll(end =>
        {
            if (features[end].Any(feature => owners[feature] == 1)) return false;
            foreach (var feature in features[end]) owners[feature]--;
            return true;
        });
        return [.. chosen];
    }

    private Feature[] FeaturesOf(Moment end)
    {
        HashSet<Feature> all = [];
        for (var moment = end; moment.Parent is not null; moment = moment.Parent) all.UnionWith(_features[moment]);
        return [.. all];
    }

    private Moment PowerOn(int ramSeed) =>
        _powerOns.TryGetValue(ramSeed, out var known) ? known : _powerOns[ramSeed] = Rig.PowerOn(ramSeed);

    private Moment? Measure(Moment from, Move move, bool isSaved)
    {
        Rig.Allow(Rig.Unlimited, interruption);
        var end = job.Curator.Measure(from, move);
        interruption.ThrowIfCancellationRequested();
        if (job.Judge.During() is { } symptom)
        {
            job.Curator.Report(symptom, from.ToInput(move));
            return null;
        }
        _features[end] = [.. job.Curator.Features];
        job.Curator.IsReplaying = isSaved;
        job.Curator.Offer(end);
        job.Curator.IsReplaying = false;
        return end;
    }

    // A script ends at the very tick of its failure, and a rig may have to go a little further to see it.
    private (Symptom, Input)? Replay(string path)
    {
        var input = _scripts.Read(path);
        input = input with { Moves = [.. input.Moves, new(input.Moves is [.., var last] ? last.Held : 0, campaign.Target.Second / 64)] };
        Rig.Allow(Rig.Unlimited, interruption);
        Rig.GoTo(PowerOn(input.RamSeed));
        Symptom? symptom = null;
        for (var index = 0; index < input.Moves.Count && symptom is null; index++)
        {
            Rig.Play(input.Moves[index]);
            interruption.ThrowIfCancellationRequested();
            symptom = job.Judge.During();
        }
        symptom ??= job.Judge.After(_ => false);
        Rig.ClearCoverage();
        return symptom is { } found && found != Symptom.Blameless ? (found, input) : null;
    }
}
