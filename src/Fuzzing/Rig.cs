using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Fuzzing.Coverage;
using Recompiler.Fuzzing.Findings;
using Recompiler.Fuzzing.Inputs;
using Recompiler.IR;

namespace Recompiler.Fuzzing;

/// <summary>
/// Plays moves from snapshots, exactly as their script would, and counts coverage. One job owns it.
/// The JIT runs what is near a key's change with every probe; warp takes the middle of a long wait with the edges alone.
/// </summary>
internal sealed class Rig
{
    /// <summary>An effort that is never reached.</summary>
    public const long Unlimited = 1L << 60;

    // Estimated host nanoseconds. They stand in for a clock, so that a seed fixes the course of a campaign.
    private const int MoveCost = 250, InterpretedCost = 60, CompiledCost = 1;
    private const int StepsWorthWarping = 4_000_000, InstructionsOfFirstPiece = 600_000;

    private readonly Target _target;
    private readonly Simulation _near, _far;
    private readonly long _lead, _firstPiece;
    private CancellationToken _cancellation;
    private Position _position;
    private long _moves, _farEffort, _effortLimit = long.MaxValue;
    private int _ramSeed;

    public Rig(Target target)
    {
        (_target, _lead) = (target, target.Chip.MaxInputLead);
        _firstPiece = Math.Min(target.Second * 16, target.Chip.ShortestInstruction * InstructionsOfFirstPiece);
        var counters = new Counters(Probes.Log2Capacity);
        Counts = counters.Counts;
        _near = Create(Engine.Jit, withValues: true);
        _far = Create(Engine.Warp, withValues: false);
        _far.KeepGoing = () =>
        {
            _farEffort = EffortOf(_far);
            return !IsSpent && FirstFault(_far) is null;
        };

        Simulation Create(Engine engine, bool withValues) => new(target.Chip, engine, new EngineSettings
        {
            Lifter = new CoverageLifter(target.Chip, new CheckingLifter(target, counters), target.Probes, counters, withValues),
        });
    }

    /// <summary>The signals are cleared by <see cref="GoTo"/>, the coverage by whoever reads it.</summary>
    public byte[] Counts { get; }

    public StateBlock State => _near.State;
    public Position Position => _position;
    public int Pc => (int)State[_target.Chip.Lifter.Pc];
    public bool IsAwake => _target.Chip.Mode.Evaluate(State) == 0;
    public bool IsInReset => (_position.Held & _target.Keypad.ResetPins) != 0;
    public bool HasIgnoredFaults => _near.Faults.Raised.Any(fault => !_target.Finds(fault.Kind.Name));
    public bool LastMoveRan { get; private set; }
    public bool LastMoveSlept { get; private set; }

    /// <summary>The work done so far, in estimated nanoseconds.</summary>
    public long Effort => _moves * MoveCost + EffortOf(_near) + _farEffort;

    public bool IsSpent => Effort > _effortLimit || _cancellation.IsCancellationRequested;

    /// <summary>After this much more effort, or on cancellation, long waits are cut short.</summary>
    public void Allow(long effort, CancellationToken cancellation) => (_effortLimit, _cancellation) = (Effort + effort, cancellation);

    public Moment PowerOn(int ramSeed)
    {
        var fresh = new Simulation(_target.Chip, Engine.Interpreter);
        if (ramSeed != 0)
        {
            fresh.State.Words.Clear();
            Chip.FillMemory(fresh.State, new Random(ramSeed));
            _target.Chip.PowerOn(fresh.State);
        }
        return new(null, default, default, fresh.Capture(), ramSeed);
    }

    public void GoTo(Moment moment)
    {
        _moves++;
        _near.Restore(moment.Checkpoint);
        (_position, _ramSeed) = (moment.Position, moment.RamSeed);
        Counts.AsSpan(0, Probes.FirstOfCoverage).Clear();
    }

    /// <summary>A snapshot of where the rig stands, which is that move after the parent.</summary>
    public Moment Keep(Moment? parent, Move move) => new(parent, move, _position, _near.Capture(), _ramSeed);

    public void ClearCoverage() => Counts.AsSpan(Probes.FirstOfCoverage.._target.Probes.Count).Clear();

    public bool Holds(Assertion assertion) => assertion.Holds.Evaluate(State) != 0;

    /// <summary>The first fault that is not ignored.</summary>
    public RaisedFault? FirstFault() => FirstFault(_near);

    /// <summary>Returns false if the move was cut short, by a fault or for its cost. The position says how far it got.</summary>
    public bool Play(Move move)
    {
        _moves++;
        _target.QueueChanges(_near, _position.Time, _position.Held, move.Held);
        var (instructions, end) = (_near.Instructions, _position.Time + move.Ticks);
        Counts[Probes.Slept] = 0;

        // Some chips see a pin change early, so a move stops short of its end by as much and the next can still be any.
        var whole = Run(end - _lead);
        _position.Time = whole ? end : (long)_near.Now + _lead;
        _position.Held = move.Held;
        (LastMoveRan, LastMoveSlept) = (_near.Instructions != instructions, Counts[Probes.Slept] != 0);
        _position.HasSlept |= LastMoveSlept;
        if (IsInReset) _position.StartedAt = end;
        return whole;
    }

    // A delay loop that is taken in one step counts as one.
    private static long Steps(Simulation simulation) =>
        simulation.Statistics.Interpreted + simulation.Statistics.Compiled - simulation.State.Budget.Leapt;

    private static long EffortOf(Simulation simulation) =>
        Steps(simulation) * InterpretedCost - simulation.Executor.Jit.Cache.Executed * (InterpretedCost - CompiledCost)
        + simulation.Statistics.WarpCost;

    private bool Run(long stop)
    {
        for (var piece = _firstPiece; ; piece *= 4)
        {
            var (now, steps) = ((long)_near.Now, Steps(_near));
            _near.Run(Math.Min(stop, now + piece));
            if (now + piece >= stop) return true;
            if (FirstFault() is not null) return false;

            // To learn what a watch does in a new state, warp takes as long as the JIT does for millions of instructions.
            var stepsAhead = (double)(Steps(_near) - steps) * (stop - now) / piece;
            if (stepsAhead > StepsWorthWarping && piece > _firstPiece || piece > _target.Second * 3600) return Warp(stop);
        }
    }

    private bool Warp(long stop)
    {
        var lastPiece = Math.Min(_firstPiece, _target.Second);
        if (_near.Now < stop - lastPiece)
        {
            _far.Restore(_near.Capture());
            _far.Horizon = _far.Now + _target.LastTime;
            _far.Run(stop - lastPiece);
            _near.Restore(_far.Capture());
            if (_near.Now < stop - lastPiece) return false;
        }
        _near.Run(stop);
        return true;
    }

    private RaisedFault? FirstFault(Simulation simulation)
    {
        var faults = simulation.Faults.Raised;
        for (var index = 0; index < faults.Count; index++)
            if (_target.Finds(faults[index].Kind.Name)) return faults[index];
        return null;
    }
}
