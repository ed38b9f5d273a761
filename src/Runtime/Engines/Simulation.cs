using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Engines;

/// <summary>
/// A chip in time: its state, its clock, the pin changes to come, and the engine that moves it on. Times are ticks since power-on.
/// </summary>
internal sealed class Simulation
{
    private const int MostConditions = 4;

    private readonly ChipInterpreter _interpreter;
    private readonly EngineSettings _settings;
    private readonly List<(Observation Condition, Executor Executor)> _watching = [];
    private FaultStop? _faultStop;

    public Simulation(Chip chip, Engine engine, EngineSettings? settings = null)
    {
        _settings = settings ??= new EngineSettings();
        (Chip, Engine) = (chip, engine);
        State = new StateBlock(chip.Lifter.Layout);
        if (chip.Options.Number(ChipOption.RamSeed) is > 0 and var seed) Chip.FillMemory(State, new Random((int)seed));
        chip.PowerOn(State);
        _interpreter = settings.Lifter is { } lifter ? new IrInterpreter(lifter, State, Faults) : chip.CreateInterpreter(State, Faults);
        Executor = new Executor(this, settings.Lifter ?? chip.Lifter, _interpreter, settings);
        LastTick = Int128.Min((Int128)Duration.MaxSeconds * chip.TicksPerSecond, (Int128)(long.MaxValue - 1) * chip.ShortestInstruction);
    }

    /// <summary>
    /// The state is exact, and alone decides what follows until this or <see cref="Restored"/> is raised or the run ends.
    /// </summary>
    public event Action? StretchBegun;

    public event Action? Restored;

    public event Action<PinChange>? InputTaken;

    public Chip Chip { get; }
    public Engine Engine { get; }
    public Executor Executor { get; }

    /// <summary>Between runs it is exact, with the peripherals up to date, and may be changed freely.</summary>
    public StateBlock State { get; }

    public FaultLog Faults { get; } = new();
    public InputQueue Inputs { get; } = new();
    public EngineStatistics Statistics { get; } = new();

    /// <summary>An instruction boundary, or any tick of a sleep.</summary>
    public Int128 Now { get; set; }

    /// <summary>The last tick at which the clock and the instruction count are sure to fit.</summary>
    public Int128 LastTick { get; }

    public long Instructions
    {
        get => State.Budget.Instructions;
        set => State.Budget.Instructions = value;
    }

    /// <summary>How far the caller means to go, if in many short runs. Warp invests by what lies ahead.</summary>
    public Int128 Horizon { get; set; }

    /// <summary>Asked now and then during a long run, with <see cref="Now"/> and the state exact. False ends the run there.</summary>
    public Func<bool>? KeepGoing { get; set; }

    /// <summary>Set while there are hooks. A run with a probe of its own passes them by.</summary>
    public IStepper? Stepper { get; set; }

    /// <summary>
    /// Runs to the first boundary at or after the stop, and leaves the pin changes that are due there in the queue.
    /// Returns true if it ended early, or there, because the condition was met.
    /// </summary>
    public bool Run(Int128 stop, StopCondition? until = null)
    {
        CheckCountable(stop);
        var executor = until?.When is { } when ? Watching(when) : Executor;
        if (until?.When?.Evaluate(State) is not (null or 0)) return true;
        while (Now < stop)
        {
            var pending = Inputs.Count;
            var end = BeginStretch(stop);
            if (Inputs.Count < pending && until?.When?.Evaluate(State) is not (null or 0)) return true;
            var met = Stepper is { } stepper ? stepper.Advance(end, until)
                : until?.OnFault is { } wanted ? (_faultStop ??= new(this)).Advance(executor, end, wanted)
                : executor.Advance(end);
            if (met) return true;
            if (KeepGoing?.Invoke() == false) break;
        }
        return false;
    }

    /// <summary>
    /// Runs on the interpreter, which shows the probe every step. Returns true if the probe stopped it.
    /// A probe that looks at the state calls <see cref="Synchronize"/> first.
    /// </summary>
    public bool Run<TProbe>(Int128 stop, ref TProbe probe) where TProbe : struct, IProbe
    {
        CheckCountable(stop);
        while (Now < stop)
        {
            var before = Instructions;
            Begin(Slice(BeginStretch(stop)));
            var stopped = !_interpreter.Run(ref probe);
            Synchronize();
            Statistics.Interpreted += Instructions - before;
            if (stopped) return true;
            if (KeepGoing?.Invoke() == false) break;
        }
        return false;
    }

