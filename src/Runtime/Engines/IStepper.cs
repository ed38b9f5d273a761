namespace Recompiler.Engines;

/// <summary>Moves a simulation in place of its engine, to the same states, for someone who must see the steps between.</summary>
internal interface IStepper
{
    /// <summary>Runs toward the stop, perhaps not all the way. Returns true where the condition stops it.</summary>
    bool Advance(Int128 stop, StopCondition? until);
}
