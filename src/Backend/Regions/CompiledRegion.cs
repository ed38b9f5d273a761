using System.Runtime.CompilerServices;
using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>A region as native code, with a way in at each of its nodes.</summary>
internal sealed class CompiledRegion
{
    // By the number of a node.
    private readonly Method[] _methods;

    public CompiledRegion(Region region, List<RegionEmitter> methods)
    {
        _methods = [.. methods.SelectMany(emitted => Enumerable.Repeat(new Method(emitted), emitted.Count))];
        Entrances = [.. region.Nodes.Select((node, index) => new Entrance(this, index, node))];
    }

    public Entrance[] Entrances { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe Exit Run(StateBlock state, FaultLog faults, int node)
    {
        while (true)
        {
            var method = _methods[node];
            var result = (int)(method.Code ?? method.Compile())((nint)state.Pointer, faults, node);
            if (result >= 0)
            {
                var exit = method.Exits[result];
                exit.Constants.Store((long*)state.Pointer);
                return exit;
            }
            node = ~result;
        }
    }

    // It becomes native code when it is first entered.
    private sealed class Method(RegionEmitter emitted)
    {
        private RegionEmitter? _emitted = emitted;

        public Exit[] Exits { get; } = [.. emitted.Exits];
        public RegionCode? Code { get; private set; }

        public RegionCode Compile()
        {
            (Code, _emitted) = (_emitted!.Compile(), null);
            return Code;
        }
    }
}

/// <summary>A way into compiled code, for a state that bears out the node's facts.</summary>
internal sealed class Entrance(CompiledRegion region, int index, Node node)
{
    private readonly StateBits _facts = new(node.Facts.Select(fact => (fact.Key, fact.Value)));

    public CompiledRegion Region { get; } = region;
    public int Index { get; } = index;
    public int Site { get; } = node.Site;
    public long Slack { get; } = node.SlackOnEntry;

    /// <summary>Another way in at the same site.</summary>
    public Entrance? Next { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe bool Admits(StateBlock state) => state.Budget.Slack >= Slack && _facts.Hold((long*)state.Pointer);
}
