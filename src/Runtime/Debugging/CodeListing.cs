using Recompiler.Frontend.Assembly;

namespace Recompiler.Debugging;

/// <summary>
/// A line to show. <paramref name="Margin"/> is its number or address; <paramref name="Address"/> is that of its first word.
/// </summary>
internal sealed record CodeLine(string Margin, int? Address, string Text);

/// <summary>A source file or a stretch of the disassembly, short enough to show whole.</summary>
internal sealed record CodeSheet(string Title, bool IsSource, Func<IEnumerable<CodeLine>> Lines);

/// <summary>A program as sheets to read: its source files, if it has any, and its disassembly.</summary>
internal sealed class CodeListing
{
    private const int SourceLinesPerSheet = 2000, WordsPerSheet = 512;

    private readonly Firmware _firmware;
    private readonly List<CodeSheet> _sheets = [];
    private readonly Dictionary<(string File, int Line), (int Sheet, int Row)> _sourceRows = [];
    private readonly Dictionary<int, int> _disassemblySheets = [];

    public CodeListing(Firmware firmware)
    {
        (_firmware, Map) = (firmware, new CodeMap(firmware));
        if (firmware.Program is { } program) AddSource(program);
        foreach (var addresses in Map.Addresses.Chunk(WordsPerSheet))
        {
            foreach (var address in addresses) _disassemblySheets[address] = _sheets.Count;
            _sheets.Add(new($"from {Map.Hex(addresses[0])}", IsSource: false, () => Disassemble(addresses)));
        }
    }

    public CodeMap Map { get; }
    public IReadOnlyList<CodeSheet> Sheets => _sheets;

    /// <summary>The source line of an address; for a macro's word, the line that called it.</summary>
    public (int Sheet, int Row)? SourceOf(int address) =>
        _firmware.Program?.SourceMap.GetValueOrDefault(address)?.Outermost is { } line
            && _sourceRows.TryGetValue((line.File, line.Line), out var row)
            ? row
            : null;

    public int? DisassemblyOf(int address) => _disassemblySheets.TryGetValue(address, out var sheet) ? sheet : null;

    public (string Text, int Words) InstructionAt(int address)
    {
        var (dialect, rom) = (_firmware.Chip.Dialect, _firmware.Chip.CodeWords);
        return InstructionDecoder.Decode(dialect, rom, address) is { } instruction
            ? (instruction.Print(mnemonicWidth: 4, target => Map.Labels[(int)target].FirstOrDefault()), instruction.Pattern.Words)
            : Disassembler.Line(dialect, rom, address);
    }

    private void AddSource(AssembledProgram program)
    {
        Dictionary<(string, int), int> addresses = [];
        foreach (var word in program.Words) addresses.TryAdd((word.Location.Outermost.File, word.Location.Outermost.Line), word.Address);
        foreach (var file in program.Lines.GroupBy(line => line.File))
        {
            foreach (var (part, lines) in file.OrderBy(line => line.Line).Chunk(SourceLinesPerSheet).Index())
            {
                foreach (var (row, line) in lines.Index()) _sourceRows[(line.File, line.Line)] = (_sheets.Count, row);
                var title = Path.GetFileName(file.Key) + (part > 0 ? $":{lines[0].Line}" : "");
                _sheets.Add(new(title, IsSource: true, () => lines.Select(Show)));
            }
        }

        CodeLine Show(SourceLocation line) =>
            new($"{line.Line}", addresses.TryGetValue((line.File, line.Line), out var address) ? address : null, line.Text);
    }

    private IEnumerable<CodeLine> Disassemble(int[] addresses)
    {
        var (shape, image) = (_firmware.Chip.Dialect.Shape, _firmware.Chip.Image);
        for (var index = 0; index < addresses.Length;)
        {
            var address = addresses[index];
            foreach (var label in Map.Labels[address]) yield return new("", null, $"{label}:");
            var (text, count) = InstructionAt(address);

            // Data can look like the start of a long instruction, which must not swallow the labelled one after it.
            int[] own = [address, .. addresses.Skip(index + 1).Take(count - 1).TakeWhile(at => !Map.Labels.Contains(at))];
            var words = string.Join(' ', own.Select(at => shape.FormatWord(image.Words[at])));
            yield return new(shape.FormatAddress(address), address, $"  {text,-22} ; {words}");
            index += own.Length;
        }
    }
}
