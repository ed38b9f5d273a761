using System.Numerics;

namespace Recompiler.IR;

/// <summary>What the runs so far say about the code.</summary>
internal interface IProfile
{
    /// <summary>How often a site ran. One that has no heat stays out of the region.</summary>
    long Heat(int site);

    /// <summary>Where a computed jump went often, the most frequent first.</summary>
    IEnumerable<JumpTarget> Targets(int site);
}

/// <summary>An address, and how many calls were open there.</summary>
internal sealed record JumpTarget(int Address, int CallDepth);

/// <summary>A region's nodes, and the work of exploring it: the statements of a node, each time that it was simplified.</summary>
internal readonly record struct RegionSize(int Nodes, long Work);

/// <summary>
/// Grows a region from seeds, and propagates constants as it goes. A site gets a node for each path that leads to it,
/// and a node is simplified again whenever another way in weakens its facts.
/// </summary>
internal sealed class Explorer(Lifter lifter, IProfile profile, RegionSize room, Optimizations enabled)
{
    private const int VersionsByCaller = 40, VersionsByPath = 56, RoundsBeforeWidening = 2, MostTargets = 16;

    private readonly Cell[] _pathCells = [.. lifter.PathCells];
    private readonly HashSet<Cell> _settings = [.. lifter.Settings];
    private readonly List<Cell> _lagging = LaggingCells(lifter);
    private readonly Dictionary<int, SiteVersions> _sites = [];
    private readonly List<Node> _nodes = [];
    private readonly List<int> _rounds = [];
    private readonly PriorityQueue<Node, long> _queue = new();
    private readonly HashSet<Node> _queued = [];
    private long _work, _pathHeat;

    public RegionSize Size => new(_nodes.Count, _work);

    /// <summary>Whether a site was left out for lack of room.</summary>
    public bool IsFull { get; private set; }

    public bool Has(int site) => _sites.TryGetValue(site, out var versions) && versions.Nodes.Count > 0;

    /// <summary>Whether the region already has a node that a state with these facts passes through.</summary>
    public bool Covers(int site, Facts facts) =>
        _sites.TryGetValue(site, out var versions) && versions.Nodes.Values.Any(node => node.Facts.FollowFrom(facts));

    /// <summary>Adds a way in, and all that it leads to.</summary>
    public void AddSeed(int site, Facts facts)
    {
        facts = enabled.HasFlag(Optimizations.Constants) ? new(facts) : [];
        facts[lifter.Pc] = Known.Exactly(Site.Pc(site));
        _pathHeat = long.MaxValue;
        if (Reach(site, facts) is Jump jump) jump.Target.IsSeed = true;
        while (_queue.TryDequeue(out var node, out _))
        {
            _queued.Remove(node);
            _pathHeat = node.PathHeat;
            // A loop may weaken the node's own facts while it is being simplified, so those are replaced and never changed.
            node.Body = new Specializer(this, node, lifter.Pc, enabled).Run(_sites[node.Site].Step);
            node.Body.Walk(_ => _work++);
        }
    }

    public Region ToRegion()
    {
        var region = new Region(_nodes);
        region.Nodes = region.PostOrder();
        region.Nodes.Reverse();
        return region;
    }

