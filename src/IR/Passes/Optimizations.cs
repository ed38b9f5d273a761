using System.Numerics;

namespace Recompiler.IR;

/// <summary>The passes that can be switched off. No set of them changes a result.</summary>
[Flags]
internal enum Optimizations
{
    None = 0,

    /// <summary>Follows known bits of registers from one instruction to the next.</summary>
    Constants = 1,

    /// <summary>Replaces a read of the ROM at a known address by its value.</summary>
    RomReads = 2,

    /// <summary>Joins instructions into trees.</summary>
    Linking = 4,

    /// <summary>Drops flags and other stores that nothing reads.</summary>
    DeadStores = 8,

    /// <summary>Checks the budget once for a run of instructions. Without it, compiled code can stop after any of them.</summary>
    GuardMerging = 16,

    All = Constants | RomReads | Linking | DeadStores | GuardMerging,
}

internal static class Optimizer
{
    /// <summary>Turns an explored region into one with no guard, spend or continue left, ready to emit.</summary>
    public static void Run(Region region, Optimizations enabled, bool verify)
    {
        if (enabled.HasFlag(Optimizations.Linking)) Linking.Run(region);
        if (verify) Verifier.Check(region);
        if (enabled.HasFlag(Optimizations.GuardMerging)) GuardMerging.Run(region);
        foreach (var node in region.Nodes) node.Body = new Lowering(node, enabled).Run();
        if (enabled.HasFlag(Optimizations.DeadStores)) DeadStores.Run(region);

        // The hottest trees come first, and so into the same method.
        region.Nodes = [.. region.Nodes.OrderByDescending(node => BitOperations.Log2((ulong)node.PathHeat) / 2)];
        if (verify) Verifier.Check(region);
    }
}
