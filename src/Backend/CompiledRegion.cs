using System.Runtime.CompilerServices;
using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>A region as native code, with a way in at each of its nodes.</summary>
internal sealed class CompiledRegion
{
    private readonly Func<nint, int, long> _code;
    private readonly Exit[] _exits;

    public CompiledRegion(Region region, RegionEmitter emitted)
    {
        _code = emitted.CreateDelegate();
        _exits = [.. emitted.Exits];
        Entries = [.. region.Nodes.Select((node, index) => new Entry(this, index, node))];
    }

    public Entry[] Entries { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe Exit Run(StateBlock state, int entry)
    {
        var exit = _exits[_code((nint)state.Pointer, entry)];
        exit.Constants.Store((long*)state.Pointer);
        return exit;
    }
}

/// <summary>A way into compiled code, for a state that bears out the node's facts.</summary>
internal sealed class Entry(CompiledRegion region, int index, Node node)
{
    private readonly StateBits _facts = new(node.Facts.Select(fact => (fact.Key, fact.Value)));

    public CompiledRegion Region { get; } = region;
    public int Index { get; } = index;
    public int Site { get; } = node.Site;
    public long Slack { get; } = node.SlackOnEntry;

    /// <summary>Another way in at the same site.</summary>
    public Entry? Next { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe bool Admits(StateBlock state) => state.Budget.Slack >= Slack && _facts.Hold((long*)state.Pointer);
}

/// <summary>A way out of compiled code, with the constants that it leaves to be stored.</summary>
internal sealed class Exit(Leave leave, List<Write> constants)
{
    public LeaveReason Reason { get; } = leave.Reason;
    public int Site { get; } = leave.Site;
    public StateBits Constants { get; } = new(constants.Select(write => (write.Cell, write.Value.Known)));
}
