using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>One region from a profile, through the passes to IL.</summary>
internal sealed class RegionCompiler
{
    public RegionCompiler(Lifter lifter, Profile profile, RegionSize room, CompilerSettings settings)
    {
        Explorer = new Explorer(lifter, profile, room, settings.Optimizations);
        foreach (var seed in profile.Seeds)
        {
            if (Explorer.IsFull || !seed.IsMissingFrom(Explorer)) continue;
            Explorer.AddSeed(seed.Site, seed.Bet);
            Seeds.Add(seed);
        }
        Region = Explorer.ToRegion();
        Sites = [.. Region.Nodes.Select(node => node.Site)];
        Optimizer.Run(Region, settings.Optimizations, settings.Verifies);
        settings.AfterPasses?.Invoke(Region, settings.Optimizations);
        Methods = RegionEmitter.Emit(Region, settings);
    }

    public Explorer Explorer { get; }
    public Region Region { get; }
    public List<RegionEmitter> Methods { get; }

    /// <summary>The seeds that it needed: the others lay on its paths already.</summary>
    public HashSet<Seed> Seeds { get; } = [];

    /// <summary>The site of every node, before they were linked.</summary>
    public int[] Sites { get; }
}
