using Recompiler.IR;

namespace Recompiler.Engines.Warp;

/// <summary>Gathers a summary: from a trace step by step, or from shorter summaries.</summary>
internal sealed class Recorder(Shadow shadow)
{
    private readonly List<TimedFault> _faults = [];
    private readonly HashSet<long> _faultKeys = [];
    private readonly Dictionary<int, int> _tallies = [];

    public Shadow Shadow => shadow;

    /// <summary>Where the tallies go, once one has been seen.</summary>
    public Counters? Counters { get; private set; }

    public void Reset()
    {
        shadow.Reset();
        _faults.Clear();
        _faultKeys.Clear();
        _tallies.Clear();
    }

    public void Raise(FaultKind kind, int pc, long offset)
    {
        if (_faultKeys.Add((long)kind.Id << 32 | (uint)pc)) _faults.Add(new(kind, pc, offset));
    }

    public void Tally(Counters counters, long index, int times)
    {
        Counters = counters;
        var key = (int)(index & counters.Counts.Length - 1);
        _tallies[key] = Math.Min(_tallies.GetValueOrDefault(key) + times, byte.MaxValue);
    }

    /// <summary>The shadow must have remembered each cell that the parts changed.</summary>
    public Summary Compose(List<Summary> parts)
    {
        long ticks = 0, instructions = 0;
        foreach (var part in parts)
        {
            shadow.Append(part);
            foreach (var fault in part.Faults) Raise(fault.Kind, fault.Pc, ticks + fault.Offset);
            foreach (var (index, times) in part.Tallies) Tally(Counters!, index, times);
            (ticks, instructions) = (ticks + part.Ticks, instructions + part.Instructions);
        }
        return Finish(ticks, instructions);
    }

    public Summary Finish(long ticks, long instructions)
    {
        (int, int)[] tallies = _tallies.Count == 0 ? [] : [.. _tallies.Select(tally => (tally.Key, tally.Value))];
        return new Summary([.. shadow.Tests], shadow.Effects(), ticks, instructions, [.. _faults], tallies);
    }
}
