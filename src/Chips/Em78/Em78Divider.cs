using Recompiler.IR;

namespace Recompiler.Chips.Em78;

/// <summary>A binary counter in front of a timer, tapped after <paramref name="Shift"/> of its stages, as IR.</summary>
internal readonly record struct Em78Divider(Value Count, Value Shift)
{
    private Value Partial => Count & ((Value)1 << Shift) - 1;

    /// <summary>The pulses that come out for so many that go in.</summary>
    public Value Output(Value pulses) => Partial + pulses >> Shift;

    /// <summary>The pulses that must go in for so many to come out.</summary>
    public Value InputFor(Value pulses) => (pulses << Shift) - Partial;
}
