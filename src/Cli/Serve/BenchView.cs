using System.Text.Json;
using Recompiler.Chips;
using Recompiler.Cli.Drawing.Faces;
using Recompiler.Conditions;
using Recompiler.Debugging;
using Recompiler.Hooks;
using Recompiler.IR;

namespace Recompiler.Cli.Serve;

/// <summary>What the page is told, as JSON. It only reads the machine. Numbers that JavaScript would round go as text.</summary>
internal sealed class BenchView
{
    private const int MostTouchesShown = 200, MostFaultsShown = 50, MostCellsNamed = 256;

    private readonly Debugger _debugger;
    private readonly Transport _transport;
    private readonly Machine _machine;
    private readonly bool _hasSound;
    private readonly CodeListing _listing;
    private readonly Face? _face;
    private readonly OutputPin[] _pins;
    private readonly Cell?[] _ram;
    private readonly Dictionary<Segment, int> _segmentNumbers;

    public BenchView(Debugger debugger, Transport transport, bool hasSound)
    {
        (_debugger, _transport, _machine, _hasSound) = (debugger, transport, debugger.Timeline.Machine, hasSound);
        (_listing, _pins) = (new CodeListing(Firmware), Pins.Of(Chip));
        _face = Chip.Segments.Count > 0 ? new Face(Firmware) : null;
        _ram = [.. Enumerable.Range(0, Chip.RamLength).Select(Chip.RamCell)];
        _segmentNumbers = Chip.Segments.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
    }

    public List<string> Warnings => _face?.Warnings ?? [];

    private Firmware Firmware => _machine.Firmware;
    private Chip Chip => Firmware.Chip;
    private Timeline Timeline => _debugger.Timeline;
    private StateBlock State => _machine.Simulation.State;

    /// <summary>What never changes.</summary>
    public byte[] Device() => ToJson(new
    {
        Firmware.Name,
        Firmware.Description,
        Chip = Firmware.ChipName,
        Buttons = Firmware.Buttons.Count > 0 ? Firmware.Buttons : Chip.Inputs.Select(pin => pin.Name),
        Face = _face?.ToSvg(_ => true, ghosts: false),
        Segments = Chip.Segments.Select(segment => segment.Name),
        HasSound = _hasSound,
        SampleRate = Recording.SoundSampler.Rate,
        Registers = Chip.Registers.Select(register => register.Name),
        Pins = _pins.Select(pin => pin.Name),
        RamDigits = _ram.Max(cell => $"{cell?.Max:X}".Length),
        RamCells = DescribeRam(),
        Sheets = _listing.Sheets.Select(sheet => new { sheet.Title, sheet.IsSource }),
    });

    public byte[] Sheet(int index) =>
        ToJson((_listing.Sheets.ElementAtOrDefault(index) ?? throw new InputException($"there is no sheet {index}")).Lines());

    public byte[] Frame()
    {
        var pc = (int)State[Chip.Lifter.Pc];
        return ToJson(new
        {
            State = _transport.IsJumping ? "jumping" : _transport.IsPlaying ? "playing" : "paused",
            _transport.Speed,
            _transport.Progress,
            Remark = _transport.Remark ?? Describe(_transport.Hit, pc),
            Seconds = _machine.Time.TotalSeconds,
            Clocks = $"{_machine.Time.Clocks:N0}",
            Instructions = $"{_machine.Instructions:N0}",
            Timeline = new
            {
                Start = SecondsAt(Timeline.Start),
                End = SecondsAt(Timeline.End),
                Presses = Timeline.Touches.TakeLast(MostTouchesShown).Where(touch => touch.Down).Select(touch => touch.Time.TotalSeconds),
                Queued = Timeline.Now == Timeline.End ? Timeline.Touches.Count(touch => touch.Down && touch.Time > _machine.Time) : 0,
            },
            Lit = string.Concat(Enumerable.Range(0, _segmentNumbers.Count).Select(segment => _transport.Glass.Shows(segment) ? '1' : '0')),
            Text = Firmware.Display?.Read(segment => _transport.Glass.Shows(_segmentNumbers[segment])),
            Sounding = _machine.IsSounding,
            Mode = Vocabulary.Modes[(int)_machine.Mode],
            Pc = Place(pc),
            Next = _listing.InstructionAt(pc).Text,
            Registers = Chip.Registers.Select(register => $"{register.Value.Evaluate(State):X}"),
            Pins = _pins.Select(pin => pin.Level.Evaluate(State)),
            Ram = Array.ConvertAll(_ram, cell => (byte)(cell is null ? 0 : State[cell])),
            Stack = Chip.StackOf(State).Select(entry => Chip.StackHoldsAddresses ? Place((int)entry) : new { Hex = $"0x{entry:X2}" }),
            Breakpoints = _debugger.Breakpoints.Select(Place),
            Watches = _debugger.Watches.Select(watch => new { watch.Text, Value = $"{_debugger.ValueOf(watch)}" }),
            Faults = _machine.Faults.Take(MostFaultsShown)
                .Select(fault => new { fault.Kind, Place = Place(fault.Pc), Time = fault.Time.Readable() }),
        });
    }

    private static byte[] ToJson(object value) => JsonSerializer.SerializeToUtf8Bytes(value, JsonSerializerOptions.Web);

    // What to call each cell: null where there is none, and no more than its address in a RAM too large to search for names.
    private IEnumerable<string?> DescribeRam()
    {
        var words = new Vocabulary(Firmware);
        return _ram.Select(cell => cell is null ? null : _ram.Length <= MostCellsNamed ? words.Describe(cell) : "");
    }

    private double SecondsAt(Int128 tick) => _machine.TimeAt(tick).TotalSeconds;

    private object Place(int address) => new
    {
        Address = address,
        Hex = _listing.Map.Hex(address),
        Name = _listing.Map.NameOf(address),
        Source = _listing.SourceOf(address) is var (sheet, row) ? new { Sheet = sheet, Row = row } : null,
        Disassembly = _listing.DisassemblyOf(address),
    };

    private string? Describe(Hit? hit, int pc) => hit switch
    {
        null => null,
        { Watch: null } => $"Breakpoint at {_listing.Map.NameOf(pc) ?? _listing.Map.Hex(pc)}",
        _ => $"{hit.Watch.Text} changed from {hit.Before} to {hit.After}",
    };
}
