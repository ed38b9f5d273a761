using Recompiler.IR;

namespace Recompiler.Engines.Warp;

/// <summary>
/// Something that held at the start of a stretch and decided its course. A pin fixes bits of one cell; any other test is
/// the outcome of a branch.
/// </summary>
internal readonly record struct Test(Term Term, long Value, bool IsPin);

internal readonly record struct Effect(Cell Cell, Term Term);

/// <summary>A fault, and how many ticks into the stretch it comes.</summary>
internal readonly record struct TimedFault(FaultKind Kind, int Pc, long Offset);

/// <summary>What a stretch of time does from any state that passes the tests.</summary>
internal sealed class Summary(Test[] tests, Effect[] effects, long ticks, long instructions, TimedFault[] faults,
    (int Index, int Times)[] tallies)
{
    public Test[] Tests { get; } = tests;
    public Effect[] Effects { get; } = effects;

    /// <summary>As long as was asked for, and then to the end of the last instruction.</summary>
    public long Ticks { get; } = ticks;

    public long Instructions { get; } = instructions;

    /// <summary>The first of each kind and address.</summary>
    public TimedFault[] Faults { get; } = faults;

    public (int Index, int Times)[] Tallies { get; } = tallies;

    /// <summary>The summaries that share this one's tests up to a position, by that position and their value there.</summary>
    public Dictionary<long, Summary>?[]? Forks { get; set; }

    public long Bytes => 400 + Tests.Length * 32 + Effects.Length * 16 + Faults.Length * 24 + Tallies.Length * 8;
}
