using System.Text;

namespace Recompiler.Frontend.Assembly;

/// <summary>Turns any image into source that assembles back to it.</summary>
internal sealed class Disassembler
{
    private const int MnemonicWidth = 4, LeastLabelWidth = 7;
    private const int ShortestFill = 8;

    private readonly Dialect _dialect;
    private readonly Image _image;
    private readonly InstructionDecoder _decoder;
    private readonly bool[] _listed;
    private readonly int _labelWidth;

    private Disassembler(Dialect dialect, Image image)
    {
        _dialect = dialect;
        _image = image;
        _decoder = new(dialect);
        _listed = new bool[image.Words.Length];
        _labelWidth = Math.Max($"{Label(0)}:".Length, LeastLabelWidth);
    }

    public static string Disassemble(Dialect dialect, Image image) => new Disassembler(dialect, image).Print();

    /// <summary>The instruction that the chip would run at an address, with numbers for targets; or one word of data.</summary>
    public static (string Text, int Words) Line(Dialect dialect, ReadOnlySpan<ushort> rom, int address)
    {
        if (InstructionDecoder.Decode(dialect, rom, address) is { } instruction) return (instruction.Print(), instruction.Pattern.Words);
        return (Data(dialect, address < rom.Length ? rom[address] : dialect.Shape.BlankWord), 1);
    }

    private static string Data(Dialect dialect, ushort word) => $"{dialect.SpellingOf(Directive.Word)} 0x{dialect.Shape.FormatWord(word)}";

    private string Print()
    {
        var items = ReadItems();
        var targets = items.Where(item => item is { Exact: true, IsBlank: false })
            .SelectMany(item => item.Instruction!.Targets).ToHashSet();
        targets.IntersectWith(items.Select(item => (long)item.Address));

        var space = _dialect.SpellingOf(Directive.Space);
        var text = new StringBuilder();
        for (var i = 0; i < items.Count;)
        {
            var item = items[i];
            if (item.StartsRun)
                text.Append(i > 0 ? "\n" : "").Append(Row("", $"{_dialect.SpellingOf(Directive.Origin)} 0x{Address(item.Address)}"));
            var label = LabelAt(item.Address) is { } name ? name + ":" : "";
            var blanks = space is null ? 0 : CountBlanks(items, i, targets);
            if (blanks >= ShortestFill)
            {
                text.Append(Row(label, $"{space} {blanks}, 0x{_dialect.Shape.FormatWord(item.Words[0])}", Address(item.Address)));
                i += blanks;
                continue;
            }

            var comment = $"{Address(item.Address)}: {string.Join(' ', item.Words.Select(_dialect.Shape.FormatWord))}";
            text.Append(item.Exact
                ? Row(label, item.Instruction!.Print(MnemonicWidth, LabelAt), comment)
                : Row(label, Data(_dialect, item.Words[0]), $"{comment} {item.Instruction?.Print()}"));
            i++;
        }
        return text.ToString();

        string? LabelAt(long address) => targets.Contains(address) ? Label((int)address) : null;
    }

    /// <summary>Follows the program counter from each word that is not listed yet, as the assembler will.</summary>
    private List<Item> ReadItems()
    {
        List<Item> items = [];
        for (var start = 0; start < _listed.Length; start++)
        {
            List<int> run = [];
            for (var at = start; at < _listed.Length && _image.Programmed[at] && !_listed[at]; at = _dialect.Next(at))
            {
                _listed[at] = true;
                run.Add(at);
                if (_dialect.WhyNothingFollows(at) is not null) break;
            }
            for (var i = 0; i < run.Count; i += items[^1].Words.Length) items.Add(ReadItem(run, i));
        }
        return items;
    }

    private Item ReadItem(List<int> run, int index)
    {
        var address = run[index];
        var instruction = _dialect.HoldsCode(address) ? InstructionDecoder.Decode(_dialect, _image.Words, address) : null;
        var exact = instruction is not null && index + instruction.Pattern.Words <= run.Count && _decoder.AssemblesBack(instruction);
        ushort[] words = [.. run.GetRange(index, exact ? instruction!.Pattern.Words : 1).Select(at => _image.Words[at])];
        return new(address, words, instruction, exact, StartsRun: index == 0, words is [var only] && only == _dialect.Shape.BlankWord);
    }

    private static int CountBlanks(List<Item> items, int first, HashSet<long> targets)
    {
        var end = first;
        while (end < items.Count && items[end].IsBlank && (end == first || !NeedsOwnLine(items[end]))) end++;
        return end - first;

        bool NeedsOwnLine(Item item) => item.StartsRun || targets.Contains(item.Address);
    }

    private string Address(int address) => _dialect.Shape.FormatAddress(address);

    private string Label(int address) => $"L_{Address(address)}";

    private string Row(string label, string statement, string? comment = null) =>
        $"{label.PadRight(_labelWidth)} {statement,-23} {(comment is null ? "" : "; ")}{comment}".TrimEnd() + "\n";

    /// <summary>A line to be. <c>Exact</c> says that the instruction's text gives the same words again.</summary>
    private sealed record Item(int Address, ushort[] Words, DecodedInstruction? Instruction, bool Exact, bool StartsRun, bool IsBlank);
}
