using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>A place where the interpreter kept having to work, and the states that it had there.</summary>
internal sealed class Seed(int site, int callDepth, Facts bet)
{
    public int Site => site;
    public int CallDepth => callDepth;

    /// <summary>The bits of the path cells and settings that were the same every time.</summary>
    public Facts Bet => bet;

    /// <summary>Every register, when last seen.</summary>
    public Facts Sample { get; set; } = [];
}

/// <summary>What the interpreter has seen of the code that goes into one region.</summary>
internal sealed class Profile(Lifter lifter, bool everythingIsHot) : IProfile
{
    private const int MostSeeds = 512, MostTargets = 256;

    private readonly Dictionary<int, long> _heat = [];
    private readonly Dictionary<long, Seed> _seeds = [];
    private readonly Dictionary<int, Dictionary<int, long>> _jumps = [];
    private readonly Dictionary<int, List<int>> _targets = [];
    private int _keptSeeds;

    private Cell[] Registers =>
        field ??= [.. lifter.Layout.Fields.Where(array => array.Kind == CellKind.Register).SelectMany(array => array.Cells)];

    /// <summary>Sleeps first, then the main program before its routines, so that a routine is reached with its caller known.</summary>
    public List<Seed> Seeds =>
        [.. _seeds.Values.OrderBy(seed => !Site.IsScheduler(seed.Site)).ThenBy(seed => seed.CallDepth)
            .ThenByDescending(seed => Heat(seed.Site))];

    public long Heat(int site) => _heat.GetValueOrDefault(site, everythingIsHot ? 1 : 0);

    public IEnumerable<int> Targets(int site) => _targets.GetValueOrDefault(site) ?? [];

    /// <summary>Returns whether the site is new to the profile.</summary>
    public bool AddHeat(int site, long heat)
    {
        var isNew = !_heat.ContainsKey(site);
        _heat[site] = Heat(site) + heat;
        return isNew;
    }

    public Seed? AddSeed(int site, StateBlock state)
    {
        long key = site;
        foreach (var cell in lifter.PathCells) key = key * 0x2545F4914F6CDD1D + state[cell];
        if (!_seeds.TryGetValue(key, out var seed) && _seeds.Count >= _keptSeeds + MostSeeds) return null;
        var bet = Facts.Of(state, lifter.PathCells.Concat(lifter.Settings));
        if (seed is null) _seeds[key] = seed = new Seed(site, lifter.ReturnAddresses(cell => state[cell]).Count(), bet);
        else seed.Bet.Meet(bet);
        seed.Sample = Facts.Of(state, Registers);
        return seed;
    }

    public void KeepSeeds(HashSet<Seed> wanted)
    {
        foreach (var (key, seed) in _seeds)
            if (!wanted.Contains(seed)) _seeds.Remove(key);
        _keptSeeds = _seeds.Count;
    }

    public void CountJump(int site, int target)
    {
        if (!_jumps.TryGetValue(site, out var counts)) _jumps[site] = counts = [];
        if (counts.Count < MostTargets || counts.ContainsKey(target)) counts[target] = counts.GetValueOrDefault(target) + 1;
    }

    /// <summary>Adopts the targets of computed jumps that were taken at least this often, and says whether any is new.</summary>
    public bool AdoptJumps(long least)
    {
        var adopted = false;
        foreach (var (site, counts) in _jumps)
        {
            if (!_targets.TryGetValue(site, out var known)) _targets[site] = known = [];
            foreach (var (target, count) in counts.OrderByDescending(jump => jump.Value))
            {
                if (count < least || known.Contains(target)) continue;
                known.Add(target);
                AddHeat(Site.At(target, scheduler: false), count);
                adopted = true;
            }
            counts.Clear();
        }
        return adopted;
    }
}
