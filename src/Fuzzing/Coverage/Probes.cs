using Recompiler.Files;

namespace Recompiler.Fuzzing.Coverage;

/// <summary>What an input showed for the first time, from the least telling up.</summary>
internal enum Gain : byte
{
    None,

    /// <summary>A known edge, taken a new number of times.</summary>
    Count,

    /// <summary>A new distance between compared values, table entry, interrupted address or lit segment.</summary>
    Value,

    /// <summary>A new way out of a branch, or target of a computed jump.</summary>
    Edge,
}

/// <summary>A branch in an instruction. Its two ways are counted at <paramref name="Index"/> and the one after.</summary>
internal sealed record Branch(int Pc, int Index);

/// <summary>
/// Says what each counter counts, for all jobs alike. Counters are handed out as code is lifted, so that those in use lie
/// together and a look at them all takes a fraction of a microsecond.
/// </summary>
internal sealed class Probes
{
    public const int Log2Capacity = 20, Capacity = 1 << Log2Capacity;

    // The counters below FirstOfCoverage are signals to the checks.
    public const int Slept = 0, FirstBroken = 1, FirstOfCoverage = FirstBroken + Limits.Assertions;

    // What is known only at run time is hashed into a stretch of counters.
    public const int HashedLength = 1024, Jumps = FirstOfCoverage, Lookups = Jumps + HashedLength;
    public const int Interruptions = Lookups + HashedLength, FirstSegment = Interruptions + HashedLength;

    private readonly Dictionary<(int Pc, int Ordinal, Gain Gain), int> _reserved = [];
    private readonly Gain[] _gains = new Gain[Capacity];
    private readonly Lock _lock = new();
    private volatile int _count;

    public Probes(int segments)
    {
        _count = FirstSegment + segments;
        _gains.AsSpan(Jumps, HashedLength).Fill(Gain.Edge);
        _gains.AsSpan(Lookups.._count).Fill(Gain.Value);
    }

    /// <summary>How many counters are in use.</summary>
    public int Count => _count;

    public Branch[] Branches
    {
        get
        {
            lock (_lock)
            {
                return [.. _reserved.Where(probe => probe.Key.Gain == Gain.Edge).OrderBy(probe => probe.Key)
                    .Select(probe => new Branch(probe.Key.Pc, probe.Value))];
            }
        }
    }

    /// <summary>What it is worth when a counter first moves.</summary>
    public Gain GainOf(int index) => _gains[index];

    /// <summary>The first of some adjacent counters for a place in an instruction. When all are taken, it shares the hashed ones.</summary>
    public int Reserve(int pc, int ordinal, Gain gain, int length)
    {
        lock (_lock)
        {
            if (_reserved.TryGetValue((pc, ordinal, gain), out var known)) return known;
            var first = _count;
            if (first + length > Capacity) return (gain == Gain.Edge ? Jumps : Lookups) + pc * length % HashedLength;
            _gains.AsSpan(first, length).Fill(gain);
            _count = first + length;
            return _reserved[(pc, ordinal, gain)] = first;
        }
    }
}
