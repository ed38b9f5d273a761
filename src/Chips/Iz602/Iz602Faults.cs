using Recompiler.IR;

namespace Recompiler.Chips.Iz602;

/// <summary>What a host should not ask of an IZ602.</summary>
internal static class Iz602Faults
{
    public static FaultKind Command { get; } = FaultKind.Named("iz602-undefined-command");
    public static FaultKind Address { get; } = FaultKind.Named("iz602-outside-ram");
    public static FaultKind Timing { get; } = FaultKind.Named("iz602-timing");
}
