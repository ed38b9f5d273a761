using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Differential;

/// <summary>Makes the rounds of a duel, each from how the one before went.</summary>
internal sealed class Rounds(Chip chip, Presses presses, Random random, long mostInstructions)
{
    private const int FewestInstructions = 16, Growth = 16;

    // Compiled code bets on the state that it saw, so a new random state sends the chip back to the interpreter for a while.
    private const int FreshOdds = 8;

    private Scenario? _last;

    /// <summary>Whether rounds may start from any state. Otherwise they follow one another from power-on.</summary>
    public required bool IsGenerated { get; init; }

    private long LongestTicks => chip.TicksPerSecond * (IsGenerated ? 64 : 30 * 86_400);

    /// <summary>Plays a round, and returns it.</summary>
    public Scenario PlayNext(Duel duel)
    {
        var instructions = FewestInstructions * Presses.UpTo(random, mostInstructions / FewestInstructions);
        var (round, pace) = Begin(duel.Expected);
        var end = (long)Math.Clamp(pace * instructions, 1, LongestTicks);
        round = round with { End = end, Pauses = random.Next(3) == 0 ? [] : Scenario.RandomPauses(random, end) };
        if (random.Next(4) == 0) round = round with { Inputs = [] };
        else if (IsGenerated && random.Next(3) == 0) round = round with { Inputs = Scenario.RandomInputs(chip, random, end) };
        else round = round with { Inputs = presses.Within(end, random, IsGenerated ? 4 : 24) };
        return _last = duel.Play(round, instructions * 2);
    }

    // Other memory stays, as a display's latches may be narrower than their cells.
    private void RefillRam(StateBlock state)
    {
        for (var address = 0; address < chip.RamLength; address++)
            if (chip.RamCell(address) is { Kind: CellKind.Memory } cell) state[cell] = random.NextInt64(cell.Max + 1);
    }

    // The pace is the ticks that an instruction is expected to take, with its share of sleep.
    private (Scenario Round, double Pace) Begin(Simulation reference)
    {
        var powerOn = Scenario.Of(chip);
        if (_last is null || IsGenerated && (reference.Instructions < FewestInstructions || random.Next(FreshOdds) == 0))
        {
            var stateSeed = IsGenerated && random.Next(4) > 0 ? random.Next() : 0;
            return (powerOn with { StateSeed = stateSeed }, chip.ShortestInstruction << random.Next(10));
        }

        var pace = reference.Instructions == 0 ? (double)_last.End * Growth : (double)_last.End / reference.Instructions;
        if (!IsGenerated) return (powerOn with { Start = reference.State.Words.ToArray() }, pace);
        switch (random.Next(3))
        {
            case 0: return (_last, pace);
            case 1: RefillRam(reference.State); break;
        }
        return (powerOn with { Start = reference.State.Words.ToArray() }, pace);
    }
}
