using Recompiler.Chips;
using Recompiler.Devices.Mame;
using Recompiler.Engines;
using Recompiler.Files;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Traces;

/// <summary>Runs a chip on a trace's inputs, and holds it to the trace. A check returns the first divergence, or null.</summary>
internal sealed class TraceReplay
{
    /// <summary>How long a chip may sleep past the trace's last clock, so that a late instruction is shown as late.</summary>
    private const long GraceSeconds = 60;

    private readonly Chip _chip;
    private readonly Trace _trace;
    private readonly TraceColumn[] _columns;
    private readonly PinChange[] _inputs;
    private readonly TraceReport _report;
    private readonly Int128 _deadline;

    public TraceReplay(Chip chip, Trace trace)
    {
        (_chip, _trace) = (chip, trace);
        var machine = MameMachine.Named(trace.Machine);
        TraceColumn[] known = [.. TraceColumn.Of(chip).Select(column => column.WithoutLowBits(machine?.UntracedBits(column.Name) ?? 0))];
        _columns = [.. trace.Columns.Select(name => Array.Find(known, column => column.Name == name) ?? throw UnknownColumn(name, known))];
        _inputs = [.. trace.Inputs.OrderBy(input => input.Clock).SelectMany(ChangesOf)];
        _report = new(chip, trace, _columns);
        if (trace.Ram.Find(row => (long)row.Row * TraceRamRow.Length >= chip.RamLength) is { } outside)
            throw new InputException(trace.Path, outside.Line, $"the RAM of {chip.Model.Name} has no row {outside.Row:X}");

        var clock = Array.IndexOf(trace.Columns, TraceColumn.Clock);
        var lastClock = clock < 0 ? Limits.TraceClocks : trace.Row(trace.Lines.Count - 1)[clock];
        _deadline = Ticks(lastClock + GraceSeconds * Chip.ClocksPerSecond);
    }

    /// <summary>How far <see cref="CheckEveryStep"/> got: the row that differs, or else the last.</summary>
    public int RowsMatched { get; private set; }

    private int LastRow => _trace.Instructions - (_trace.HasFinalState ? 0 : 1);

    /// <summary>Compares every row on the interpreter, and then the final state.</summary>
    public string? CheckEveryStep()
    {
        var simulation = Boot(Engine.Interpreter);
        var probe = new Lockstep(this, simulation);
        var arrived = simulation.Run(_deadline, ref probe);
        RowsMatched = probe.Row;
        if (!arrived) return _report.Missing(probe.Row, Engine.Interpreter);
        return probe.Row < LastRow ? Compare(simulation, probe.Row) : CompareFinalState(simulation);
    }

    public string? CheckEnd(Engine engine, EngineSettings? settings = null) => CheckEnd(Boot(engine, settings));

    /// <summary>Lets a booted simulation run to the end unwatched, and compares only the final state, or else the last row.</summary>
    public string? CheckEnd(Simulation simulation)
    {
        var row = LastRow;
        var probe = new Lockstep(this, simulation) { Row = row };
        if (!simulation.RunInstructions(row, _deadline) || !simulation.Run(_deadline, ref probe))
            return _report.Missing(row, simulation.Engine);
        return CompareFinalState(simulation);
    }

    /// <summary>The chip at power-on, with the trace's inputs to come.</summary>
    public Simulation Boot(Engine engine, EngineSettings? settings = null)
    {
        var simulation = new Simulation(_chip, engine, settings);
        foreach (var change in _inputs) simulation.Inputs.Add(change);
        return simulation;
    }

    private Int128 Ticks(decimal clocks) => (Int128)decimal.Ceiling(clocks * (_chip.TicksPerSecond / Chip.ClocksPerSecond));

    private bool Matches(Simulation simulation, int row)
    {
        var expected = _trace.Row(row);
        for (var index = 0; index < _columns.Length; index++)
            if (_columns[index].Read(simulation) != expected[index]) return false;
        return true;
    }

    private string? Compare(Simulation simulation, int row) => Matches(simulation, row) ? null : _report.Differs(row, simulation);

    private string? CompareFinalState(Simulation simulation) =>
        (LastRow < _trace.Lines.Count ? Compare(simulation, LastRow) : null) ?? _report.OfMemory(simulation);

    private IEnumerable<PinChange> ChangesOf(TraceInput input)
    {
        var names = _chip.InputPorts.Select(port => port.Name);
        var port = _chip.InputPorts.FirstOrDefault(port => port.Name == input.Port)
            ?? throw Error($"{_chip.Model.Name} has no input {TextFile.Quote(input.Port)}; it has {string.Join(", ", names)}");
        if (input.Value >> port.Pins.Count != 0) throw Error($"{port.Name} takes 0 to {(1 << port.Pins.Count) - 1:X}, not {input.Value:X}");
        return port.Pins.Select((pin, bit) => new PinChange(Ticks(input.Clock), pin, (input.Value >> bit & 1) != 0));

        InputException Error(string cause) => new(_trace.Path, input.Line, cause);
    }

    private InputException UnknownColumn(string name, TraceColumn[] known) => new(
        _trace.Path, _trace.HeaderLine,
        _trace.ChipName is { } traced && traced != _chip.Model.Name
            ? $"this is a trace of {TextFile.Quote(traced)}, and {_chip.Model.Name} has no column {TextFile.Quote(name)}"
            : $"{_chip.Model.Name} has no column {TextFile.Quote(name)}; it has {string.Join(' ', known.Select(column => column.Name))}");

    /// <summary>Stops at the first row that differs, or at the last.</summary>
    private struct Lockstep(TraceReplay replay, Simulation simulation) : IProbe
    {
        public int Row { get; set; }

        public bool StopsAt(int site)
        {
            if (Site.IsScheduler(site)) return false;
            simulation.Synchronize();
            if (Row == replay.LastRow || !replay.Matches(simulation, Row)) return true;
            Row++;
            return false;
        }
    }
}
