using System.Diagnostics;
using Recompiler.Conditions;
using Recompiler.Engines;

namespace Recompiler.Running;

/// <summary>One run of a machine under a plan. Everything that moves a <see cref="Machine"/> goes through here.</summary>
internal sealed class Runner
{
    private readonly Simulation _simulation;
    private readonly RunPlan _plan;
    private readonly Func<bool> _keepGoing;
    private readonly Duration _start;
    private readonly Duration? _end;
    private readonly long? _lastInstruction;
    private readonly int _earlierFaults;
    private Duration? _nextSample;

    public Runner(Machine machine, RunPlan plan)
    {
        (Machine, _simulation, _plan) = (machine, machine.Simulation, plan);
        (_start, _earlierFaults) = (machine.Requested, _simulation.Faults.Raised.Count);
        (_end, _nextSample) = (_start + plan.For, _start + plan.Sampling?.First);
        _simulation.Horizon = _end is { } end ? machine.TickAt(end) : 0;
        _simulation.CheckCountable(_simulation.Horizon);
        if (plan.Instructions is { } count) _lastInstruction = machine.Instructions + Math.Min(count, long.MaxValue - machine.Instructions);
        _keepGoing = () =>
        {
            plan.Progress?.Report(machine.Time - _start);
            return !plan.Cancellation.IsCancellationRequested;
        };
    }

    public Machine Machine { get; }

    /// <summary>Null until one of the plan's limits has been reached.</summary>
    public Ending? Ending { get; private set; }

    /// <summary>Whether the plan's condition holds now.</summary>
    public bool IsMet => Holds(_plan.Until, _earlierFaults);

    /// <summary>Tells warp how long a run without a duration of its own is likely to go on.</summary>
    public void Foresee(Duration length)
    {
        if (_end is null) _simulation.Horizon = Int128.Min(Machine.TickAt(Machine.Requested + length), _simulation.LastTick);
    }

    /// <summary>Runs to the first of the plan's limits.</summary>
    public Ending Finish()
    {
        if (_lastInstruction is null) Foresee(Duration.MaxValue);
        if (Ending is null) Advance(null, null);
        return Ending!.Value;
    }

    /// <summary>Runs to a time from power-on. False if the run ended instead.</summary>
    public bool AdvanceTo(Duration target)
    {
        Advance(target, null);
        return Ending is null;
    }

    /// <summary>Runs until the condition holds. False if the deadline came first, or the run ended.</summary>
    public bool Await(Condition condition, Duration deadline) => Advance(deadline, condition);

    private static Duration? Earlier(Duration? a, Duration? b) => a is null || b < a ? b : a;

    private bool Advance(Duration? target, Condition? awaited)
    {
        var faultsBeforeWait = _simulation.Faults.Raised.Count;
        while (true)
        {
            var stop = Earlier(Earlier(target, _end), _nextSample);
            var tick = stop is { } time ? Machine.TickAt(time) : _simulation.LastTick;
            var faultsBefore = _simulation.Faults.Raised.Count;

            // A wait for a pin must not be ended by the level that an earlier step has changed.
            if (awaited is not null && _simulation.Now < tick) _simulation.ApplyDueInputs();
            Move(tick, StopConditionFor(awaited, faultsBeforeWait));

            // The engines say that they stopped, and the state says why.
            var arrived = _simulation.Now >= tick;
            var met = Holds(awaited, faultsBeforeWait);
            Ending = LimitReached();
            var exact = arrived && stop is not null && !met && Ending is null or Running.Ending.Interrupted;
            Machine.Requested = exact ? stop < Machine.Requested ? Machine.Requested : stop!.Value : Machine.Time;
            if (arrived && stop is not null && stop == _nextSample) TakeSample();
            if (Ending is not null) return false;
            if (met) return true;
            if (arrived && stop == target && target is not null && !(_nextSample <= target)) return false;

            if (arrived && stop == _end && !(_nextSample <= _end)) Ending = Running.Ending.Time;
            else if (!arrived && target is null && _end is null && faultsBefore == _simulation.Faults.Raised.Count)
                Ending = Running.Ending.Asleep;
            if (Ending is not null) return false;
        }
    }

    private void Move(Int128 tick, StopCondition? until)
    {
        if (_plan.Cancellation.IsCancellationRequested) return;
        var started = Stopwatch.GetTimestamp();
        _simulation.KeepGoing = _keepGoing;
        if (_lastInstruction is { } last) _simulation.RunInstructions(last - _simulation.Instructions, tick, until);
        else _simulation.Run(tick, until);
        _simulation.KeepGoing = null;
        Machine.HostTime += Stopwatch.GetElapsedTime(started);
    }

    private Ending? LimitReached() =>
        _plan.Strict && _simulation.Faults.Raised.Count > _earlierFaults ? Running.Ending.Fault
        : IsMet ? Running.Ending.Condition
        : _simulation.Instructions >= _lastInstruction ? Running.Ending.Instructions
        : _plan.Cancellation.IsCancellationRequested ? Running.Ending.Interrupted
        : null;

    private bool Holds(Condition? condition, int firstFault) =>
        condition is not null && condition.Evaluate(_simulation.State, _simulation.Faults, firstFault) != 0;

    private StopCondition? StopConditionFor(Condition? awaited, int faultsBeforeWait) => Machine.StopConditions.For(
        _plan.Until?.Given(_simulation.Faults, _earlierFaults),
        awaited?.Given(_simulation.Faults, faultsBeforeWait),
        onFault: _plan.Strict || _plan.Until?.MentionsFaults == true || awaited?.MentionsFaults == true);

    private void TakeSample()
    {
        _plan.Sampling!.Take(_nextSample!.Value);
        _nextSample += _plan.Sampling.Every;
    }
}
