using Recompiler.Backend;
using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>What tests and the fuzzer change about an engine. None of it changes a result.</summary>
internal sealed record EngineSettings
{
    /// <summary>
    /// Runs in place of the chip's lifter, on the same layout; and what the JIT leaves over runs on its IR, not on the reference core.
    /// </summary>
    public Lifter? Lifter { get; init; }

    /// <summary>Compiles and summarises at first sight, so that short runs exercise the JIT and warp.</summary>
    public bool Eager { get; init; }

    public Optimizations Optimizations { get; init; } = Optimizations.All;

    /// <summary>Sees each region after its passes. The tests of differential testing plant faults there, which do change results.</summary>
    public Action<Region, Optimizations>? AfterPasses { get; init; }

    /// <summary>Warp's spans in ticks, each a multiple of the one before.</summary>
    public long[]? WarpSpans { get; init; }

    /// <summary>Past this much memory, by its own estimate, warp forgets all that it has learnt.</summary>
    public long WarpBytes { get; init; } = 128 << 20;

    // Small methods make even a short program pass from one to another.
    public CompilerSettings Compiler => (Eager ? new() { Verifies = true, MethodFullness = 0.15 } : new CompilerSettings()) with
    {
        Optimizations = Optimizations,
        AfterPasses = AfterPasses,
    };
}
