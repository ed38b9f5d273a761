using Recompiler.Engines;
using Recompiler.Fuzzing.Inputs;

namespace Recompiler.Fuzzing.Campaigns;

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
            case < 3: return Race(entry);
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

    public Timeline TimelineOf(Entry entry) => entry.Timeline ??= Timeline.Of(entry.Moment, target, _reference);

    /// <summary>One kind of race: a key changes at this tick of the entry's timeline.</summary>
    public Moment KeyAt(Entry entry, long time)
    {
        var moment = entry.Moment;
        var start = time > moment.Time ? moment : TimelineOf(entry).From;
        Gestures.Begin(start.Held);
        Gestures.Add(time > moment.Time ? 0 : moment.Held, time - start.Time);
        if (dice.OneIn(4)) Gestures.Toggle();
        else Gestures.Tap(Gestures.AnyKey());
        if (dice.OneIn(4)) Gestures.Gesture();
        return start;
    }

    /// <summary>The other kind: the entry's last change of keys is put off until the next timer comes at what was this tick.</summary>
    public Moment WakeUpAt(Entry entry, long time)
    {
        var (moment, (start, _, wakeUps)) = (entry.Moment, TimelineOf(entry));
        if (wakeUps.Length == 0 || wakeUps[^1] <= time || start.Held == moment.Held) return KeyAt(entry, time);

        // The last is the least likely to be a key's own.
        Gestures.Begin(start.Held);
        Gestures.Add(start.Held, (dice.OneIn(4) ? Array.Find(wakeUps, wakeUp => wakeUp > time) : wakeUps[^1]) - time);
        Gestures.Add(moment.Held, moment.Time - start.Time);
        Gestures.Add(0, Math.Max(time - moment.Time, 0) + target.Second / 8);
        return start;
    }

    // Leaves the moves that were passed in the tail. It never passes a long wait, which would be dear to play again.
    private Moment StepBack(Moment moment, int most)
    {
        _tail.Clear();
        var moves = most == 0 ? 0 : 1 + dice.Below(most);
        while (_tail.Count < moves && target.IsBrief(moment.Move) && moment.Parent is { } parent)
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

    private Moment Race(Entry entry)
    {
        if (TimelineOf(entry).Visits is not { Length: > 0 } visits) return Extend(entry.Moment);
        var time = dice.Pick(visits).Time;
        return dice.Below(3) switch
        {
            0 => WakeUpAt(entry, time - dice.Below(target.Chip.ShortestInstruction * 2)),
            1 => KeyAt(entry, time - dice.Below(target.Chip.ShortestInstruction * 2)),
            _ => KeyAt(entry, time - dice.Scaled(1, target.Second / 8)),
        };
    }
}
