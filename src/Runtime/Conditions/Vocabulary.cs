using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.Devices;
using Recompiler.Devices.Displays;
using Recompiler.Files;
using Recompiler.IR;

namespace Recompiler.Conditions;

/// <summary>The names that a user has for the parts of a machine, in any letter case, and what to say when one is wrong.</summary>
internal sealed class Vocabulary(Firmware firmware)
{
    private const int MostNamesListed = 24, MostGuesses = 2;

    /// <summary>By <see cref="ChipMode"/>.</summary>
    public static readonly string[] Modes = ["running", "sleeping", "halted"];

    private readonly Chip _chip = firmware.Chip;

    public Display Display => firmware.Display
        ?? throw new InputException($"{firmware.Name} has no LCD text: that needs a device file that says which segments form which digit");

    private IEnumerable<string> PinNames =>
        [.. firmware.Buttons, .. _chip.Inputs.Select(pin => pin.Name), .. _chip.Outputs.Select(pin => pin.Name)];

    public string FaultKind(string name) => _chip.FaultKinds.FirstOrDefault(kind => Same(kind.Name, name))?.Name
        ?? throw Unknown("fault", name, _chip.FaultKinds.Select(kind => kind.Name));

    public Cell Ram(long address) => address < 0 || address >= _chip.RamLength
        ? throw new InputException($"there is no ram[{Number(address)}]: the {firmware.ChipName}'s RAM ends at 0x{_chip.RamLength - 1:X2}")
        : _chip.RamCell((int)address) ?? throw new InputException($"the {firmware.ChipName} has no cell at ram[{Number(address)}]");

    public Observation RamValue(long address) =>
        (address >= 0 && address < _chip.RamLength ? _chip.RegisterAt((int)address) : null) ?? Observation.Of(Ram(address));

    /// <summary>The cell at an address, if it can hold the value.</summary>
    public Cell Ram(long address, long value) => Ram(address) is var cell && value >= 0 && value <= cell.Max
        ? cell
        : throw new InputException($"ram[{Number(address)}] cannot hold {value}; it takes 0 to {cell.Max}");

    public Peripheral Peripheral(string name) => _chip.Peripherals.FirstOrDefault(register => Same(register.Name, name))
        ?? throw Unknown("peripheral register", name, _chip.Peripherals.Select(register => register.Name));

    public Segment Segment(string name) => _chip.Segments.FirstOrDefault(segment => Same(segment.Name, name))
        ?? throw Unknown("segment", name, _chip.Segments.Select(segment => segment.Name));

    public bool IsInput(string name) => firmware.TryFindButton(name) is not null;

    /// <summary>What pressing a button, a pin, or a chord such as <c>MODE+SET</c> makes active.</summary>
    public Contact[] Chord(string names) =>
        [.. (IsInput(names) ? [names] : names.Split('+', StringSplitOptions.TrimEntries)).SelectMany(name => Key(name).Contacts)];

    /// <summary>The levels that come of setting a pin high or low, or a button pressed or not.</summary>
    public (InputPin Pin, bool High)[] Drive(string name, bool level) => Button.FindPin(_chip, name) is { } pin
        ? [(pin, level)]
        : [.. Key(name).Contacts.Select(contact => (contact.Pin, level == contact.ActiveLevel))];

    public Observation Level(string name) => FindLevel(name) ?? throw Unknown("pin or button", name, PinNames);

    public Observation? FindRegisterOrLevel(string name) =>
        _chip.Registers.FirstOrDefault(register => Same(register.Name, name))?.Value ?? FindLevel(name);

    /// <summary>The cell that the assembler, or the source, calls by this name as a register.</summary>
    public RamName? FindRamName(string name)
    {
        var register = firmware.Program?.RegisterNames.GetValueOrDefault(name) ?? name;
        return _chip.RamNames.FirstOrDefault(known => Same(known.Name, register));
    }

    public InputException Unknown(string name)
    {
        string[] keywords = ["ram", "text", "mode", "fault", "buzzer", "segment", "pin"];
        var known = keywords.Concat(_chip.Registers.Select(register => register.Name)).Concat(PinNames)
            .Concat(firmware.Symbols.Keys).Concat(firmware.Program?.RegisterNames.Keys ?? []);
        return new($"{TextFile.Quote(name)} is no register, pin or symbol of {firmware.Name}{Suggestion.For(name, known)}");
    }

    /// <summary>A cell as the firmware's author knows it.</summary>
    public string Describe(Cell cell)
    {
        for (var address = 0; address < _chip.RamLength; address++)
            if (_chip.RamCell(address) == cell) return $"ram[0x{address:X2}]{(NamesOf(address) is { } names ? $" ({names})" : "")}";
        return _chip.Registers.FirstOrDefault(register => register.Cell == cell) is { } named ? $"register {named.Name}" : cell.Name;
    }

    private string? NamesOf(int address)
    {
        if (_chip.RamNames.FirstOrDefault(name => name.BankLength == 0 && name.Address == address) is { } direct)
        {
            var given = (firmware.Program?.RegisterNames.Keys ?? [])
                .Where(name => FindRamName(name) is { BankLength: 0 } cell && cell.Address == address);
            return string.Join(", ", given.Take(MostGuesses).Prepend(direct.Name));
        }
        if (_chip.RamNames.FirstOrDefault(name => name.BankLength > 0 && name.Address == address % name.BankLength) is { } place)
            return $"{place.Name} of bank {address / place.BankLength}{Guess(address / place.BankLength, ", perhaps ")}";
        return Guess(address, "perhaps ");
    }

    // Source does not say which constants are addresses, so names are offered only where few have the value.
    private string? Guess(int value, string lead)
    {
        string[] names = [.. firmware.Symbols.Where(symbol => symbol.Value == value && !firmware.Program!.Labels.ContainsKey(symbol.Key))
            .Select(symbol => symbol.Key)];
        return names.Length is > 0 and <= MostGuesses ? lead + string.Join(" or ", names) : null;
    }

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private static string Number(long number) => number < 0 ? $"{number}" : $"0x{number:X2}";

    private static InputException Unknown(string what, string name, IEnumerable<string> known)
    {
        var names = known.Distinct().ToList();
        var advice = names.Count == 0 ? "; there are none"
            : names.Count <= MostNamesListed ? $"; there are {string.Join(", ", names)}"
            : Suggestion.For(name, names, otherwise: $"; they run from {names[0]} to {names[^1]}");
        return new($"unknown {what} {TextFile.Quote(name)}{advice}");
    }

    private Button Key(string name) => !IsInput(name) && _chip.Outputs.Any(pin => Same(pin.Name, name))
        ? throw new InputException($"{TextFile.Quote(name)} is an output, and cannot be driven")
        : firmware.FindButton(name);

    // A pin that goes both ways reads as the chip drives it.
    private Observation? FindLevel(string name) => _chip.Outputs.FirstOrDefault(pin => Same(pin.Name, name))?.Level
        ?? Button.FindPin(_chip, name)?.Level
        ?? (firmware.TryFindButton(name) is { } button ? Pressed(button) : null);

    private static Observation Pressed(Button button) => new(ir => button.Contacts
        .Select(contact => contact.Pin.Level.Lift(ir).Is(contact.ActiveLevel ? 1 : 0)).Aggregate((a, b) => a & b));
}
