using System.Globalization;
using Recompiler.Engines;
using Recompiler.IR;
using Recompiler.Running;

namespace Recompiler.Scripts;

/// <summary>A step that did not hold. The machine stands where it failed.</summary>
internal sealed record ScriptFailure(string Path, int Line, string Cause)
{
    public override string ToString() => $"{Path}:{Line}: {Cause}";
}

/// <summary>Acts out a script's steps within a run.</summary>
internal sealed class ScriptPlayer(Runner runner, string path, IReadOnlyList<Step> steps)
{
    private readonly Machine _machine = runner.Machine;
    private readonly PinFeeder _pins = new(runner.Machine, steps);
    private readonly List<DrivePin> _justDriven = [];
    private StateBlock? _preview;

    /// <summary>Draws the LCD into a file. The library has no graphics of its own, so without this a picture is left out.</summary>
    public Action<string>? SavePicture { get; init; }

    /// <summary>How many expectations, waits and dates have been found right.</summary>
    public long Checks { get; private set; }

    /// <summary>The line that is being played, or was last.</summary>
    public int Line { get; private set; }

    /// <summary>The line of the first check that the end of the run cut off, if any.</summary>
    public int? FirstUnchecked { get; private set; }

    private Simulation Simulation => _machine.Simulation;

    /// <summary>The longest that steps can take.</summary>
    public static Duration Length(IReadOnlyList<Step> steps) => steps.Aggregate(Duration.Zero, (sum, step) => sum + step switch
    {
        Wait wait => wait.Duration,
        WaitUntil until => until.Within,
        Repeat repeat => Length(repeat.Body) * repeat.Times,
        _ => Duration.Zero,
    });

    /// <summary>Plays to the script's end, its first failure or the end of the run.</summary>
    public ScriptFailure? Play()
    {
        runner.Foresee(Length(steps));
        _pins.FeedThrough(_machine.Requested);
        foreach (var step in Step.Unroll(steps))
        {
            if (runner.EndedBy is null)
            {
                Line = step.Line;
                if (InputException.At(path, Line, () => Act(step)) is { } cause) return new(path, Line, cause);
            }
            if (runner.EndedBy is null || step is not (Expect or WaitUntil or CheckCalendar)) continue;
            FirstUnchecked = step.Line;
            break;
        }
        return null;
    }

    /// <summary>Queues the pin changes that a run cut short did not reach, so that a snapshot holds them.</summary>
    public void QueueRemainingPins() => _pins.FeedThrough(_machine.Requested + Duration.MaxValue);

    private string? Act(Step step)
    {
        switch (step)
        {
            case CheckCalendar calendar: return Check(calendar);
            case Wait wait: AdvanceTo(_machine.Requested + wait.Duration); break;
            case WaitUntil until: return Await(until);
            case Expect expect: return Check(expect);
            case DrivePin drive: _justDriven.Add(drive); break;
            case SetCell set:
                Simulation.State[set.Cell] = set.Value;
                _preview?[set.Cell] = set.Value;
                break;
            case WriteRegister write:
                Simulation.Write(write.Register, write.Value);
                DropPreview();
                // The write may have raised a fault that ends the run.
                runner.AdvanceTo(_machine.Requested);
                break;
            case Picture picture: SavePicture?.Invoke(picture.Path); break;
        }
        return null;
    }

    private bool AdvanceTo(Duration time)
    {
        var before = Simulation.Now;
        _pins.FeedThrough(time);
        var arrived = runner.AdvanceTo(time);
        if (Simulation.Now != before) DropPreview();
        return arrived;
    }

    private string? Await(WaitUntil step)
    {
        DropPreview();
        if (!runner.Await(step.Condition, _machine.Requested + step.Within))
        {
            return runner.EndedBy is not null ? null
                : $"waited {step.Within} in vain for {step.Condition.Text}; {step.Condition.Explain(Simulation.State, Simulation.Faults)}";
        }
        Checks++;
        _pins.Resume();
        _pins.FeedThrough(_machine.Requested);
        return null;
    }

    private string? Check(Expect step)
    {
        var state = StateAfterEarlierSteps();
        if (step.Condition.Evaluate(state, Simulation.Faults) == 0)
            return $"expected {step.Condition.Text}, but {step.Condition.Explain(state, Simulation.Faults)}";
        Checks++;
        return null;
    }

    // Pin changes that are due now stay queued until time moves, and yet `set IN1 1` should be seen by the `expect` after it.
    private StateBlock StateAfterEarlierSteps()
    {
        foreach (var drive in _justDriven)
        {
            if (_preview is null) Simulation.State.Words.CopyTo((_preview = new StateBlock(Simulation.State.Layout)).Words);
            _preview.Budget.Begin(1);
            drive.Pin.Drive(_preview, new FaultLog(), drive.High);
        }
        _justDriven.Clear();
        return _preview ?? Simulation.State;
    }

    private void DropPreview()
    {
        _justDriven.Clear();
        _preview = null;
    }

    private string? Check(CheckCalendar step)
    {
        var start = _machine.Requested;
        for (var passed = step.Every; passed <= step.Duration; passed += step.Every)
        {
            if (!AdvanceTo(start + passed)) return null;
            var date = step.From.AddTicks((long)passed.ToTicks(TimeSpan.TicksPerSecond));
            var (expected, shown) = (step.Pattern.For(date), _machine.Text!);
            if (!DatePattern.Matches(expected, shown))
            {
                var day = date.ToString("dddd yyyy-MM-dd", CultureInfo.InvariantCulture);
                return $"the first wrong day is {day}: expected \"{expected}\", but the text is \"{shown}\"";
            }
            Checks++;
        }
        AdvanceTo(start + step.Duration);
        return null;
    }
}
