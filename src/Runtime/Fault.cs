namespace Recompiler;

/// <summary>Something that firmware should not do. Each is reported once for a kind and address, and the chip runs on.</summary>
/// <param name="Kind">Such as <c>illegal-opcode</c>, <c>unmapped-access</c> or <c>stack-overflow</c>.</param>
/// <param name="Pc">The address of the instruction.</param>
/// <param name="Time">When it first happened, from power-on.</param>
public sealed record Fault(string Kind, int Pc, Duration Time);
