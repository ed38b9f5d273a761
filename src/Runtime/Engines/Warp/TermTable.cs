using Recompiler.IR;

namespace Recompiler.Engines.Warp;

/// <summary>Keeps one term of each shape. Most requests are for one that it has, and allocate nothing.</summary>
internal sealed class TermTable
{
    private readonly Stack<List<Part>> _lists = [];
    private Term?[] _slots = new Term?[1024];
    private int _count;

    /// <summary>An estimate of the memory in use.</summary>
    public long Bytes { get; private set; }

    /// <summary>How many terms and parts have been asked for: a measure of the work done.</summary>
    public long Requests { get; private set; }

    /// <summary>An empty list to gather parts in, to be handed back with <see cref="Return"/>.</summary>
    public List<Part> Rent() => _lists.TryPop(out var list) ? list : [];

    /// <summary>Takes the list back, and passes on what was made from it.</summary>
    public Term Return(List<Part> list, Term made)
    {
        list.Clear();
        _lists.Push(list);
        return made;
    }

    public Term Get(TermKind kind, long number, ReadOnlySpan<Part> parts, long possible, Op op = default, object? target = null)
    {
        Requests += 1 + parts.Length;
        var mix = (number * 31 + (int)kind) * 31 + (int)op + (target is Cell cell ? cell.Offset * 7919 : 0);
        foreach (var (source, factor, shift) in parts) mix = ((mix * 1_000_003 + source.Id) * 1_000_003 + factor) * 67 + shift;
        var hash = (int)(mix * 0x2545F4914F6CDD1D >>> 33);

        var slot = hash & _slots.Length - 1;
        for (; _slots[slot] is { } known; slot = slot + 1 & _slots.Length - 1)
        {
            if (known.Hash == hash && known.Kind == kind && known.Number == number && known.Op == op && known.Target == target
                && Same(known.Parts, parts)) return known;
        }
        var term = _slots[slot] = new Term(kind, number, parts.ToArray(), possible, op, target) { Id = ++_count, Hash = hash };
        Bytes += 190 + 24 * parts.Length;
        if (_count * 2 > _slots.Length) Grow();
        return term;
    }

    private static bool Same(Part[] a, ReadOnlySpan<Part> b)
    {
        if (a.Length != b.Length) return false;
        for (var index = 0; index < a.Length; index++)
            if (a[index].Source != b[index].Source || a[index].Factor != b[index].Factor || a[index].Shift != b[index].Shift) return false;
        return true;
    }

    private void Grow()
    {
        var old = _slots;
        _slots = new Term?[old.Length * 2];
        foreach (var term in old)
        {
            if (term is null) continue;
            var slot = term.Hash & _slots.Length - 1;
            while (_slots[slot] is not null) slot = slot + 1 & _slots.Length - 1;
            _slots[slot] = term;
        }
    }
}
