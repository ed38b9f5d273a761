using System.IO.Compression;
using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Fuzzing.Traces;

namespace Recompiler.Cli.Recording;

/// <summary>Writes the state before every instruction, the inputs and the final state, as <see cref="TraceReader"/> reads them.</summary>
internal sealed class TraceRecorder : IRecorder
{
    private const int LongestLastSleep = 60;

    private readonly Simulation _simulation;
    private readonly Chip _chip;
    private readonly StreamWriter _file;
    private readonly TraceColumn[] _columns;
    private readonly Dictionary<InputPin, bool> _levels;
    private readonly IDisposable _hook;

    public TraceRecorder(Machine machine, Stream stream, bool gzipped)
    {
        (_simulation, _chip) = (machine.Simulation, machine.Firmware.Chip);
        _file =
            new StreamWriter(gzipped ? new GZipStream(stream, CompressionLevel.Fastest) : stream, bufferSize: 1 << 16) { NewLine = "\n" };
        _columns = TraceColumn.Of(_chip);
        _levels = _chip.Inputs.ToDictionary(pin => pin, pin => pin.Level.Evaluate(_simulation.State) != 0);
        _file.WriteLine($"# chip {_chip.Model.Name}");
        _file.WriteLine($"# {string.Join(' ', _columns.Select(column => column.Name))}");
        _simulation.InputTaken += WriteInput;
        _hook = machine.Hooks.OnInstruction(.., _ => WriteRow(_simulation));
    }

    // The final state of a trace is the one before the next instruction, so a copy sleeps on until that is due.
    public void Finish()
    {
        var copy = new Simulation(_chip, Engine.Interpreter);
        copy.Restore(_simulation.Capture());
        copy.InputTaken += WriteInput;
        if (!copy.RunToInstruction(Int128.Min(copy.Now + (Int128)_chip.TicksPerSecond * LongestLastSleep, copy.LastTick))) return;
        _file.Write("end ");
        WriteRow(copy);
        var format = Enumerable.Range(0, _chip.RamLength).All(address => _chip.RamCell(address) is not { Max: > 15 }) ? "X1" : "X2";
        foreach (var (row, addresses) in Enumerable.Range(0, _chip.RamLength).Chunk(TraceRamRow.Length).Index())
        {
            var cells = addresses.Select(address => _chip.RamCell(address) is { } cell ? copy.State[cell] : 0);
            _file.WriteLine($"ram {row:X} {string.Concat(cells.Select(cell => cell.ToString(format, null)))}");
        }
        _file.WriteLine(string.Join(' ', _chip.Segments.Where(segment => segment.IsVisible(copy.State))
            .Select(segment => segment.Name).Prepend("lcd")));
    }

    public void Dispose()
    {
        _simulation.InputTaken -= WriteInput;
        _hook.Dispose();
        _file.Dispose();
    }

    private void WriteRow(Simulation simulation)
    {
        for (var index = 0; index < _columns.Length; index++)
        {
            _file.Write(_columns[index].Format(_columns[index].Read(simulation)));
            _file.Write(index < _columns.Length - 1 ? ' ' : '\n');
        }
    }

    // A fast chip tells moments within a clock apart. Nine decimals, rounded down, lead back to the same tick.
    private void WriteInput(PinChange change)
    {
        _levels[change.Pin] = change.High;
        var port = _chip.InputPorts.First(port => port.Pins.Contains(change.Pin));
        var clock = decimal.Round((decimal)change.Tick / (_chip.TicksPerSecond / Chip.ClocksPerSecond), 9, MidpointRounding.ToZero);
        _file.WriteLine($"in {clock:0.#########} {port.Name} {port.Pins.Select((pin, bit) => _levels[pin] ? 1 << bit : 0).Sum():X}");
    }
}
