using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Differential;

/// <summary>Plays one engine against another, a program at a time. A seed alone decides the program and all its rounds.</summary>
internal sealed class Comparison(ChipModel model, Engine reference, Engine subject)
{
    // Most duels compile and summarise at first sight. The others are long enough for the engines to do so by their own rules.
    private const int PatientOdds = 8, UnmergedSeed = 3, EagerRounds = 24, PatientRounds = 48, FirmwareRounds = 64, ShortSpans = 8;

    /// <summary>Without it, programs are generated.</summary>
    public Firmware? Firmware { get; init; }

    /// <summary>Mask options that every generated program has. The rest are random.</summary>
    public KeyValuePair<string, string>[] Options { get; init; } = [];

    public EngineSettings Settings { get; init; } = new();

    /// <summary>A bound on the instructions that a round is meant to take.</summary>
    public long LongestRound { get; init; } = long.MaxValue;

    public Engine Subject => subject;
    public long Programs { get; private set; }
    public long RoundsPlayed { get; private set; }
    public long Instructions { get; private set; }

    /// <summary>How the subject ran those instructions.</summary>
    public EngineStatistics Statistics { get; } = new();

    public Divergence? Play(int seed, Func<bool> mayGoOn)
    {
        var (random, eager) = (new Random(seed), seed % PatientOdds != 0);
        var chip = Firmware?.Chip ?? Generate(random, instructions: (eager ? 4 : 16) << random.Next(6));
        var settings = Settings with { Eager = eager, WarpSpans = eager && Firmware is null ? RandomSpans(chip, random) : null };

        // Merged guards leave a round's last instructions to the interpreter, which then overwrites what a fault left briefly.
        if (seed % PatientOdds == UnmergedSeed)
            settings = settings with { Optimizations = settings.Optimizations & ~Optimizations.GuardMerging };
        var duel = new Duel(chip, new(reference, settings), new(subject, settings));
        var longest = Math.Min(MostInstructions(eager), LongestRound);
        var rounds = new Rounds(chip, PressesOf(chip), random, longest) { IsGenerated = Firmware is null };

        List<Scenario> played = [];
        var count = Firmware is not null ? FirmwareRounds : eager ? EagerRounds : PatientRounds;
        do
        {
            played.Add(rounds.PlayNext(duel));
            Instructions += duel.Expected.Instructions;
        }
        while (duel.Differences.Count == 0 && played.Count < count && mayGoOn());

        Count(played.Count, duel.Actual.Statistics);
        return duel.Differences.Count == 0 ? null : new Divergence(played[^1] with { Rehearsals = [.. played[..^1]] }, duel);
    }

    private static long[] RandomSpans(Chip chip, Random random)
    {
        var shortest = chip.ShortestInstruction * 8 << random.Next(8);
        return [.. Enumerable.Range(0, ShortSpans).Select(level => shortest << level)];
    }

    // Eager warp traces whatever it has not seen, at a fiftieth of the interpreter's speed.
    private long MostInstructions(bool eager)
    {
        var traces = eager && (reference == Engine.Warp || subject == Engine.Warp);
        if (Firmware is not null) return traces ? 1 << 18 : reference == Engine.Interpreter ? 1 << 22 : 1 << 25;
        return traces ? 1 << 13 : eager ? 1 << 20 : 1 << 25;
    }

    private Chip Generate(Random random, int instructions)
    {
        var options = ChipOptions.Parse(model, [.. model.RandomOptions(random).Given, .. Options]);
        return model.Create(model.RandomProgram(random, instructions, options), options);
    }

    private Presses PressesOf(Chip chip) => Firmware is { Buttons.Count: > 0 } device
        ? new(chip, [.. device.Buttons.Select(name => device.FindButton(name).Contacts)])
        : Presses.OfPins(chip, chip.Inputs);

    private void Count(int rounds, EngineStatistics statistics)
    {
        Programs++;
        RoundsPlayed += rounds;
        Statistics.Interpreted += statistics.Interpreted;
        Statistics.Compiled += statistics.Compiled;
        Statistics.Skipped += statistics.Skipped;
    }
}
