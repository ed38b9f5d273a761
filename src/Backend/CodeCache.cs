using System.Numerics;
using System.Runtime.CompilerServices;
using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>
/// The compiled code of one machine, and the decision of when to compile. One region is open: it is built again as more of
/// the program proves hot, and sealed when it is full. A build waits until interpreting has cost about as much as the build will.
/// </summary>
internal sealed class CodeCache(Lifter lifter, StateBlock state, FaultLog faults, Optimizations enabled, bool eager, int missCost)
{
    // Costs, in instructions of a reference interpreter. So is that of a miss, which is higher on a slower one.
    private const int BuildCost = 100_000, NodeCost = 2000, JumpCost = 8;

    // The interpreter is about ten times slower, so below this share of the instructions it takes under 3% of the time.
    private const int TolerableShare = 400;
    private const int SeedHeat = 64, MostRegions = 48, EagerBuilds = 5, EagerNodes = 120;

    // After its first builds an eager cache waits ever longer, so that a long run still ends up in compiled code.
    private const long EagerRebuild = 4096;

    private readonly List<(CompiledRegion Code, Profile Profile)> _regions = [];
    private readonly List<int> _missed = [];
    private readonly List<Seed> _newSeeds = [];
    private readonly int[] _misses = new int[Site.Count(lifter)];

    // An index into _entries, plus one: an array of references this long would slow every collection.
    private readonly int[] _entryAt = new int[Site.Count(lifter)];
    private readonly List<Entry> _entries = [];
    private Profile _profile = new(lifter, eager);
    private RegionCompiler? _open;
    private long _patience = eager ? 1 : BuildCost, _wasted, _instructionsAtReview;
    private int _builds, _mostNodes = eager ? EagerNodes : RegionCompiler.MostNodes;

    // A build uses the stretch after the one that called for it. So a steady run takes no samples, and start-up code stays out.
    private bool _sampling;

    /// <summary>Instructions that compiled code has run one by one. The state's own count goes back with each restore.</summary>
    public long Executed { get; set; }

    /// <summary>Sees each region on its way from the passes to the emitter.</summary>
    public Action<Region, Optimizations>? AfterPasses { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Entry? Find(int site)
    {
        var index = _entryAt[site];
        var entry = index == 0 ? null : _entries[index - 1];
        while (entry is not null && !entry.Admits(state)) entry = entry.Next;
        return entry;
    }

    /// <summary>Notes that the interpreter has to take a step that compiled code could have taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Miss(int site)
    {
        var misses = ++_misses[site];
        if ((misses & misses - 1) == 0) Sample(site, misses);
        if ((_wasted += missCost) >= _patience) Review();
    }

    /// <summary>Notes that a computed jump left compiled code for the present address.</summary>
    public void MissJump(int site)
    {
        _profile.CountJump(site, (int)state[lifter.Pc]);
        if ((_wasted += JumpCost) >= _patience) Review();
    }

    /// <summary>The profile behind each region, and last the one that a build would use now.</summary>
    public IEnumerable<Profile> Profiles()
    {
        if (_open is null) AddHeat();
        return _regions.Select(region => region.Profile).Append(_profile).Distinct().Where(profile => profile.Seeds.Count > 0);
    }

    private void Sample(int site, int misses)
    {
        if (misses == 1) _missed.Add(site);
        var due = eager || _sampling && misses >= SeedHeat && BitOperations.Log2((uint)misses) % 2 == 0;
        if (due && _profile.AddSeed(site, state) is { } seed) _newSeeds.Add(seed);
    }

    private bool AddHeat()
    {
        var grew = false;
        // What ran once, such as the start-up code, would only weaken the facts.
        foreach (var site in _missed) grew |= (eager || _misses[site] > 1) && _profile.AddHeat(site, _misses[site]);
        return grew;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Review()
    {
        var instructions = Executed - _instructionsAtReview;
        var matters = eager || _wasted * TolerableShare > instructions;
        var cost = matters ? CostOfBuilding() : 0;
        if (matters && !eager && _sampling && _wasted < cost)
        {
            _patience = cost;
            return;
        }

        if (matters && (eager || _sampling) && (_open is not null || _newSeeds.Count > 0)
            && AddHeat() | _profile.AdoptJumps(eager ? 1 : 1 + instructions / (TolerableShare * JumpCost * 4))
                | _newSeeds.Exists(seed => _open?.Explorer.Covers(seed.Site, seed.Sample) != true))
        {
            Build();
        }
        _sampling = matters && !_sampling;
        foreach (var site in _missed) _misses[site] = 0;
        _missed.Clear();
        _newSeeds.Clear();
        (_wasted, _instructionsAtReview) = (0, Executed);
        _patience = !eager ? BuildCost : _builds < EagerBuilds ? 4L << _builds : EagerRebuild << _builds / 2;
    }

    // A small program is compiled a little early, as its run is likely to be long. A large one pays its full price.
    private long CostOfBuilding()
    {
        long nodes = _open?.Sites.Length ?? 0;
        foreach (var site in _missed) nodes += _misses[site] > 1 ? 1 : 0;
        nodes = Math.Min(nodes, RegionCompiler.MostNodes);
        return BuildCost + nodes * (NodeCost + 16 * nodes);
    }

    private void Build()
    {
        _builds++;
        if (_open is not null) _regions.RemoveAt(_regions.Count - 1);
        if (_regions.Count == MostRegions) _regions.RemoveAt(0);
        _open = new RegionCompiler(lifter, _profile, faults, enabled, _mostNodes, verify: eager, afterPasses: AfterPasses);
        _mostNodes = Math.Min(_mostNodes, Math.Max(_open.NodesThatFit, EagerNodes));
        _regions.Add((new CompiledRegion(_open.Region, _open.Emitted), _profile));
        _profile.KeepSeeds(_open.Seeds);
        if (_open.Explorer.IsFull) (_open, _profile) = (null, new Profile(lifter, eager));

        foreach (var entry in _entries) _entryAt[entry.Site] = 0;
        _entries.Clear();
        foreach (var entry in _regions.SelectMany(region => region.Code.Entries))
        {
            entry.Next = _entryAt[entry.Site] is > 0 and var index ? _entries[index - 1] : null;
            _entries.Add(entry);
            _entryAt[entry.Site] = _entries.Count;
        }
    }
}
