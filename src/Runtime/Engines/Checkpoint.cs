using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>A simulation at one moment, in memory.</summary>
internal sealed record Checkpoint(long[] Words, Int128 Now, RaisedFault[] Faults, PinChange[] Inputs);
