using Recompiler.Fuzzing.Coverage;
using Recompiler.Fuzzing.Inputs;

namespace Recompiler.Fuzzing.Campaigns;

/// <summary>An input that was kept for what its last move showed.</summary>
internal sealed class Entry(Moment moment, Gain gain)
{
    public Moment Moment => moment;
    public Gain Gain => gain;

    /// <summary>The effort that mutating it has taken.</summary>
    public long Spent { get; set; }

    /// <summary>Made when it is first needed.</summary>
    public Timeline? Timeline { get; set; }
}

internal readonly record struct CorpusSize(int Entries, int Pending, int Depth, int Edges, int Values);

/// <summary>The kept inputs and all that they cover. Every job may call it.</summary>
internal sealed class Corpus(Probes probes)
{
    private readonly Lock _lock = new();
    private readonly List<Entry> _entries = [], _withEdges = [];
    private readonly PriorityQueue<Entry, (long Due, int Turn)> _queue = new();
    private List<Entry> _unsaved = [];
    private int _turns, _depth;

    /// <summary>To be read once the jobs have ended.</summary>
    public CoverageMap Map { get; } = new(probes);

    public Entry[] Entries
    {
        get
        {
            lock (_lock) return [.. _entries];
        }
    }

    public CorpusSize Size
    {
        get
        {
            lock (_lock) return new(_entries.Count, _entries.Count(entry => entry.Spent == 0), _depth, Map.Edges, Map.Values);
        }
    }

    public Gain Appraise(List<Feature> features)
    {
        lock (_lock) return Map.Appraise(features);
    }

    /// <summary>Keeps a moment if its last move's features add anything. <paramref name="isSaved"/> if a file holds it already.</summary>
    public void Offer(Moment moment, List<Feature> features, bool isSaved)
    {
        lock (_lock)
        {
            if (Map.Appraise(features) is var gain && gain == Gain.None) return;
            Map.Add(features);
            var entry = Add(moment, gain);
            if (!isSaved) _unsaved.Add(entry);
        }
    }

    public void AddStart(Moment powerOn)
    {
        lock (_lock) Add(powerOn, Gain.Edge);
    }

    public List<Entry> TakeUnsaved()
    {
        lock (_lock)
        {
            (var taken, _unsaved) = (_unsaved, []);
            return taken;
        }
    }

    /// <summary>
    /// The entry that has had least for its worth, charged for a turn. So a new one has all the attention until it has caught up,
    /// and one that is slow to run has fewer executions.
    /// </summary>
    public Entry Next(long effort)
    {
        lock (_lock)
        {
            var entry = _queue.Dequeue();
            entry.Spent += effort;
            Enqueue(entry);
            return entry;
        }
    }

    public void Charge(Entry entry, long effort)
    {
        lock (_lock) entry.Spent += effort;
    }

    public Moment Any(Dice dice)
    {
        lock (_lock)
        {
            var entries = dice.OneIn(4) ? _entries : _withEdges;
            return entries[dice.Below(entries.Count)].Moment;
        }
    }

    private Entry Add(Moment moment, Gain gain)
    {
        var entry = new Entry(moment, gain);
        _entries.Add(entry);
        if (gain == Gain.Edge) _withEdges.Add(entry);
        _depth = Math.Max(_depth, moment.Depth);
        Enqueue(entry);
        return entry;
    }

    private void Enqueue(Entry entry) =>
        _queue.Enqueue(entry, (entry.Spent / entry.Gain switch { Gain.Edge => 16, Gain.Value => 3, _ => 1 }, _turns++));
}
