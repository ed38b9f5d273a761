using System.Text;
using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>One region from a profile, through the passes to IL.</summary>
internal sealed class RegionCompiler
{
    public const int MostNodes = 1000;

    /// <summary>Starts from <paramref name="maxNodes"/>, and takes fewer where the method would be too large to optimise.</summary>
    public RegionCompiler(Lifter lifter, Profile profile, FaultLog faults, Optimizations enabled, int maxNodes, bool verify,
        StringBuilder? listing = null, Action<Region, Optimizations>? afterPasses = null)
    {
        var seeds = profile.Seeds;
        do
        {
            Explorer = new Explorer(lifter, profile, maxNodes, enabled);
            Seeds.Clear();
            foreach (var seed in seeds)
            {
                if (Explorer.IsFull || Explorer.Covers(seed.Site, seed.Sample)) continue;
                Explorer.AddSeed(seed.Site, seed.Bet);
                Seeds.Add(seed);
            }
            Region = Explorer.ToRegion();
            Sites = [.. Region.Nodes.Select(node => node.Site)];
            Optimizer.Run(Region, enabled, verify);
            afterPasses?.Invoke(Region, enabled);
            Emitted = new RegionEmitter(Region, faults, listing?.Clear());
            maxNodes = NodesThatFit;
        }
        while (Emitted.Fullness > 0.95 && maxNodes > 0);
    }

    public Explorer Explorer { get; }
    public Region Region { get; }
    public RegionEmitter Emitted { get; }

    /// <summary>The seeds that it needed: the others lay on its paths already.</summary>
    public HashSet<Seed> Seeds { get; } = [];

    /// <summary>How many nodes like these a method holds, with room to spare.</summary>
    public int NodesThatFit => (int)(Sites.Length * 0.8 / Emitted.Fullness);

    /// <summary>The site of every node, before they were linked.</summary>
    public int[] Sites { get; }
}
