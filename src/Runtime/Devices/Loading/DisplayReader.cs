using Recompiler.Chips;
using Recompiler.Devices.Displays;
using Recompiler.Files;

namespace Recompiler.Devices.Loading;

/// <summary>Reads the <c>[display]</c> table of a device file.</summary>
internal sealed class DisplayReader(Chip chip)
{
    private readonly Dictionary<string, Font> _fonts = [];
    private Font _digits = Font.SevenSegment;
    private Dictionary<string, Segment>? _segments;
    private int _cells;

    public Display Read(TomlNode table)
    {
        table.Only("rows", "digits", "fonts");
        if (table["digits"] is { } digits) _digits = FontReader.ReadDigits(digits);
        foreach (var font in table["fonts"]?.Entries ?? []) _fonts[font.Key] = FontReader.ReadDots(font);
        List<IReadOnlyList<DisplayCell>> rows = [.. table.Required("rows").Items.Select(ReadRow).Where(row => row.Count > 0)];
        return _cells > 0 ? new Display(rows) : throw table.Error("the display has no cells");
    }

    public static string ReadText(TomlNode place, string text) =>
        text.Length is > 0 and <= Limits.DisplayCellCharacters && !text.Any(char.IsControl) ? text : throw place.Error(
            $"{TextFile.Quote(text)} cannot be shown: it must be 1 to {Limits.DisplayCellCharacters} printable characters");

    private List<DisplayCell> ReadRow(TomlNode row)
    {
        var cells = new List<DisplayCell>();
        foreach (var entry in row.Only("cells").Required("cells").Items)
        {
            foreach (var cell in ReadCells(entry))
            {
                if (++_cells > Limits.DisplayCells)
                    throw entry.Error($"the display is too large: the limit is {Limits.DisplayCells} cells");
                cells.Add(cell);
            }
        }
        return cells;
    }

    private IEnumerable<DisplayCell> ReadCells(TomlNode cell)
    {
        if (cell["digit"] is not null) return [ReadDigit(cell.Only("digit").Required("digit"))];
        if (cell["mark"] is { } mark) return [DisplayCell.Mark(ReadText(mark, mark.Text), SegmentOf(cell.Only("mark", "segment")))];
        if (cell["label"] is { } label) return [DisplayCell.Label(ReadText(label, label.Text), SegmentOf(cell.Only("label", "segment")))];
        if (cell["text"] is not null) return [DisplayCell.Fixed(ReadText(cell, cell.Only("text").Required("text").Text))];
        if (cell["font"] is not null) return ReadCharacters(cell.Only("font", "x", "y", "count", "pitch"));
        cell.Only("digit", "mark", "label", "text", "font", "segment", "x", "y", "count", "pitch");
        throw cell.Error("a cell needs one of the keys digit, mark, label, text and font");
    }

    private DisplayCell ReadDigit(TomlNode names) => names.Items.Count == Font.SevenSegment.Bits
        ? new DisplayCell(CellShape.Digit, [.. names.Items.Select(name => name.Text.Length == 0 ? null : FindSegment(name))], _digits)
        : throw names.Error($"a digit lists 7 segments, a to g, and this one has {names.Items.Count}; write \"\" for a missing one");

    private IEnumerable<DisplayCell> ReadCharacters(TomlNode run)
    {
        var name = run.Required("font");
        var dots = chip.Dots ?? throw run.Error($"{chip.Model.Name} has no dot matrix to read characters from");
        var font = _fonts.GetValueOrDefault(name.Text)
            ?? throw name.Error($"there is no font {TextFile.Quote(name.Text)} in [display.fonts]{Suggestion.For(name.Text, _fonts.Keys)}");
        var (left, top) = (run.Required("x").Number(0, dots.Columns - 1), run.Required("y").Number(0, dots.Rows - 1));
        var (count, pitch) = (run["count"]?.Number(1, dots.Columns) ?? 1, run["pitch"]?.Number(1, dots.Columns) ?? font.Width + 1);
        if (left + (count - 1) * pitch + font.Width > dots.Columns || top + font.Height > dots.Rows)
            throw run.Error($"these characters do not fit on the matrix of {dots.Columns} x {dots.Rows} dots");

        return Enumerable.Range(0, count).Select(index => new DisplayCell(
            CellShape.Dots,
            [.. Enumerable.Range(0, font.Bits).Select(dot => dots.At(left + index * pitch + dot % font.Width, top + dot / font.Width))],
            font));
    }

    private Segment SegmentOf(TomlNode cell) => FindSegment(cell.Required("segment"));

    private Segment FindSegment(TomlNode name)
    {
        _segments ??= chip.Segments.ToDictionary(segment => segment.Name, StringComparer.OrdinalIgnoreCase);
        if (_segments.TryGetValue(name.Text.Trim(), out var found)) return found;
        var known = chip.Segments is [var first, .., var last]
            ? $"its segments are named from {first.Name} to {last.Name}"
            : "it drives no LCD";
        throw name.Error($"{chip.Model.Name} has no segment {TextFile.Quote(name.Text)} with these options; {known}");
    }
}
