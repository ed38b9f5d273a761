using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Frontend;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Vectors;

/// <summary>Gives each cell of a chip its one place in a vector: a register, an address in a memory, or a hidden field.</summary>
internal sealed class VectorLayout
{
    public const string Ram = "ram";

    private readonly Chip _chip;
    private readonly OrderedDictionary<string, Cell?[]> _memories = [];
    private readonly OrderedDictionary<string, CellArray> _hidden = [];
    private readonly Dictionary<Cell, (string Memory, int Address)> _places = [];
    private readonly Cell[] _registersInRam;

    public VectorLayout(ChipModel model, ChipOptions options)
    {
        var chip = _chip = model.Create(new Image([model.Filler(options)]), options);
        var shown = chip.Registers.Select(register => register.Cell).OfType<Cell>().ToHashSet();
        var ram = Enumerable.Range(0, chip.RamLength).Select(chip.RamCell);
        Add(Ram, [.. ram.Select(cell => cell is null || shown.Contains(cell) ? null : cell)]);
        _registersInRam = [.. _places.Keys.Where(cell => cell.Kind == CellKind.Register)];
        foreach (var field in chip.Lifter.Layout.Fields)
        {
            if (field.Cells.Any(_places.ContainsKey) || field.Cells.All(shown.Contains)) continue;
            if (field is { Kind: CellKind.Memory, Length: > 1 }) Add(field.Name.ToLowerInvariant(), [.. field.Cells]);
            else _hidden[field.Name.ToLowerInvariant()] = field;
        }
    }

    public ChipModel Model => _chip.Model;
    public ChipOptions Options => _chip.Options;

    /// <summary>A chip whose ROM is blank but for these words.</summary>
    public Chip ChipWith((int Address, long Value)[] words)
    {
        var shape = _chip.Dialect.Shape;
        var last = words.Select(word => word.Address).Where(address => address < shape.RomWords).DefaultIfEmpty().Max();
        var rom = shape.Blank(last + 1).Words;
        foreach (var (address, value) in words)
        {
            if (address >= shape.RomWords) throw new InputException($"the rom of {Model.Name} has no address {address}");
            rom[address] = (ushort)Within(value, shape.WordMask, $"rom[{address}]");
        }
        return Model.Create(new Image(rom), Options);
    }

    /// <summary>Every register and hidden field, and of the memories only the given cells.</summary>
    public VectorState Describe(Chip chip, StateBlock state, IEnumerable<Cell> cells)
    {
        var described = new VectorState();
        foreach (var register in chip.Registers) described.Registers[register.Name] = register.Value.Evaluate(state);
        foreach (var (name, field) in _hidden) described.Hidden[name] = [.. field.Cells.Select(cell => state[cell])];
        var listed = _registersInRam.Union(cells).Where(_places.ContainsKey).ToLookup(cell => _places[cell].Memory);
        foreach (var name in _memories.Keys)
            described.Memories[name] = [.. listed[name].Select(cell => (_places[cell].Address, state[cell])).Order()];
        return described;
    }

    /// <summary>Sets what the description names, and refuses one that contradicts itself.</summary>
    public void Apply(VectorState described, Chip chip, StateBlock state)
    {
        foreach (var (name, cell, value) in CellsOf(described)) state[cell] = Within(value, cell.Max, name);
        foreach (var (name, value) in described.Registers)
            if (RegisterOf(chip, name).Cell is { } cell) state[cell] = Within(value, cell.Max, name);
        if (Differences(described, chip, state).FirstOrDefault() is { } contradiction)
            throw new InputException($"the initial state contradicts itself: {contradiction}, by the other fields");
    }

    public IEnumerable<string> Differences(VectorState described, Chip chip, StateBlock state) => described.Registers
        .Select(register => (Name: register.Key, Expected: register.Value, Actual: RegisterOf(chip, register.Key).Value.Evaluate(state)))
        .Concat(CellsOf(described).Select(cell => (cell.Name, Expected: cell.Value, Actual: state[cell.Cell])))
        .Where(value => value.Expected != value.Actual)
        .Select(value => $"{value.Name} is {value.Expected} in the vector and {value.Actual} here");

    /// <summary>The cells of the memories in which two states differ, other than those described.</summary>
    public IEnumerable<string> UnlistedChanges(VectorState described, StateBlock before, StateBlock after) => Changed(before, after)
        .Where(_places.ContainsKey).Except(CellsOf(described).Select(cell => cell.Cell))
        .Select(cell => $"{_places[cell].Memory}[{_places[cell].Address}] is not in the vector and becomes {after[cell]} here");

    public static IEnumerable<Cell> Changed(StateBlock before, StateBlock after)
    {
        for (var same = 0; (same += before.ChipBytes[same..].CommonPrefixLength(after.ChipBytes[same..])) < before.ChipBytes.Length; same++)
            if (before.Layout.CellAt(Budget.Size + same) is { } cell) yield return cell;
    }

    private static long Within(long value, long most, string name) =>
        value <= most ? value : throw new InputException($"{name} takes 0 to {most}, not {value}");

    private void Add(string memory, Cell?[] cells)
    {
        _memories[memory] = cells;
        foreach (var (address, cell) in cells.Index())
            if (cell is not null) _places.TryAdd(cell, (memory, address));
    }

    private Register RegisterOf(Chip chip, string name) => chip.Registers.FirstOrDefault(register => register.Name == name)
        ?? throw Unknown("register", name, chip.Registers.Select(register => register.Name));

    private IEnumerable<(string Name, Cell Cell, long Value)> CellsOf(VectorState described)
    {
        foreach (var (name, values) in described.Hidden)
        {
            if (!_hidden.TryGetValue(name, out var field)) throw Unknown("hidden field", name, _hidden.Keys);
            if (values.Length != field.Length) throw new InputException($"hidden.{name} has {field.Length} values, not {values.Length}");
            foreach (var (index, value) in values.Index())
                yield return ($"hidden.{name}{(field.Length > 1 ? $"[{index}]" : "")}", field[index], value);
        }
        foreach (var (name, entries) in described.Memories)
        {
            if (!_memories.TryGetValue(name, out var cells)) throw Unknown("memory", name, _memories.Keys);
            foreach (var (address, value) in entries)
            {
                var cell = cells.ElementAtOrDefault(address)
                    ?? throw new InputException($"the {name} of {Model.Name} has no cell {address}");
                yield return ($"{name}[{address}]", cell, value);
            }
        }
    }

    private InputException Unknown(string kind, string name, IEnumerable<string> known) =>
        new($"{Model.Name} has no {kind} {TextFile.Quote(name)}; it has {string.Join(", ", known)}");
}
