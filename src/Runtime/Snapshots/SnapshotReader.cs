using System.Globalization;
using Recompiler.Chips;
using Recompiler.Chips.Iz602;
using Recompiler.Engines;
using Recompiler.Files;
using Recompiler.IR;

namespace Recompiler.Snapshots;

/// <summary>Checks the whole of a snapshot before it changes the machine.</summary>
internal sealed class SnapshotReader(Machine machine, string name)
{
    private readonly Chip _chip = machine.Firmware.Chip;
    private readonly Queue<(int Number, string[] Words)> _lines = [];
    private int _line;

    public void Restore(ReadOnlySpan<byte> bytes)
    {
        Open(bytes);
        CheckFirmware();
        var now = Number(Take("tick", 1)[0], machine.Simulation.LastTick * 2);
        var requested = RequestedTime(Take("requested", 1)[0], now);
        var state = new StateBlock(_chip.Lifter.Layout);
        _chip.PowerOn(state);
        state.Budget.Instructions = (long)Number(Take("instructions", 1)[0], Int128.Min(now, long.MaxValue));

        List<RaisedFault> faults = [];
        while (IsNext("fault")) faults.Add(Fault(Take("fault", 3), now));
        List<PinChange> changes = [];
        while (IsNext("pin")) changes.Add(Change(Take("pin", 3), changes.Count > 0 ? changes[^1].Tick : 0));
        while (_lines.Count > 0) Fill(state, Take("field"));

        machine.Changeable.Restore(new Checkpoint(state.Words.ToArray(), now, [.. faults], [.. changes]));
        machine.Requested = requested;
    }

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private void Open(ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty) throw new InputException(name, "the file is empty");
        var lines = TextFile.Lines(TextFile.TryDecode(bytes) ?? "")
            .Select((line, index) => (Number: index + 1, Words: line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)))
            .Where(line => line.Words.Length > 0).ToList();
        if (lines is not [(_, [var title, var version]), ..] || !Same(title, SnapshotFormat.Title))
            throw new InputException(
                name, $"this is not a snapshot, or it is damaged: it is not text that starts with {SnapshotFormat.Title}");
        if (version != $"{SnapshotFormat.Version}")
            throw new InputException(
                name, $"this is a snapshot of version {TextFile.Quote(version)}; this program reads {SnapshotFormat.Version}");
        if (lines[^1].Words is not [var last, var sum] || !Same(last, "sha256"))
            throw new InputException(name, "the snapshot is truncated or damaged: it does not end with its checksum");
        if (!Same(sum, SnapshotFormat.Checksum(lines[..^1].Select(line => string.Join(' ', line.Words)))))
            throw new InputException(name, "the snapshot is damaged: its checksum is wrong");
        foreach (var line in lines[1..^1]) _lines.Enqueue(line);
    }

    private void CheckFirmware()
    {
        if (Take("chip", 1)[0] is var chip && !Same(chip, _chip.Model.Name))
            throw Refuse($"the snapshot is of the chip {TextFile.Quote(chip)}, not the {_chip.Model.Name}");
        if (!Same(Take("rom", 1)[0], machine.Firmware.Hash))
            throw Refuse($"the snapshot is of another ROM than that of {machine.Firmware.Name}: their hashes differ");
        var (saved, given) = (Words(Take("options")), Words(SnapshotFormat.Options(_chip.Options)));
        if (!Same(saved, given)) throw Refuse($"the snapshot was made with {TextFile.Printable(saved)}, and this run has {given}");
        CheckWiring();
        if (Take("ticks-per-second", 1)[0] != $"{_chip.TicksPerSecond}")
            throw Refuse("the snapshot counts time in another unit than this program");

        static string Words(string[] options) => options.Length == 0 ? "the default options" : $"the options {string.Join(' ', options)}";
    }

    private void CheckWiring()
    {
        var given = SnapshotFormat.Wiring(_chip);

        // An older snapshot of a board does not say how it was wired, and is known by the driver's fields.
        if (given.Length > 0 && !IsNext("wiring") && _lines.Any(line => IsDriversField(line.Words))) return;
        var saved = IsNext("wiring") ? Take("wiring") : [];
        if (!Same(Words(saved), Words(given)))
            throw Refuse($"the snapshot was made with {TextFile.Printable(Words(saved))}, and this run has {Words(given)}");

        static string Words(string[] wires) => wires.Length == 0 ? "no IZ602" : $"an IZ602 wired as {string.Join(' ', wires)}";

        static bool IsDriversField(string[] words) =>
            words is [_, var field, ..] && field.StartsWith(Iz602Cells.Prefix, StringComparison.OrdinalIgnoreCase);
    }

    private Duration RequestedTime(string word, Int128 now)
    {
        var time = InputException.At(name, _line, () => Duration.Parse(word));
        return machine.TickAt(time) <= now ? time : throw Refuse("the time asked for is later than the time reached");
    }

    private RaisedFault Fault(string[] words, Int128 now) => new(
        _chip.FaultKinds.FirstOrDefault(kind => Same(kind.Name, words[0])) ?? throw Refuse($"unknown fault {TextFile.Quote(words[0])}"),
        (int)Number(words[1], Limits.FaultAddress),
        Number(words[2], now));

    private PinChange Change(string[] words, Int128 earliest)
    {
        var pin = _chip.Inputs.FirstOrDefault(pin => Same(pin.Name, words[0])) ?? throw Refuse($"unknown pin {TextFile.Quote(words[0])}");
        var tick = Number(words[2], Int128.MaxValue / 2);
        return tick >= earliest ? new(tick, pin, Number(words[1], 1) == 1) : throw Refuse("the pin changes are out of order");
    }

    // A field that the snapshot lacks was added since, and keeps its value of power-on.
    private void Fill(StateBlock state, string[] words)
    {
        var field = state.Layout.Fields.FirstOrDefault(field => words.Length > 0 && Same(field.Name, words[0]))
            ?? throw Refuse($"this version's {_chip.Model.Name} has no field {TextFile.Quote(words.FirstOrDefault())}");
        if (words.Length - 1 != field.Length) throw Refuse($"{field.Name} has {field.Length} values, not {words.Length - 1}");
        for (var index = 0; index < field.Length; index++)
        {
            if (!ulong.TryParse(words[index + 1], NumberStyles.AllowHexSpecifier, null, out var value) || value > (ulong)field.Max)
                throw Refuse($"{field[index].Name} cannot be {TextFile.Quote(words[index + 1])}; it takes 0 to {field.Max:x} in hex");
            state.Store(field.Offset + index * field.ElementSize, field.ElementSize, (long)value);
        }
    }

    private bool IsNext(string key) => _lines.TryPeek(out var next) && Same(next.Words[0], key);

    private string[] Take(string key, int? values = null)
    {
        _line = _lines.TryPeek(out var next) ? next.Number : _line + 1;
        if (!IsNext(key)) throw Refuse($"expected a line that starts with '{key}'");
        var words = _lines.Dequeue().Words[1..];
        return values is null || words.Length == values ? words : throw Refuse($"'{key}' has the wrong number of values");
    }

    private Int128 Number(string word, Int128 max) => Int128.ParseDigits(word) is { } number && number <= max
        ? number
        : throw Refuse($"{TextFile.Quote(word)} is not a number from 0 to {max}");

    private InputException Refuse(string cause) => new(name, _line, cause);
}
