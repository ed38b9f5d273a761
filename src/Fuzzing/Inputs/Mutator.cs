using Recompiler.Interpreter;
using Recompiler.Engines;
using Recompiler.Fuzzing.Campaigns;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Inputs;

/// <summary>Turns a kept input into a new one: a snapshot on its way, and the <see cref="Moves"/> to play from there.</summary>
internal sealed class Mutator(Target target, Dice dice)
{
    private const int MostMovesBack = 8;

    private readonly List<Move> _tail = [];
    private readonly Simulation _reference = new(target.Chip, Engine.Interpreter);

    public Gestures Gestures { get; } = new(target, dice);
    public List<Move> Moves => Gestures.Moves;

    /// <summary>Returns where the moves start. <paramref name="other"/> lends moves that have worked elsewhere.</summary>
    public Moment Mutate(Entry entry, Moment other)
    {
        switch (dice.Below(16))
        {
            case < 3: return Aim(entry);
            case < 5: return Alter(entry.Moment);
            case < 7: return Splice(entry.Moment, dice.OneIn(3) ? entry.Moment : other);
            default: return Extend(dice.OneIn(8) ? StepBack(entry.Moment, MostMovesBack) : entry.Moment);
        }
    }

    public Moment Extend(Moment start)
    {
        Gestures.Begin(start.Held);
        Gestures.Improvise();
        return start;
    }

    /// <summary>Puts a long wait after an input, or before its last few moves so that they happen on another date.</summary>
    public Moment Postpone(Moment moment)
    {
        var start = StepBack(moment, dice.OneIn(2) ? 0 : 3);
        Gestures.Begin(start.Held);
        Gestures.Add(dice.OneIn(8) ? start.Held : 0, Gestures.LongWait());
        foreach (var move in _tail) Gestures.Add(move);
        return start;
    }

    // Leaves the moves that were passed in the tail. It never passes a long wait, which would be dear to play again.
    private Moment StepBack(Moment moment, int most)
    {
        _tail.Clear();
        for (var left = most == 0 ? 0 : 1 + dice.Below(most); left > 0 && target.IsBrief(moment.Move) && moment.Parent is { } parent; left--)
        {
            _tail.Add(moment.Move);
            moment = parent;
        }
        _tail.Reverse();
        return moment;
    }

    private Moment Alter(Moment moment)
    {
        var start = StepBack(moment, MostMovesBack);
        if (_tail.Count == 0) return Extend(start);
        Gestures.Begin(start.Held);
        var (held, ticks) = _tail[0];
        switch (dice.Below(6))
        {
            case 0: Gestures.Add(held, ticks + (dice.OneIn(2) ? 1 : -1) * dice.Scaled(1, ticks)); break;
            case 1: Gestures.Add(held, Gestures.ShortWait()); break;
            case 2: Gestures.Add(Gestures.AnyKey(), ticks); break;
            case 3 when _tail.Count > 1: break;
            default:
                Gestures.Gesture();
                Gestures.Add(held, ticks);
                break;
        }
        var added = dice.OneIn(8) ? Gestures.AnyKey() : 0;
        for (var index = 1; index < _tail.Count; index++) Gestures.Add(_tail[index].Held | added, _tail[index].Ticks);
        if (dice.OneIn(2)) Gestures.Gesture();
        return start;
    }

    private Moment Splice(Moment start, Moment lender)
    {
        StepBack(lender, MostMovesBack);
        Gestures.Begin(start.Held);
        for (var times = dice.OneIn(8) ? dice.Scaled(2, 8) : 1; times > 0; times--)
            foreach (var move in _tail) Gestures.Add(move);
        if (_tail.Count == 0 || dice.OneIn(2)) Gestures.Gesture();
        return start;
    }

    // A race needs a key to change just as, or just before, the firmware is at some instruction.
    private Moment Aim(Entry entry)
    {
        var moment = entry.Moment;
        var from = moment.Parent is { } parent && target.IsBrief(moment.Move) ? parent : moment;
        var times = entry.InstructionTimes ??= InstructionTimes(from, moment);
        if (times.Length == 0) return Extend(moment);

        var instruction = target.Chip.ShortestInstruction;
        var early = dice.OneIn(2) ? dice.Below(instruction * 2) : dice.Scaled(1, Math.Max(target.Second / 8, instruction));
        var time = dice.Pick(times) - early;
        var start = time > moment.Time ? moment : from;
        Gestures.Begin(start.Held);
        Gestures.Add(moment.Held, time - start.Time);
        if (dice.OneIn(2)) Gestures.Tap(Gestures.AnyKey());
        else Gestures.Toggle();
        if (dice.OneIn(4)) Gestures.Gesture();
        return start;
    }

    // When each address is first reached, in the input's last move and the second after it.
    private long[] InstructionTimes(Moment from, Moment end)
    {
        _reference.Restore(from.Checkpoint);
        target.QueueChanges(_reference, from.Time, from.Held, end.Held);
        var probe = new FirstVisits(_reference);
        _reference.Run(end.Time + target.Second + target.Second / 8, ref probe);
        return [.. probe.Times.Values];
    }

    private struct FirstVisits(Simulation simulation) : IProbe
    {
        private const int MostSteps = 20_000;

        private int _steps;

        public Dictionary<int, long> Times { get; } = [];

        public bool StopsAt(int site)
        {
            if (!Site.IsScheduler(site)) Times.TryAdd(site, (long)simulation.Faults.StopTick - simulation.State.Budget.Remaining);
            return ++_steps > MostSteps;
        }
    }
}
