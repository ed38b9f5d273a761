using Recompiler.Chips;
using Recompiler.Engines;

namespace Recompiler.Fuzzing.Differential;

/// <summary>Two engines on one program. Each keeps its compiled code and its summaries from round to round.</summary>
internal sealed class Duel
{
    private readonly Checkpoint _powerOn;

    public Duel(Chip chip, Contender reference, Contender subject)
    {
        (Reference, Subject, Expected, Actual) = (reference, subject, reference.Boot(chip), subject.Boot(chip));
        _powerOn = Expected.Capture();
    }

    public Contender Reference { get; }
    public Contender Subject { get; }
    public Simulation Expected { get; }
    public Simulation Actual { get; }

    /// <summary>How the last round ended. An engine that throws has diverged.</summary>
    public List<string> Differences { get; private set; } = [];

    public bool Crashed { get; private set; }

    /// <summary>
    /// The duel as it stands at a scenario's divergence, or null. The scenario is played twice, because only the second time
    /// do its first instructions run as compiled code or from a summary.
    /// </summary>
    public static Duel? Lost(Scenario scenario, Contender reference, Contender subject)
    {
        var duel = new Duel(scenario.CreateChip(), reference, subject);
        foreach (var round in scenario.Rehearsals.Append(scenario)) duel.Play(round);
        if (duel.Differences.Count == 0 && subject.Engine != Engine.Interpreter) duel.Play(scenario);
        return duel.Differences.Count > 0 ? duel : null;
    }

    /// <summary>Only the subject takes the pauses. Returns the round as it was played, which may end sooner.</summary>
    public Scenario Play(Scenario round, long? mostInstructions = null)
    {
        foreach (var simulation in (Simulation[])[Expected, Actual])
        {
            simulation.Restore(_powerOn);
            round.Prepare(simulation);
        }
        var playing = Reference;
        try
        {
            if (mostInstructions is { } most) Expected.RunInstructions(most, round.End);
            else Expected.Run(round.End);
            if (Expected.Now < round.End) round = round.EndingAt((long)Expected.Now);
            playing = Subject;
            round.RunWithPauses(Actual);
            (Differences, Crashed) = (StateDiff.Between(Expected, Actual), false);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            (Differences, Crashed) = ([$"{playing.Name} threw {error.GetType().Name}: {error.Message}"], true);
        }
        return round;
    }
}