    /// <summary>The way to a site: a jump to a node for which the facts hold, or out of the region.</summary>
    public Terminator Reach(int site, Facts facts)
    {
        if (profile.Heat(site) == 0) return new Leave(LeaveReason.Uncompiled, site);
        if (!_sites.TryGetValue(site, out var versions)) _sites[site] = versions = new SiteVersions(lifter, site);

        foreach (var cell in _lagging) facts.Remove(cell);
        var byPath = Hash(1, _pathCells, facts);
        var key = Hash(byPath, lifter.ReturnAddresses(facts.ValueOf), facts);

        // As the region fills up, paths share their nodes, so that the rest of the program still finds room.
        if (LacksRoom(VersionsByCaller, eighths: 3)) key = byPath;
        if (LacksRoom(VersionsByPath, eighths: 6)) key = 0;

        if (versions.Nodes.TryGetValue(key, out var node))
        {
            if (node.Facts.FollowFrom(facts)) return JumpTo(node);
            var widen = ++_rounds[node.Id] > RoundsBeforeWidening;
            node.Facts = new Facts(node.Facts);
            node.Facts.Meet(facts, cell => widen && !_settings.Contains(cell));
        }
        else if (_nodes.Count < room.Nodes && _work < room.Work)
        {
            _nodes.Add(versions.Nodes[key] = node = new Node(_nodes.Count, site, facts) { Heat = profile.Heat(site) });
            _rounds.Add(0);
        }
        else
        {
            IsFull = true;
            return new Leave(LeaveReason.Uncompiled, site);
        }

        // Hot code gets the room first. Among equals, earlier nodes go first, so that facts settle before they spread.
        if (_queued.Add(node)) _queue.Enqueue(node, node.Id - (BitOperations.Log2((ulong)node.Heat) / 3L << 32));
        return JumpTo(node);

        bool LacksRoom(int mostVersions, int eighths) =>
            !versions.Nodes.ContainsKey(key) && (versions.Nodes.Count >= mostVersions || _nodes.Count > room.Nodes * eighths / 8);
    }

    /// <summary>The addresses worth testing a computed jump for.</summary>
    public IEnumerable<int> LikelyTargets(Node node, Value address, Facts after)
    {
        // A return to a caller of another depth never happens, and would open a path for every depth that the stack can have.
        int depth = lifter.ReturnAddresses(after.ValueOf).Count(), depthBefore = lifter.ReturnAddresses(node.Facts.ValueOf).Count();
        List<int> targets =
            [.. profile.Targets(node.Site).Where(seen => depth >= depthBefore || seen.CallDepth == depth).Select(seen => seen.Address)];
        AddPossible(address);
        return targets.Distinct().Where(target => profile.Heat(Site.At(target, false)) + profile.Heat(Site.At(target, true)) > 0)
            .Take(MostTargets);

        void AddPossible(Value value)
        {
            var open = value.Known.Possible & ~value.Known.Ones;
            if (value.Op == Op.Select)
            {
                AddPossible(value.B);
                AddPossible(value.C);
            }
            else if (BitOperations.PopCount((ulong)open) <= 4)
            {
                var bits = 0L;
                do targets.Add((int)(value.Known.Ones | bits));
                while ((bits = bits - open & open) != 0);
            }
        }
    }

    private Jump JumpTo(Node node)
    {
        node.PathHeat = Math.Max(node.PathHeat, Math.Min(_pathHeat, node.Heat));
        return new Jump(node);
    }

    // What these hold depends on when the peripherals last caught up, so the interpreter would rarely match a fact about them.
    private static List<Cell> LaggingCells(Lifter lifter)
    {
        List<Cell> cells = [];
        IrBuilder.Build(ir => lifter.CatchUp(ir, eventDue: false)).Walk(statement =>
        {
            if (statement is Write write) cells.Add(write.Cell);
        });
        return [.. cells.Except([lifter.Pc, .. lifter.PathCells, .. lifter.Settings])];
    }

    // Two paths that collide share a node, which costs speed and nothing else.
    private static long Hash(long hash, IEnumerable<Cell> cells, Facts facts)
    {
        foreach (var cell in cells) hash = (hash + (facts.ValueOf(cell) ?? -1) + 2) * 0x2545F4914F6CDD1D;
        return hash;
    }

    private sealed class SiteVersions(Lifter lifter, int site)
    {
        public Dictionary<long, Node> Nodes { get; } = [];

        public Block Step => field ??= IrBuilder.Build(ir =>
        {
            ir.Add(new Guard(1));
            if (Site.IsScheduler(site))
            {
                lifter.CatchUp(ir, eventDue: false);
                lifter.Schedule(ir);
            }
            else
            {
                lifter.Instruction(ir, Site.Pc(site));
            }
        });
    }
}
