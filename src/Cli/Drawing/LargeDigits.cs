using Recompiler.Chips;
using Recompiler.Devices.Displays;

namespace Recompiler.Cli.Drawing;

/// <summary>A row of seven-segment digits with its marks and labels, several lines high.</summary>
internal sealed class LargeDigits(Func<Segment, bool> isLit, bool inBlocks)
{
    // For each dot, the segments that light it. A joint belongs to all that meet there.
    private static readonly string[][] BlockDigit = Array.ConvertAll(
        [
            "af a a a ab", "f . . . b", "f . . . b", "f . . . b", "efg g g g bcg", "e . . . c", "e . . . c", "e . . . c", "de d d d cd",
        ],
        (string row) => row.Split(' '));

    private static readonly string[] AsciiDigit = [".a.", "fgb", "edc"];

    private int Height => inBlocks ? 5 : 3;

    /// <summary>Lines of one length, which does not depend on what is lit.</summary>
    public List<string> Draw(IReadOnlyList<DisplayCell> row)
    {
        var cells = row.Select(Draw).ToList();
        return [.. Enumerable.Range(0, Height).Select(line => string.Join(' ', cells.Select(cell => cell[line])))];
    }

    private static string[]? BlockMark(string mark) => mark switch
    {
        ":" => [" ", "▀", " ", "▀", " "],
        "-" => ["  ", "  ", "▀▀", "  ", "  "],
        "." => [" ", " ", " ", " ", "▀"],
        "'" => ["█", " ", " ", " ", " "],
        _ => null,
    };

    private IReadOnlyList<string> Draw(DisplayCell cell)
    {
        if (cell.Shape == CellShape.Digit) return DrawDigit(segment => segment != '.' && cell.IsLit(segment - 'a', isLit));
        var lines = (inBlocks ? BlockMark(cell.Caption) : null) ?? OnOneLine(cell);
        return cell.Shape == CellShape.Fixed || cell.IsLit(0, isLit) ? lines : [.. lines.Select(line => new string(' ', line.Length))];
    }

    private List<string> DrawDigit(Func<char, bool> has) => inBlocks
        ? new TextRaster(BlockDigit[0].Length, BlockDigit.Length, (x, y) => BlockDigit[y][x].Any(has)).InHalfBlocks()
        : [.. AsciiDigit.Select(row => string.Concat(row.Select((segment, x) => !has(segment) ? ' ' : x == 1 ? '_' : '|')))];

    private string[] OnOneLine(DisplayCell cell)
    {
        var at = cell.Shape == CellShape.Label || cell.Caption is "." or "," ? Height - 1 : Height / 2;
        return [.. Enumerable.Range(0, Height).Select(line => line == at ? cell.Caption : new string(' ', cell.Caption.Length))];
    }
}
