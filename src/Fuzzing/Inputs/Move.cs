namespace Recompiler.Fuzzing.Inputs;

/// <summary>Keeps exactly these pins of a <see cref="Keypad"/> active for this many ticks.</summary>
internal readonly record struct Move(ulong Held, long Ticks);

/// <summary>All that happens to a watch from power-on. A seed of 0 leaves the RAM as the firmware's options have it.</summary>
internal sealed record Input(int RamSeed, IReadOnlyList<Move> Moves)
{
    public long Ticks => Moves.Sum(move => move.Ticks);
}
