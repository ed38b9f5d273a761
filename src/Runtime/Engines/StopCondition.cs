using Recompiler.Backend;
using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>Ends a run early. Keep one object for as long as the condition is in use: the engines remember their work by it.</summary>
internal sealed class StopCondition
{
    /// <summary>For an <see cref="IStepper"/> only: stops where an instruction is about to run.</summary>
    public static StopCondition BeforeInstruction { get; } = new();

    /// <summary>
    /// Stops where this is not zero: at the start, or after a pin change, an instruction, a wake-up or an interrupt's entry.
    /// Put the slowest-changing test first, in a <see cref="IrBuilder.Choose"/>, as warp must follow only what is read.
    /// </summary>
    public Observation? When { get; init; }

    /// <summary>Stops at the first boundary after a new fault of a kind that this accepts.</summary>
    public Func<FaultKind, bool>? OnFault { get; init; }
}
