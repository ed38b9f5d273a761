using System.Collections.Concurrent;

namespace Recompiler.IR;

/// <summary>A kind of thing that firmware should not do. There is one object a name.</summary>
internal sealed class FaultKind
{
    private static readonly ConcurrentDictionary<string, FaultKind> Known = new();
    private static int _count;

    private FaultKind(string name) => Name = name;

    public static FaultKind IllegalOpcode { get; } = Named("illegal-opcode");
    public static FaultKind OutsideRom { get; } = Named("outside-rom");
    public static FaultKind UnmappedAccess { get; } = Named("unmapped-access");
    public static FaultKind StackOverflow { get; } = Named("stack-overflow");
    public static FaultKind StackUnderflow { get; } = Named("stack-underflow");

    public string Name { get; }
    public int Id { get; } = Interlocked.Increment(ref _count);

    public static FaultKind Named(string name) => Known.GetOrAdd(name, static name => new FaultKind(name));

    public override string ToString() => Name;
}

internal readonly record struct RaisedFault(FaultKind Kind, int Pc, Int128 Tick);

/// <summary>The faults of one machine, each kept once a kind and address.</summary>
internal sealed class FaultLog
{
    private readonly List<RaisedFault> _raised = [];
    private bool[]?[] _seen = [];

    public IReadOnlyList<RaisedFault> Raised => _raised;

    /// <summary>The absolute time at which <see cref="Budget.Remaining"/> reaches zero.</summary>
    public Int128 StopTick { get; set; }

    public void Raise(FaultKind kind, long pc, long remaining)
    {
        if (kind.Id < _seen.Length && _seen[kind.Id] is { } seen && pc < seen.Length && seen[pc]) return;
        Add(new RaisedFault(kind, (int)pc, StopTick - remaining));
    }

    public void Add(RaisedFault fault)
    {
        if (fault.Kind.Id >= _seen.Length) Array.Resize(ref _seen, fault.Kind.Id + 1);
        ref var seen = ref _seen[fault.Kind.Id];
        if (seen is null || fault.Pc >= seen.Length) Array.Resize(ref seen, fault.Pc * 2 + 1);
        if (seen[fault.Pc]) return;
        seen[fault.Pc] = true;
        _raised.Add(fault);
    }

    /// <summary>Forgets all but the first <paramref name="count"/> faults.</summary>
    public void Truncate(int count)
    {
        for (var index = count; index < _raised.Count; index++) _seen[_raised[index].Kind.Id]![_raised[index].Pc] = false;
        _raised.RemoveRange(count, _raised.Count - count);
    }
}
