using Recompiler.Backend;
using Recompiler.IR;

namespace Recompiler.Engines.Warp;

/// <summary>
/// Everything that warp remembers, and the walk through its levels. A span is a summary applied; failing that, its shorter spans;
/// and at the bottom a trace. A span all of whose parts were known is composed into a summary of its own.
/// </summary>
internal sealed class Memo
{
    // Rough host costs in nanoseconds, to weigh against the JIT's.
    private const int StepCost = 14, TermCost = 140, LookupCost = 40, TestCost = 6, EffectCost = 8, ComposeCost = 30, LiftCost = 200;
    private const int StepBytes = 96;

    private readonly Simulation _simulation;
    private readonly StateBlock _state;
    private readonly Cell _pc;
    private readonly Terms _terms = new();
    private readonly Recorder _recorder;
    private readonly FlatProgram _program;
    private readonly Tracer _tracer;
    private readonly List<Summary> _parts = [];
    private long[] _results = [];
    private long _stamp, _summaryBytes, _otherCost;

    public Memo(Simulation simulation, Lifter lifter, long[] spans)
    {
        (_simulation, _state, _pc) = (simulation, simulation.State, lifter.Pc);
        _recorder = new Recorder(new Shadow(_state, _terms, [lifter.Pc, .. lifter.PathCells, .. lifter.Settings]));
        _tracer = new Tracer(lifter, _program = new(lifter), _state, simulation.Faults, _terms, _recorder);
        Levels = [.. spans.Select(span => new Level(span))];
    }

    public Level[] Levels { get; }
    public long Bytes => _terms.Table.Bytes + _summaryBytes + _program.Steps * StepBytes;
    public long Cost => _tracer.Steps * StepCost + _terms.Table.Requests * TermCost + _program.Steps * LiftCost + _otherCost;

    public Obstacles Obstacles { get; } = new();

    /// <summary>Asked before each span that is not known. False ends the walk, with the state exact.</summary>
    public required Func<bool> MayGoOn { get; init; }

    /// <summary>Runs the rest of a level's span, which ends this many ticks from now.</summary>
    public Outcome Run(int index, long length, out Summary? applied)
    {
        var level = Levels[index];
        applied = level.Find(length, _state, ++_stamp, out var vacancy);
        _otherCost += LookupCost + TestCost * (applied?.Tests.Length ?? vacancy.Position);
        if (applied is not null)
        {
            Apply(applied);
            return Outcome.Done;
        }
        if (!MayGoOn()) return Outcome.Interrupted;
        return index == 0 ? Trace(level, vacancy) : RunParts(index, vacancy);
    }

    private Outcome RunParts(int index, Vacancy vacancy)
    {
        var (span, allKnown) = (Levels[index - 1].Span, Levels[index].WantsMore);
        _recorder.Reset();
        _parts.Clear();
        for (var left = vacancy.Length; left > 0;)
        {
            var start = _simulation.Now;
            var outcome = Run(index - 1, (left - 1) % span + 1, out var part);
            if (outcome != Outcome.Done) return outcome;
            left -= (long)(_simulation.Now - start);

            // A part that was not known has used the recorder and the list for itself.
            if (allKnown &= part is not null) _parts.Add(part!);
        }
        if (!allKnown) return Outcome.Done;
        foreach (var part in _parts) _otherCost += ComposeCost * (part.Tests.Length + part.Effects.Length + part.Tallies.Length);
        Add(Levels[index], vacancy, _recorder.Compose(_parts));
        return Outcome.Done;
    }

    private Outcome Trace(Level level, Vacancy vacancy)
    {
        var instructions = _simulation.Instructions;
        _simulation.Begin(_simulation.Now + vacancy.Length);
        var summary = _tracer.Trace();
        _simulation.Now += vacancy.Length - _state.Budget.Remaining;
        _simulation.Statistics.Interpreted += _simulation.Instructions - instructions;
        if (summary is null) return Outcome.Stopped;
        Add(level, vacancy, summary);
        foreach (var (cell, value) in _recorder.Shadow.Steering())
            if (cell != _pc) Obstacles.Note(cell, value);
        return Outcome.Done;
    }

    private void Add(Level level, Vacancy vacancy, Summary summary)
    {
        level.Add(vacancy, summary);
        _summaryBytes += summary.Bytes;
        _otherCost += summary.Bytes;
    }

    private void Apply(Summary summary)
    {
        var effects = summary.Effects;
        if (_results.Length < effects.Length) _results = new long[effects.Length * 2];
        for (var index = 0; index < effects.Length; index++) _results[index] = effects[index].Term.Evaluate(_state, _stamp);
        for (var index = 0; index < effects.Length; index++)
        {
            _recorder.Shadow.Remember(effects[index].Cell);
            _state[effects[index].Cell] = _results[index];
        }
        foreach (var fault in summary.Faults) _simulation.Faults.Add(new(fault.Kind, fault.Pc, _simulation.Now + fault.Offset));
        foreach (var (index, times) in summary.Tallies) _recorder.Counters!.Add(index, times);

        _otherCost += EffectCost * (effects.Length + summary.Faults.Length) + summary.Tallies.Length;
        _simulation.Now += summary.Ticks;
        _simulation.Instructions += summary.Instructions;
        _simulation.Statistics.Skipped += summary.Instructions;
    }
}

internal enum Outcome
{
    Done,
    Interrupted,

    /// <summary>The IR stopped the run.</summary>
    Stopped,
}
