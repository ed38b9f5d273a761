using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>
/// Ends a run at the first of: a moment at which <see cref="When"/> is not zero, looked at before and after every instruction;
/// and the end of the step that logs a new fault which <see cref="OnFault"/> accepts. Keep one object for as long as the
/// condition is in use: the engines remember their work by it. Put the cheapest and slowest-changing test first, in a
/// <see cref="IrBuilder.Choose"/>, as warp must follow only what is read.
/// </summary>
internal sealed class StopCondition
{
    public Observation? When { get; init; }
    public Func<FaultKind, bool>? OnFault { get; init; }
}
