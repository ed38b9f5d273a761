using Recompiler.IR;

namespace Recompiler.Backend;

internal sealed record CompilerSettings
{
    public Optimizations Optimizations { get; init; } = Optimizations.All;

    /// <summary>Whether to verify the IR between the passes.</summary>
    public bool Verifies { get; init; }

    /// <summary>A method takes no further tree once it is this full. At 1 the runtime would stop optimising it.</summary>
    public double MethodFullness { get; init; } = 0.85;

    /// <summary>Whether to keep the IL as text.</summary>
    public bool Lists { get; init; }

    /// <summary>Sees each region on its way from the passes to the emitter.</summary>
    public Action<Region, Optimizations>? AfterPasses { get; init; }
}