    /// <summary>
    /// Runs until the instruction count has grown by this much. Returns false if the deadline or the condition came first.
    /// </summary>
    public bool RunInstructions(long count, Int128 deadline, StopCondition? until = null)
    {
        var (goal, asleep) = (Instructions + count, false);
        while (Instructions < goal && Now < deadline)
        {
            // No stretch is long enough to hold too many instructions. Through a sleep, the probe finds the next one.
            var before = Instructions;
            if (asleep && !RunToInstruction(Int128.Min(deadline, Now + Chip.TicksPerSecond * 3600)) && Inputs.Count == 0) return false;
            if (Run(Int128.Min(deadline, Now + (Int128)(goal - Instructions - 1) * Chip.ShortestInstruction + 1), until)) break;
            if (KeepGoing?.Invoke() == false) break;
            asleep = Instructions == before;
        }
        return Instructions >= goal;
    }

    /// <summary>Runs through sleep and an interrupt's entry until an instruction is about to run. False if the stop came first.</summary>
    public bool RunToInstruction(Int128 stop)
    {
        var probe = new FirstInstruction();
        return Stepper is null ? Run(stop, ref probe) : Run(stop, StopCondition.BeforeInstruction);
    }

    /// <summary>The engines for a lifter that wraps the chip's.</summary>
    public Executor ExecutorOf(Lifter lifter) => new(this, lifter, new IrInterpreter(lifter, State, Faults), _settings);

    /// <summary>Brings <see cref="Now"/> and the peripherals up to the step at which a probe stands.</summary>
    public void Synchronize()
    {
        _interpreter.CatchUp();
        Now = Faults.StopTick - State.Budget.Remaining;
    }

    /// <summary>Writes a register between runs, as the CPU would now: after the pin changes that are due.</summary>
    public void Write(Peripheral register, byte value)
    {
        ApplyDueInputs();
        register.Write(State, Faults, value);
    }

    /// <summary>Does now what the next run would do first.</summary>
    public void ApplyDueInputs() => Begin(BeginStretch(Now + 1));

    /// <summary>Opens a budget that ends at this tick.</summary>
    public void Begin(Int128 stop)
    {
        State.Budget.Begin((long)(stop - Now));
        Faults.StopTick = stop;
    }

    /// <summary>A stop near enough that the host gets a word in about once a second, even if every instruction is run.</summary>
    public Int128 Slice(Int128 stop) => Int128.Min(stop, Now + (Int128)Chip.ShortestInstruction * (1 << 26));

    public Checkpoint Capture() => new(State.Words.ToArray(), Now, [.. Faults.Raised], Inputs.ToArray());

    public void Restore(Checkpoint checkpoint)
    {
        // Like the statistics, this counts the engine's work.
        var leapt = State.Budget.Leapt;
        checkpoint.Words.CopyTo(State.Words);
        State.Budget.Leapt = leapt;
        Now = checkpoint.Now;
        Faults.Truncate(0);
        foreach (var fault in checkpoint.Faults) Faults.Add(fault);
        Inputs.Clear();
        foreach (var change in checkpoint.Inputs) Inputs.Add(change);
        Restored?.Invoke();
    }

    public void CheckCountable(Int128 stop)
    {
        if (stop <= LastTick) return;
        var limit = Duration.FromTicks(LastTick, Chip.TicksPerSecond);
        throw new InputException($"the run is too long to count: this chip's limit is {limit} from power-on");
    }

    private Executor Watching(Observation condition)
    {
        if (_watching.Find(entry => entry.Condition == condition).Executor is { } known) return known;
        if (_watching.Count == MostConditions) _watching.RemoveAt(0);
        var lifter = new WatchingLifter(_settings.Lifter ?? Chip.Lifter, condition);
        _watching.Add((condition, ExecutorOf(lifter)));
        return _watching[^1].Executor;
    }

    // Applies the pin changes that are due, and returns how far the chip can run without seeing another.
    private Int128 BeginStretch(Int128 stop)
    {
        while (Inputs.Count > 0 && Inputs.Next.Tick <= Now + Chip.InputLead(State))
        {
            var change = Inputs.Take();
            Begin(Now + 1);
            change.Pin.Drive(State, Faults, change.High);
            InputTaken?.Invoke(change);
        }
        StretchBegun?.Invoke();
        return Inputs.Count == 0 ? stop : Int128.Clamp(Inputs.Next.Tick - Chip.MaxInputLead, Now + 1, stop);
    }
}
