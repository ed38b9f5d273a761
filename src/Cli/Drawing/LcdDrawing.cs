using Recompiler.Chips;
using Recompiler.Devices.Displays;

namespace Recompiler.Cli.Drawing;

/// <summary>An LCD as lines for a terminal of this many columns, in block characters or in plain ASCII.</summary>
internal sealed class LcdDrawing(Func<Segment, bool> isLit, int width, bool unicode)
{
    private const int FrameColumns = 4;

    private int InnerWidth => width - FrameColumns;

    /// <summary>The glass in a frame, then its text. Where nothing is known of the glass, a list of the lit segments.</summary>
    public List<string> Draw(Firmware firmware)
    {
        var (chip, display) = (firmware.Chip, firmware.Display);
        if (chip.Dots is null && display is null) return chip.Segments.Count == 0 ? [] : ListSegments(chip);

        var glass = chip.Dots is { } dots ? DrawDots(dots) : [];
        if (display is not null) glass.AddRange(DrawRows(display));
        var lines = glass.Count > 0 && Widest(glass) <= InnerWidth ? Frame(glass) : glass;
        if (display is not null) lines.Add($"LCD: {display.Read(isLit)}".TrimEnd());
        return unicode ? lines : [.. lines.Select(line => string.Concat(line.Select(c => char.IsAscii(c) ? c : '?')))];
    }

    // Enumerable.Max would have to be compiled at every start.
    private static int Widest(IEnumerable<string> lines) => lines.Aggregate("", (a, b) => a.Length < b.Length ? b : a).Length;

    private static bool IsLarge(IReadOnlyList<DisplayCell> row) => row.Any(cell => cell.Shape == CellShape.Digit);

    private List<string> ListSegments(Chip chip)
    {
        string[] lit = [.. chip.Segments.Where(isLit).Select(segment => segment.Name)];
        var heading = $"LCD: {lit.Length} of {chip.Segments.Count} segments lit{(lit.Length > 0 ? ":" : "")}";
        return [.. Wording.Wrap([heading, .. lit], width)];
    }

    private List<string> DrawDots(DotMatrix dots)
    {
        var raster = new TextRaster(dots.Columns, dots.Rows, (x, y) => isLit(dots.At(x, y)));
        return !unicode ? raster.InAscii() : dots.Columns <= InnerWidth ? raster.InHalfBlocks() : raster.InBraille();
    }

    // Dot characters are left out, as the matrix shows them already.
    private List<string> DrawRows(Display display)
    {
        List<IReadOnlyList<DisplayCell>> rows = [];
        foreach (var row in display.Rows.Where(row => row.All(cell => cell.Shape != CellShape.Dots)))
        {
            // Few words are lit at a time, so their rows share lines.
            if (rows is [.., var last] && !IsLarge(last) && !IsLarge(row)) rows[^1] = [.. last, Display.RowEnd, .. row];
            else rows.Add(row);
        }

        bool[] styles = unicode ? [true, false] : [false];
        foreach (var inBlocks in styles)
        {
            var digits = new LargeDigits(isLit, inBlocks);
            var large = rows.Where(IsLarge).ToDictionary(row => row, digits.Draw);
            var widest = large.Count == 0 ? InnerWidth : Widest(large.Values.Select(lines => lines[0]));
            if (widest > InnerWidth) continue;
            return [.. rows.SelectMany(row => large.TryGetValue(row, out var lines) ? lines : Wording.Wrap(WordsOf(row), widest))];
        }
        return [];
    }

    private string[] WordsOf(IEnumerable<DisplayCell> row) =>
        string.Concat(row.Select(cell => cell.Read(isLit))).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private List<string> Frame(List<string> lines)
    {
        var (inner, parts) = (Widest(lines), unicode ? "╭╮╰╯─│" : "++++-|");
        var rule = new string(parts[4], inner + 2);
        return
        [
            $"{parts[0]}{rule}{parts[1]}",
            .. lines.Select(line => $"{parts[5]} {line.PadLeft((inner + line.Length) / 2).PadRight(inner)} {parts[5]}"),
            $"{parts[2]}{rule}{parts[3]}",
        ];
    }
}
