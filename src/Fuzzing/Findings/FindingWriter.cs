using Recompiler.Fuzzing.Inputs;

namespace Recompiler.Fuzzing.Findings;

/// <summary>Gives an input that shows a symptom the ending that makes a run of its script fail, and says in words what is wrong.</summary>
internal sealed class FindingWriter(Target target, Rig rig, Judge judge)
{
    private const string Awake = "mode == running";

    private readonly InputScript _scripts = new(target);

    /// <summary>Null if no script can show it.</summary>
    public Finding? Write(Symptom symptom, Input input)
    {
        var (before, index) = PlayToLastMove(input);
        Move[] earlier = [.. input.Moves.Take(index)];
        var last = input.Moves[index];
        rig.GoTo(before);
        rig.Play(last);
        if (rig.FirstFault() is { } fault)
        {
            // What the display read then says more than what it reads after the program has run wild.
            rig.GoTo(before);
            rig.Play(last with { Ticks = Math.Max((long)fault.Tick - before.Time, 0) + target.Chip.MaxInputLead + 1 });
        }
        return symptom.Kind switch
        {
            Symptom.DeadSleep => Describe(symptom, symptom.Place, "a sleep that no timer and no key ends", Then(judge.WakingMoves), Awake),
            Symptom.StaysAwake => Describe(symptom, symptom.Place, $"still awake after {target.Settings.AwakeLimit} with no key held",
                Then([new(0, target.AwakeLimit)]), $"not {Awake}"),
            Symptom.Assertion => Breach(symptom, before, last) is { } move && target.Assertions[symptom.Place].Text is var text
                ? Describe(symptom, rig.Pc, $"{text} is false", Ending(move), text)
                : null,

            // A strict run would stop at an ignored fault, so then the script checks for itself.
            _ => Describe(symptom, symptom.Place, "a fault", Ending(last), rig.HasIgnoredFaults ? $"not fault {symptom.Kind}" : null),
        };

        Input Ending(Move move) => input with { Moves = [.. earlier, move] };

        Input Then(Move[] moves) => input with { Moves = [.. earlier, last, .. moves] };
    }

    // The last move is the one in which something goes wrong, if any is.
    private (Moment Before, int Index) PlayToLastMove(Input input)
    {
        var moment = rig.PowerOn(input.RamSeed);
        for (var index = 0; ; index++)
        {
            rig.GoTo(moment);
            rig.Play(input.Moves[index]);
            if (index == input.Moves.Count - 1 || judge.During() is not null) return (moment, index);
            moment = rig.Keep(moment, input.Moves[index]);
        }
    }

    // A length for the last move that leaves the assertion false: as it is, or else to where it was first broken.
    private Move? Breach(Symptom symptom, Moment before, Move last)
    {
        if (EndsBroken(last.Ticks)) return last;
        var (sound, broken) = (0L, last.Ticks);
        while (broken - sound > 1)
        {
            var middle = sound + (broken - sound) / 2;
            rig.GoTo(before);
            rig.Play(last with { Ticks = middle });
            (sound, broken) = judge.During() == symptom ? (sound, middle) : (middle, broken);
        }
        var exact = broken - target.Chip.MaxInputLead;
        foreach (var ticks in (long[])[(exact / target.Second + 1) * target.Second, exact, exact - 1])
            if (ticks >= 0 && EndsBroken(ticks)) return last with { Ticks = ticks };
        return null;

        bool EndsBroken(long ticks)
        {
            rig.GoTo(before);
            rig.Play(last with { Ticks = ticks + target.Chip.MaxInputLead });
            return !rig.Holds(target.Assertions[symptom.Place]);
        }
    }

    private Finding Describe(Symptom symptom, int pc, string what, Input input, string? expectation)
    {
        var description = $"{symptom.Kind} at {target.Firmware.PlaceOf(pc)}{(symptom.IsFault ? "" : $": {what}")}";
        List<string> comments = [description];
        if (target.Firmware.Display?.Read(rig.State) is { Length: > 0 } text) comments.Add($"The display reads \"{text}\".");
        comments.Add(rig.HasIgnoredFaults
            ? "To reproduce: recompiler run --script FILE (--strict would stop at a fault that the campaign ignored)"
            : "To reproduce: recompiler run --script FILE --strict");
        return new(symptom, pc, description, _scripts.Write(input, comments, expectation))
        {
            IsInTheWay = input.Ticks <= target.Second * 2 && input.Moves.All(move => move.Held == 0),
        };
    }
}
