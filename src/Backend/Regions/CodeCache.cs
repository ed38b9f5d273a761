using System.Runtime.CompilerServices;
using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>
/// The compiled code of one machine, and the misses that call for more. One region is open: it is built again as more of
/// the program proves hot, until the policy seals it.
/// </summary>
internal sealed class CodeCache(Lifter lifter, StateBlock state, BuildPolicy policy, CompilerSettings settings)
{
    /// <summary>What it costs to leave compiled code at a computed jump, in instructions of a reference interpreter.</summary>
    public const int JumpCost = 8;

    private const int MostRegions = 48;

    private readonly List<(CompiledRegion Code, Profile Profile)> _regions = [];
    private readonly List<int> _missed = [];
    private readonly List<Seed> _newSeeds = [];
    private readonly int[] _misses = new int[Site.Count(lifter)];
    private readonly int _missCost = policy.MissCost;

    // An index into _entrances, plus one: an array of references this long would slow every collection.
    private readonly int[] _entranceAt = new int[Site.Count(lifter)];
    private readonly List<Entrance> _entrances = [];
    private Profile _profile = new(lifter, everythingIsHot: policy.LeastHeat == 0);
    private Explorer? _open;
    private long _patience = policy.Patience, _wasted, _executedAtReview, _executedAtBuild, _leapt;

    /// <summary>Instructions that compiled code has run one by one. The state's own count goes back with each restore.</summary>
    public long Executed { get; private set; }

    private IEnumerable<int> HotSites => _missed.Where(site => _misses[site] >= policy.LeastHeat);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Entrance? Find(int site)
    {
        var index = _entranceAt[site];
        var entrance = index == 0 ? null : _entrances[index - 1];
        while (entrance is not null && !entrance.Admits(state)) entrance = entrance.Next;
        return entrance;
    }

    /// <summary>Notes a run of compiled code, and how many of its instructions were passed over in closed form.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Ran(long instructions, long leapt) => (Executed, _leapt) = (Executed + instructions - leapt, _leapt + leapt);

    /// <summary>Notes that the interpreter has to take a step that compiled code could have taken, and the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Miss(int site, int previous = Site.None)
    {
        var misses = ++_misses[site];
        if ((misses & misses - 1) == 0) Sample(site, previous, misses);
        if ((_wasted += _missCost) >= _patience) Review();
    }

    /// <summary>Notes that a computed jump left compiled code for the present address.</summary>
    public void MissJump(int site)
    {
        _profile.CountJump(site, state);
        if ((_wasted += JumpCost) >= _patience) Review();
    }

    /// <summary>The profile behind each region, and last the one that a build would use now.</summary>
    public IEnumerable<Profile> Profiles()
    {
        if (_open is null) AddHeat();
        return _regions.Select(region => region.Profile).Append(_profile).Distinct().Where(profile => profile.Seeds.Count > 0);
    }

    private void Sample(int site, int previous, int misses)
    {
        if (misses == 1) _missed.Add(site);
        if (policy.Samples(misses) && _profile.AddSeed(site, previous, state) is { } seed) _newSeeds.Add(seed);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Review()
    {
        var interpreted = _missed.Sum(site => (long)_misses[site]);
        var stretch = new Stretch(_wasted, interpreted, Executed - _executedAtReview, _leapt, HotSites.Count());
        var verdict = policy.Review(stretch);
        if (verdict == Verdict.Build && (_open is not null || _newSeeds.Count > 0) && Learn(stretch)) Build();
        _patience = policy.Patience;
        if (verdict == Verdict.Wait) return;

        foreach (var site in _missed) _misses[site] = 0;
        _missed.Clear();
        _newSeeds.Clear();
        (_wasted, _executedAtReview, _leapt) = (0, Executed, 0);
    }

    // Moves the misses into the profile, and says whether a new region would differ from the open one.
    private bool Learn(Stretch stretch)
    {
        var hasGrown = AddHeat() | _profile.AdoptJumps(policy.LeastJumps(stretch));
        return hasGrown || _open is null or { IsFull: true } || _newSeeds.Exists(seed => seed.IsMissingFrom(_open));
    }

    private bool AddHeat()
    {
        _profile.SpreadHeat(Executed - _executedAtBuild);
        _executedAtBuild = Executed;
        var hasGrown = false;
        foreach (var site in HotSites) hasGrown |= _profile.AddHeat(site, _misses[site]);
        return hasGrown;
    }

    private void Build()
    {
        if (_open is not null) _regions.RemoveAt(_regions.Count - 1);
        if (_regions.Count == MostRegions) _regions.RemoveAt(0);
        var built = new RegionCompiler(lifter, _profile, policy.Room, settings);
        _regions.Add((new CompiledRegion(built.Region, built.Methods), _profile));
        _profile.KeepSeeds(built.Seeds);
        _open = built.Explorer;
        if (policy.Seals(_open.Size, _open.IsFull)) (_open, _profile) = (null, new Profile(lifter, policy.LeastHeat == 0));
        IndexEntrances();
    }

    // The newest region's come first.
    private void IndexEntrances()
    {
        foreach (var entrance in _entrances) _entranceAt[entrance.Site] = 0;
        _entrances.Clear();
        foreach (var entrance in _regions.SelectMany(region => region.Code.Entrances))
        {
            entrance.Next = _entranceAt[entrance.Site] is > 0 and var index ? _entrances[index - 1] : null;
            _entrances.Add(entrance);
            _entranceAt[entrance.Site] = _entrances.Count;
        }
    }
}
