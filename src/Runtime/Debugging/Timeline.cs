using System.Diagnostics;
using Recompiler.Conditions;
using Recompiler.Engines;
using Recompiler.Files;

namespace Recompiler.Debugging;

/// <summary>A button went down or came up.</summary>
internal sealed record Touch(Duration Time, string Button, bool Down);

/// <summary>
/// A machine's past and the future that it has seen. It keeps every touch of a button and some checkpoints, and reaches any moment by
/// running on from the one before. The machine always stands where a plain run to that time would.
/// </summary>
internal sealed class Timeline
{
    private const int MostMarks = 512;

    // A click takes no simulated time while the machine is paused, and firmware would not see it.
    private static readonly Duration ShortestTouch = Duration.Parse("100ms"), Millisecond = Duration.Parse("1ms");
    private static readonly TimeSpan WorkBetweenMarks = TimeSpan.FromMilliseconds(100);

    private readonly Simulation _simulation;
    private readonly Vocabulary _words;
    private readonly PinChange[] _inherited;
    private readonly List<Touch> _touches = [];
    private readonly List<Moment> _marks = [];
    private readonly List<PinChange> _changes;
    private TimeSpan _workSinceMark;

    /// <summary>Starts where the machine stands.</summary>
    public Timeline(Machine machine)
    {
        (Machine, _simulation, _words) = (machine, machine.Simulation, new Vocabulary(machine.Firmware));
        (Origin, Start, End, _inherited) = (machine.Requested, Now, Now, _simulation.Inputs.ToArray());
        _changes = [.. _inherited];
        Mark();
    }

    public Machine Machine { get; }

    /// <summary>The time from which a script's waits would count.</summary>
    public Duration Origin { get; }

    public Int128 Start { get; }
    public Int128 Now => _simulation.Now;

    /// <summary>The latest tick that has been reached.</summary>
    public Int128 End { get; private set; }

    /// <summary>In order of time, those still to come included.</summary>
    public IReadOnlyList<Touch> Touches => _touches;

    /// <summary>The chip cannot have seen a change later than this.</summary>
    public Int128 LastTickSeen => Now + _simulation.Chip.MaxInputLead;

    private int Taken => _changes.Count - _simulation.Inputs.Count;

    /// <summary>Presses or releases a button as soon as a script could have. In the past, that starts another future.</summary>
    public void Touch(string button, bool down)
    {
        button = Machine.Firmware.FindButton(button).Name;
        if (!down && LastOf(button)?.Down != true) return;
        if (down && _touches.Count >= Limits.Touches) throw new InputException($"a timeline holds at most {Limits.Touches} touches");
        var taken = Taken;
        if (Now < End) ForgetFuture();
        Append(button, down);
        _changes.RemoveRange(taken, _changes.Count - taken);
        _changes.AddRange(_simulation.Inputs.ToArray());
    }

    /// <summary>Runs on, until the stop or until <paramref name="keepGoing"/> says no.</summary>
    public void Run(Int128 stop, Func<bool>? keepGoing = null) => Move(() => _simulation.Run(stop), keepGoing);

    /// <summary>
    /// Runs on, and where the condition is met returns what <paramref name="look"/> sees. That may be after a wake-up or a pin change
    /// at the very tick at which the machine is then left standing.
    /// </summary>
    public T? RunUntil<T>(Int128 stop, StopCondition until, Func<T> look, Func<bool>? keepGoing = null)
    {
        var start = Capture();
        if (!Move(() => _simulation.Run(stop, until), keepGoing)) return default;
        var (seen, tick) = (look(), Now);
        Restore(start);
        Run(tick);
        return seen;
    }

    /// <summary>The tick at which the next instruction starts, if that is by the deadline. The machine does not move.</summary>
    public Int128? NextInstruction(Int128 deadline)
    {
        var start = Capture();
        Int128? tick = _simulation.RunToInstruction(Int128.Min(deadline, _simulation.LastTick)) ? Now : null;
        Restore(start);
        return tick;
    }

    public void RunInstructions(long count) => Move(() => _simulation.RunInstructions(count, End), null);

    /// <summary>Goes to the first boundary at or after a tick, forward or back.</summary>
    public void Seek(Int128 tick)
    {
        tick = Int128.Max(tick, Start);
        var mark = _marks.FindLast(mark => mark.State.Now <= tick)!;
        if (tick < Now || mark.State.Now > Now) Restore(mark);
        Run(tick);
    }

    /// <summary>Keeps this moment, so that those just after it are quick to reach.</summary>
    public void Mark()
    {
        _workSinceMark = TimeSpan.Zero;
        if (_marks.Count == MostMarks)
            for (var index = MostMarks - 1; index > 0; index -= 2) _marks.RemoveAt(index);
        var before = _marks.FindLastIndex(mark => mark.State.Now <= Now);
        if (before < 0 || _marks[before].State.Now < Now) _marks.Insert(before + 1, Capture());
    }

    private bool Move(Func<bool> run, Func<bool>? keepGoing)
    {
        var started = Stopwatch.GetTimestamp();
        _simulation.KeepGoing = keepGoing;
        var met = run();
        _simulation.KeepGoing = null;
        (Machine.Requested, End) = (Machine.Time, Int128.Max(End, Now));
        _workSinceMark += Stopwatch.GetElapsedTime(started);
        if (_workSinceMark > WorkBetweenMarks && !met) Mark();
        return met;
    }

    private Moment Capture() => new(_simulation.Capture() with { Inputs = [] }, Taken);

    private void Restore(Moment moment)
    {
        _simulation.Restore(moment.State with { Inputs = [.. _changes.Skip(moment.Taken)] });
        Machine.Requested = Machine.Time;
    }

    private Touch? LastOf(string button) => _touches.FindLast(touch => touch.Button == button);

    private void ForgetFuture()
    {
        End = Now;
        _marks.RemoveAll(mark => mark.State.Now > Now);
        var releases = _touches.FindAll(touch => !touch.Down && Machine.TickAt(touch.Time) > LastTickSeen);
        _touches.RemoveAll(touch => Machine.TickAt(touch.Time) > LastTickSeen);
        var kept = Array.FindAll(_simulation.Inputs.ToArray(), change => change.Tick <= LastTickSeen || _inherited.Contains(change));
        _simulation.Inputs.Clear();
        foreach (var change in kept) _simulation.Inputs.Add(change);
        foreach (var release in releases) Append(release.Button, down: false);
    }

    private void Append(string button, bool down)
    {
        var own = LastOf(button);
        if (down == (own?.Down ?? false)) return;

        // On whole milliseconds, for a script that people can read.
        var time = Millisecond * (long)((LastTickSeen * 1000).DivRem(_simulation.Chip.TicksPerSecond).Quotient + 1);
        if (_touches is [.., var last]) time = Later(time, down && !last.Down ? last.Time + ShortestTouch : last.Time);
        if (!down) time = Later(time, own!.Time + ShortestTouch);
        _touches.Add(new(time, button, down));
        foreach (var (pin, active) in _words.Chord(button)) Machine.Schedule(time, pin, down == active);

        static Duration Later(Duration a, Duration b) => a > b ? a : b;
    }

    /// <summary>A checkpoint, and how many of the pin changes the chip had taken by then.</summary>
    private sealed record Moment(Checkpoint State, int Taken);
}
