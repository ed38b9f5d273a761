using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Frontend.Assembly;

namespace Recompiler.Fuzzing.Differential;

/// <summary>Puts a scenario into words. Of its program it shows what is not filler, which after shrinking is what matters.</summary>
internal sealed class ScenarioText(Scenario scenario)
{
    private const int MostLines = 60, MostItems = 200, ItemsALine = 8;

    private readonly ushort _filler = scenario.Model.Filler(scenario.Options);

    public Route Route { get; } = new(scenario);

    /// <summary>A line for each instruction that ran, and for each other word.</summary>
    public string[] Program => field ??=
    [
        .. Route.Instructions.Where(addresses => WordAt(addresses[0]) != _filler).Select(addresses => Instruction(addresses[0])),
        .. Enumerable.Range(0, scenario.Image.Words.Length).Except(Route.Instructions.SelectMany(addresses => addresses))
            .Where(address => scenario.Image.Programmed[address] && scenario.Image.Words[address] != _filler)
            .Select(address => Line(address, [scenario.Image.Words[address]], "(not run)")),
    ];

    private Chip Chip => Route.Chip;

    public string Instruction(int address) => Line(
        address, Route.AddressesOf(Chip, address).Select(WordAt), Disassembler.Line(Chip.Dialect, Chip.CodeWords, address).Text);

    public string Describe()
    {
        var state = scenario.Boot(Engine.Interpreter).State;
        var cells = state.Layout.Fields.SelectMany(field => field.Cells).Where(cell => state[cell] != 0);
        string[] lines =
        [
            $"program, in which every other word is {Disassembler.Line(Chip.Dialect, [_filler], 0).Text}:",
            .. Shortened(Program, MostLines).Select(line => $"  {line}"),
            .. Items("options", scenario.Options.Given.Select(option => TextFile.Printable($"{option.Key}={option.Value}"))),
            .. scenario is { Start: null, StateSeed: 0 }
                ? ["start: power-on"]
                : Items("start, in hex, where not 0", cells.Select(cell => $"{cell.Name.ToLowerInvariant()}={state[cell]:X}")),
            .. Items("inputs", scenario.Inputs.Select(input => $"{Chip.Inputs[input.Pin].Name}={(input.High ? 1 : 0)}@{input.Tick}")),
            .. Items("pauses", scenario.Pauses.Select(pause => $"{pause}")),
            .. scenario.Rehearsals.Length > 0 ? [$"earlier runs on the same engine: {scenario.Rehearsals.Length}"] : (string[])[],
            $"stop: tick {scenario.End}, at {Chip.TicksPerSecond} ticks a second; instructions run: {Route.Length}",
        ];
        return string.Join('\n', lines);
    }

    private static string[] Shortened(string[] all, int most) =>
        all.Length <= most ? all : [.. all[..most], $"and {all.Length - most} more"];

    private static IEnumerable<string> Items(string heading, IEnumerable<string> items) => Shortened([.. items], MostItems)
        .Chunk(ItemsALine)
        .Select((line, index) => $"{(index == 0 ? $"{heading}:" : " ")} {string.Join(' ', line)}");

    private ushort WordAt(int address) => address < Chip.CodeWords.Length ? Chip.CodeWords[address] : Chip.Dialect.Shape.BlankWord;

    private string Line(int address, IEnumerable<ushort> words, string text) =>
        $"{Chip.Dialect.Shape.FormatAddress(address)}: {string.Join(' ', words.Select(Chip.Dialect.Shape.FormatWord)),-8}  {text}";
}
