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
    private readonly Duration _start, _lastTime;
    private readonly Duration? _end;
    private readonly long? _lastInstruction;
    private readonly int _earlierFaults;
    private Duration? _nextSample;

    public Runner(Machine machine, RunPlan plan)
    {
        (Machine, _simulation, _plan) = (machine, machine.Changeable, plan);
        (_start, _earlierFaults) = (machine.Requested, FaultCount);
        _lastTime = machine.TimeAt(_simulation.LastTick);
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
    public Ending? EndedBy { get; private set; }

    /// <summary>Whether the plan's condition holds now.</summary>
    public bool IsMet => Holds(_plan.Until, _earlierFaults);

    private int FaultCount => _simulation.Faults.Raised.Count;

    /// <summary>Tells warp how long a run without a duration of its own is likely to go on.</summary>
    public void Foresee(Duration length)
    {
        if (_end is null) _simulation.Horizon = Int128.Min(Machine.TickAt(Machine.Requested + length), _simulation.LastTick);
    }

    /// <summary>Runs to the first of the plan's limits.</summary>
    public Ending Finish()
    {
        if (_lastInstruction is null) Foresee(Duration.MaxValue);
        if (EndedBy is null) Advance(_lastTime, null);
        return EndedBy ??= Ending.Time;
    }

    /// <summary>Runs to a time from power-on. False if the run ended instead.</summary>
    public bool AdvanceTo(Duration target)
    {
        Advance(target, null);
        return EndedBy is null;
    }

    /// <summary>Runs until the condition holds. False if the deadline came first, or the run ended.</summary>
    public bool Await(Condition condition, Duration deadline) => Advance(deadline, condition);

    private static Duration Earlier(Duration a, Duration? b) => b < a ? b.Value : a;

    private bool Advance(Duration target, Condition? awaited)
    {
        var faultsBeforeWait = FaultCount;
        while (true)
        {
            var stop = Earlier(Earlier(target, _end), _nextSample);
            var (tick, faultsBefore) = (Machine.TickAt(stop), FaultCount);

            // A wait for a pin must not be ended by the level that an earlier step has changed.
            if (awaited is not null && _simulation.Now < tick) _simulation.ApplyDueInputs();
            Move(tick, StopConditionFor(awaited, faultsBeforeWait));

            // The engines say that they stopped, and the state says why.
            var (arrived, met) = (_simulation.Now >= tick, Holds(awaited, faultsBeforeWait));
            EndedBy = LimitReached();
            if (!arrived || met || EndedBy is not (null or Ending.Interrupted)) Machine.Requested = Machine.Time;
            else if (stop > Machine.Requested) Machine.Requested = stop;
            if (arrived && stop == _nextSample) TakeSample(stop);
            if (EndedBy is not null || met || arrived && stop == target) return met && EndedBy is null;

            if (arrived && stop == _end) EndedBy = Ending.Time;
            else if (!arrived && target == _lastTime && _end is null && faultsBefore == FaultCount) EndedBy = Ending.Asleep;
            if (EndedBy is not null) return false;
        }
    }

    private void Move(Int128 tick, StopCondition? until)
    {
        if (_plan.Cancellation.IsCancellationRequested) return;
        var started = Stopwatch.GetTimestamp();
        (_simulation.KeepGoing, Machine.Cancellation) = (_keepGoing, _plan.Cancellation);
        try
        {
            if (_lastInstruction is { } last) _simulation.RunInstructions(last - _simulation.Instructions, tick, until);
            else _simulation.Run(tick, until);
        }
        catch
        {
            // The machine can go on from where a hook threw.
            Machine.Requested = Machine.Time;
            throw;
        }
        finally
        {
            (_simulation.KeepGoing, Machine.Cancellation) = (null, default);
            Machine.HostTime += Stopwatch.GetElapsedTime(started);
        }
    }

    private Ending? LimitReached() =>
        _plan.Strict && FaultCount > _earlierFaults ? Ending.Fault
        : IsMet ? Ending.Condition
        : _simulation.Instructions >= _lastInstruction ? Ending.Instructions
        : _plan.Cancellation.IsCancellationRequested ? Ending.Interrupted
        : null;

    private bool Holds(Condition? condition, int firstFault) =>
        condition is not null && condition.Evaluate(_simulation.State, _simulation.Faults, firstFault) != 0;

    private StopCondition? StopConditionFor(Condition? awaited, int faultsBeforeWait) => Machine.StopConditions.For(
        _plan.Until?.Given(_simulation.Faults, _earlierFaults),
        awaited?.Given(_simulation.Faults, faultsBeforeWait),
        onFault: _plan.Strict || _plan.Until?.MentionsFaults == true || awaited?.MentionsFaults == true);

    private void TakeSample(Duration time)
    {
        _plan.Sampling!.Take(time);
        _nextSample = time + _plan.Sampling.Every;
    }
}
