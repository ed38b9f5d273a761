using Recompiler.Conditions;
using Recompiler.Engines;
using Recompiler.Files;
using Recompiler.Frontend.Assembly;
using Recompiler.IR;

namespace Recompiler.Debugging;

/// <summary>Why the debugger stopped: at a breakpoint if <paramref name="Watch"/> is null, or else because that changed.</summary>
internal sealed record Hit(Condition? Watch = null, long Before = 0, long After = 0);

/// <summary>Breakpoints, watchpoints and steps in either direction. They are stop conditions, so the JIT and warp run up to them.</summary>
internal sealed class Debugger(Timeline timeline)
{
    private const int LongestSleepSeconds = 3600, SearchGrowth = 64;

    private readonly SortedSet<int> _breakpoints = [];
    private readonly List<Condition> _watches = [];
    private (long[] Values, int Faults, StopCondition Condition)? _armed;

    public Timeline Timeline { get; set; } = timeline;
    public IReadOnlyCollection<int> Breakpoints => _breakpoints;
    public IReadOnlyList<Condition> Watches => _watches;

    private Machine Machine => Timeline.Machine;
    private Simulation Simulation => Machine.Simulation;
    private int Pc => (int)Simulation.State[Simulation.Chip.Lifter.Pc];
    private int Depth => Simulation.Chip.StackOf(Simulation.State).Count();

    public void SetBreakpoint(long address, bool on)
    {
        if (address < 0 || address > Simulation.Chip.Lifter.Pc.Mask) throw new InputException($"there is no code address {address}");
        if (on) CheckRoom();
        if (on ? _breakpoints.Add((int)address) : _breakpoints.Remove((int)address)) _armed = null;
    }

    /// <summary>Stops whenever the value of an expression changes.</summary>
    public void SetWatch(string expression, bool on)
    {
        _watches.RemoveAll(watch => watch.Text == expression);
        _armed = null;
        if (!on) return;
        CheckRoom();
        _watches.Add(Condition.Parse(expression, Machine.Firmware));
    }

    public long ValueOf(Condition watch) => watch.Evaluate(Simulation.State, Simulation.Faults);

    /// <summary>Runs on towards the stop. A breakpoint at which the machine stands already does not hold it.</summary>
    public Hit? Run(Int128 stop, Func<bool>? keepGoing = null)
    {
        if (_breakpoints.Count + _watches.Count == 0 || Timeline.Now >= stop)
        {
            Timeline.Run(stop, keepGoing);
            return null;
        }

        long[] values = [.. _watches.Select(ValueOf)];
        Timeline.Run(Timeline.Now + 1);
        if (HitSince(values) is { } near) return near;
        var hit = Timeline.RunUntil(stop, Armed(values), () => HitSince(values), keepGoing);

        // A pin or a wake-up changed it at this very tick, which shows only once time has moved.
        if (hit?.Watch is { } watch && ValueOf(watch) == hit.Before) Timeline.Run(Timeline.Now + 1);
        return hit;
    }

    /// <summary>One instruction, one entry of an interrupt, or one sleep. False if the chip sleeps on for an hour.</summary>
    public bool Step() => StepBy(Timeline.Now + (Int128)Simulation.Chip.TicksPerSecond * LongestSleepSeconds);

    /// <summary>
    /// Steps on until a call or an interrupt has returned, or to a breakpoint. False if <paramref name="keepGoing"/> gave up first.
    /// </summary>
    public bool StepOver(Func<bool> keepGoing)
    {
        var (depth, pc) = (Depth, Pc);
        if (!Step()) return false;

        // A push deepens the stack too, and is followed by the next instruction.
        var (chip, next) = (Simulation.Chip, pc);
        for (var words = Disassembler.Line(chip.Dialect, chip.CodeWords, pc).Words; words > 0; words--) next = chip.Dialect.Next(next);
        while (Depth > depth && Pc != next && !_breakpoints.Contains(Pc))
            if (!keepGoing() || !Step()) return false;
        return true;
    }

    /// <summary>Undoes a step. False at the start of the timeline.</summary>
    public bool StepBack()
    {
        var (now, instructions) = (Timeline.Now, Machine.Instructions);
        if (now == Timeline.Start) return false;

        // Round times, so that one step back after another sets out from the same mark.
        var second = (long)(now - 1).DivRem(Simulation.Chip.TicksPerSecond).Quotient;
        for (long span = 1; Machine.Instructions == instructions && Timeline.Now > Timeline.Start; span *= SearchGrowth)
            Timeline.Seek((Int128)(second / span * span) * Simulation.Chip.TicksPerSecond);
        Timeline.Mark();
        if (Machine.Instructions < instructions) Timeline.RunInstructions(instructions - 1 - Machine.Instructions);

        var previous = Timeline.Now;
        while (StepBy(now) && Timeline.Now < now) previous = Timeline.Now;
        Timeline.Seek(previous);
        return true;
    }

    private bool StepBy(Int128 deadline)
    {
        var next = Machine.Mode == ChipMode.Running ? Timeline.Now : Timeline.NextInstruction(deadline);
        if (next is { } tick) Timeline.Run(Int128.Max(tick, Timeline.Now + 1));
        return next is not null;
    }

    private void CheckRoom()
    {
        if (_breakpoints.Count + _watches.Count >= Limits.Breakpoints)
            throw new InputException($"there can be at most {Limits.Breakpoints} breakpoints and watchpoints");
    }

    private Hit? HitSince(long[] values)
    {
        foreach (var (watch, before) in _watches.Zip(values))
            if (ValueOf(watch) is var after && after != before) return new(watch, before, after);
        return Machine.Mode == ChipMode.Running && _breakpoints.Contains(Pc) ? new Hit() : null;
    }

    // The same object for as long as it means the same, as the engines keep their work by it.
    private StopCondition Armed(long[] values)
    {
        var faults = Simulation.Faults.Raised.Count;
        if (_armed is { } armed && armed.Faults == faults && armed.Values.SequenceEqual(values)) return armed.Condition;
        var (chip, addresses) = (Simulation.Chip, _breakpoints.ToArray());
        var watched = _watches.Select(watch => watch.Given(Simulation.Faults)).Zip(values).ToArray();
        var condition = new StopCondition
        {
            When = new(ir =>
            {
                Value stops = 0;
                foreach (var address in addresses) stops |= ir.Get(chip.Lifter.Pc).Is(address) & !chip.Mode.Lift(ir);
                foreach (var (watch, value) in watched) stops |= watch?.Lift(ir).IsNot(value) ?? 0;
                return stops;
            }),
            OnFault = _watches.Exists(watch => watch.MentionsFaults) ? _ => true : null,
        };
        _armed = (values, faults, condition);
        return condition;
    }
}
