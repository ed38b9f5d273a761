using Recompiler.Chips;
using Recompiler.Hooks;

namespace Recompiler.Cli.Recording;

/// <summary>
/// Writes every pin as a value change dump. sigrok reads neither vectors nor scopes, so each bit is a wire with a full name.
/// </summary>
internal sealed class VcdRecorder : IRecorder
{
    private const int StepsPerInstruction = 5, FinestDigits = 12;

    private readonly Machine _machine;
    private readonly StreamWriter _file;
    private readonly OutputPin[] _pins;
    private readonly string[][] _codes;
    private readonly long[] _levels;
    private readonly long _stepsPerSecond = 1;
    private readonly IDisposable _hook;
    private Int128 _step = -1;

    public VcdRecorder(Machine machine, Stream stream)
    {
        (_machine, _pins) = (machine, Pins.Of(machine.Firmware.Chip));
        _file = new StreamWriter(stream, bufferSize: 1 << 16) { NewLine = "\n" };
        _levels = Array.ConvertAll(_pins, pin => pin.Level.Evaluate(machine.Simulation.State));
        var wires = 0;
        _codes = Array.ConvertAll(_pins, pin => Enumerable.Range(0, pin.Bits).Select(_ => Code(wires++)).ToArray());

        // PulseView makes a sample of every step, so the step is as long as it can be without blurring an instruction.
        var (digits, shortest) = (0, Math.Min(Chip.ShortestInstruction, Chip.TicksPerSecond / Chip.ClocksPerSecond));
        for (; digits < FinestDigits && _stepsPerSecond * shortest < Chip.TicksPerSecond * StepsPerInstruction; digits++)
            _stepsPerSecond *= 10;
        WriteHeader(digits);
        _hook = machine.Hooks.OnSignals(_pins.Select(pin => pin.Level), (_, change) =>
        {
            MoveTo(change.Tick);
            WriteBits(change.Signal, change.Value, changed: change.Value ^ _levels[change.Signal]);
            _levels[change.Signal] = change.Value;
        });
    }

    private Chip Chip => _machine.Firmware.Chip;

    public void Finish() => MoveTo(_machine.Simulation.Now);

    public void Dispose()
    {
        _hook.Dispose();
        _file.Dispose();
    }

    // Letters only, as readers take '$' and '#' for commands.
    private static string Code(int wire) => (wire >= 26 ? Code(wire / 26 - 1) : "") + (char)('A' + wire % 26);

    private void WriteHeader(int digits)
    {
        var thousands = (digits + 2) / 3;
        string[] units = ["s", "ms", "us", "ns", "ps"];
        _file.WriteLine("$version Recompiler $end");
        _file.WriteLine($"$timescale 1{new string('0', thousands * 3 - digits)} {units[thousands]} $end");
        _file.WriteLine($"$scope module {Chip.Model.Name} $end");
        foreach (var (pin, codes) in _pins.Zip(_codes))
        {
            foreach (var (bit, code) in codes.Index())
                _file.WriteLine($"$var wire 1 {code} {pin.Name.Replace('.', '_')}{(pin.Bits > 1 ? $"_{bit}" : "")} $end");
        }
        _file.WriteLine("$upscope $end\n$enddefinitions $end");
        MoveTo(_machine.Simulation.Now);
        for (var pin = 0; pin < _pins.Length; pin++) WriteBits(pin, _levels[pin], changed: -1);
    }

    private void MoveTo(Int128 tick)
    {
        var step = _machine.TimeAt(tick).ToTicks(_stepsPerSecond);
        if (step > _step) _file.WriteLine($"#{_step = step}");
    }

    private void WriteBits(int pin, long level, long changed)
    {
        for (var bit = 0; bit < _codes[pin].Length; bit++)
            if ((changed >> bit & 1) != 0) _file.WriteLine($"{level >> bit & 1}{_codes[pin][bit]}");
    }
}
