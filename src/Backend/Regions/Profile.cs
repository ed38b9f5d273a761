using System.Runtime.InteropServices;
using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>A place where the interpreter kept having to work, and the states that it had there.</summary>
internal sealed class Seed(int site, int callDepth, Facts bet)
{
    public int Site => site;
    public int CallDepth => callDepth;

    /// <summary>The bits of the path cells and settings that were the same every time.</summary>
    public Facts Bet => bet;

    /// <summary>The instruction that the interpreter ran before; <see cref="IR.Site.None"/> if it ever had to begin here.</summary>
    public int Previous { get; set; }

    /// <summary>Every register, when last seen.</summary>
    public Facts Sample { get; set; } = [];

    /// <summary>A site needs no way in if the code before it does without it, as when a table's entries fold into a read.</summary>
    public bool IsMissingFrom(Explorer region) => region.Has(site) ? !region.Covers(site, Sample) : !region.Has(Previous) || region.IsFull;
}

/// <summary>What the interpreter has seen of the code that goes into one region.</summary>
internal sealed class Profile(Lifter lifter, bool everythingIsHot) : IProfile
{
    private const int MostSeeds = 512, MostJumps = 4096;

    private readonly Dictionary<int, long> _heat = [];
    private readonly Dictionary<long, Seed> _seeds = [];
    private readonly Dictionary<long, (long Count, int CallDepth)> _jumps = [];
    private readonly Dictionary<int, List<JumpTarget>> _targets = [];
    private readonly Cell _pc = lifter.Pc;
    private int _keptSeeds;

    private Cell[] Registers =>
        field ??= [.. lifter.Layout.Fields.Where(array => array.Kind == CellKind.Register).SelectMany(array => array.Cells)];

    /// <summary>Sleeps first, then the main program before its routines, so that a routine is reached with its caller known.</summary>
    public List<Seed> Seeds =>
        [.. _seeds.Values.OrderBy(seed => !Site.IsScheduler(seed.Site)).ThenBy(seed => seed.CallDepth)
            .ThenByDescending(seed => Heat(seed.Site))];

    public long Heat(int site) => _heat.GetValueOrDefault(site, everythingIsHot ? 1 : 0);

    public IEnumerable<JumpTarget> Targets(int site) => _targets.GetValueOrDefault(site) ?? [];

    /// <summary>Returns whether the site is new to the profile.</summary>
    public bool AddHeat(int site, long heat)
    {
        var isNew = !_heat.ContainsKey(site);
        _heat[site] = Heat(site) + heat;
        return isNew;
    }

    /// <summary>Compiled code takes no counts, so its instructions are shared out as the heat has been so far.</summary>
    public void SpreadHeat(long instructions)
    {
        var growth = 1 + instructions / (_heat.Values.Sum() + 1.0);
        foreach (var site in _heat.Keys) _heat[site] = (long)(_heat[site] * growth);
    }

    public Seed? AddSeed(int site, int previous, StateBlock state)
    {
        // In case that was a computed jump.
        if (previous != Site.None) AddTarget(previous, new JumpTarget(Site.Pc(site), CallDepth(state)));
        long key = site;
        foreach (var cell in lifter.PathCells) key = key * 0x2545F4914F6CDD1D + state[cell];
        if (!_seeds.TryGetValue(key, out var seed) && _seeds.Count >= _keptSeeds + MostSeeds) return null;
        var bet = Facts.Of(state, lifter.PathCells.Concat(lifter.Settings));
        if (seed is null) _seeds[key] = seed = new Seed(site, CallDepth(state), bet);
        else seed.Bet.Meet(bet);
        seed.Sample = Facts.Of(state, Registers);
        if (seed.Previous != Site.None) seed.Previous = previous;
        return seed;
    }

    public void KeepSeeds(HashSet<Seed> wanted)
    {
        foreach (var (key, seed) in _seeds)
            if (!wanted.Contains(seed)) _seeds.Remove(key);
        _keptSeeds = _seeds.Count;
    }

    /// <summary>Counts a computed jump to the present address, for which compiled code had no test.</summary>
    public void CountJump(int site, StateBlock state)
    {
        if (_jumps.Count == MostJumps) return;
        ref var jump = ref CollectionsMarshal.GetValueRefOrAddDefault(_jumps, (long)site << 32 | state[_pc], out var isKnown);
        jump = (jump.Count + 1, isKnown ? jump.CallDepth : CallDepth(state));
    }

    /// <summary>Adopts the targets that were counted at least this often, and says whether any is new.</summary>
    public bool AdoptJumps(long least)
    {
        var adopted = false;
        foreach (var (jump, (count, callDepth)) in _jumps.OrderByDescending(jump => jump.Value.Count))
        {
            if (count < least || !AddTarget((int)(jump >> 32), new JumpTarget((int)jump, callDepth))) continue;
            AddHeat(Site.At((int)jump, scheduler: false), count);
            adopted = true;
        }
        _jumps.Clear();
        return adopted;
    }

    private bool AddTarget(int site, JumpTarget target)
    {
        if (!_targets.TryGetValue(site, out var known)) _targets[site] = known = [];
        if (known.Contains(target)) return false;
        known.Add(target);
        return true;
    }

    private int CallDepth(StateBlock state) => lifter.ReturnAddresses(cell => state[cell]).Count();
}
