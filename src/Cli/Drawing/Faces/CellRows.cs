using System.Xml.Linq;
using Recompiler.Devices.Displays;
using static Recompiler.Cli.Drawing.Faces.Markup;

namespace Recompiler.Cli.Drawing.Faces;

/// <summary>The digits, marks and labels of a device file, laid out as a glass.</summary>
internal static class CellRows
{
    private const double DigitWidth = 52;
    private const double DigitHeight = 100;
    private const double Bar = 11.5;
    private const double Joint = 1.3;
    private const double Slant = 0.09;
    private const double CellGap = 11;
    private const double WordHeight = 15;
    private const double WordGap = 10;
    private const double LargestScale = 1.5;
    private const double SmallestWordScale = 0.65;
    private const double ShortestLine = 240;

    // The ends of segments a to g, in half digits from the top left.
    private static readonly (int X1, int Y1, int X2, int Y2)[] Bars =
        [(0, 0, 1, 0), (1, 0, 1, 1), (1, 1, 1, 2), (0, 2, 1, 2), (0, 1, 0, 2), (0, 0, 0, 1), (0, 1, 1, 1)];

    /// <summary>A row of fewer digits is drawn larger, and words shrink, then wrap, to fit the widest row or this width.</summary>
    public static IEnumerable<Figure> Draw(Display display, double leastWidth)
    {
        var rows = display.Rows.Where(row => row.All(cell => cell.Shape != CellShape.Dots)).ToList();
        var digits = rows.ConvertAll(row => row.Any(cell => cell.Shape == CellShape.Digit) ? DrawDigits(row) : null);
        var width = digits.Select(row => row?.Width ?? 0).Append(leastWidth).Max();

        var wordsWidth = Math.Max(width, ShortestLine);
        var longest = rows.Where((_, index) => digits[index] is null).Select(row => row.Sum(cell => Word(cell).Width + WordGap));
        var wordScale = Math.Max(SmallestWordScale, wordsWidth / longest.Append(wordsWidth).Max());
        return rows.SelectMany((row, index) => digits[index] is { } figure
            ? [figure.Scaled(Math.Min(LargestScale, width / figure.Width))]
            : DrawWords(row, wordsWidth / wordScale).Select(line => line.Scaled(wordScale)));
    }

    private static Figure DrawDigits(IReadOnlyList<DisplayCell> row)
    {
        var upright = Figure.Beside([.. row.Select(DrawCell)], CellGap);
        var slanted = Element("g", ("transform", $"matrix(1 0 {Number(-Slant)} 1 {Number(Slant * DigitHeight)} 0)"))
            .Holding(upright.Shapes);
        return new(slanted, upright.Width + Slant * DigitHeight, DigitHeight);
    }

    private static Figure DrawCell(DisplayCell cell)
    {
        if (cell.Shape != CellShape.Digit) return Wired(cell, cell.Shape == CellShape.Label ? Word(cell) : Mark(cell.Caption));
        var bars = cell.Segments.Select((segment, index) => segment is null ? null : Segment(segment.Name, DrawBar(index)));
        return new(Element("g").Holding(bars), DigitWidth, DigitHeight);
    }

    private static XElement DrawBar(int index)
    {
        var (bar, half) = (Bars[index], Bar / 2);
        var (x, y) = (half + bar.X1 * (DigitWidth - Bar), half + bar.Y1 * (DigitHeight - Bar) / 2);
        var isLevel = bar.Y1 == bar.Y2;
        var (start, end) = (Joint, (isLevel ? DigitWidth - Bar : (DigitHeight - Bar) / 2) - Joint);
        (double Along, double Across)[] corners =
            [(start, 0), (start + half, -half), (end - half, -half), (end, 0), (end - half, half), (start + half, half)];
        var points = corners.Select(c =>
            isLevel ? $"{Number(x + c.Along)},{Number(y + c.Across)}" : $"{Number(x + c.Across)},{Number(y + c.Along)}");
        return Element("polygon", ("points", string.Join(' ', points)));
    }

    private static Figure Mark(string text)
    {
        static XElement Dot(double centre) => Rectangle(0, centre - Bar / 2, Bar, Bar, 2);
        static Figure Raised(Figure letters) =>
            new(Placed(0, (DigitHeight - letters.Height) / 2, 1, letters.Shapes), letters.Width, DigitHeight);

        return text switch
        {
            ":" => new(Element("g").Holding(Dot(0.3 * DigitHeight), Dot(0.7 * DigitHeight)), Bar, DigitHeight),
            "." => new(Dot(DigitHeight - Bar / 2), Bar, DigitHeight),
            "-" => new(Rectangle(0, (DigitHeight - Bar) / 2 + 1, 2 * Bar, Bar - 2, 2), 2 * Bar, DigitHeight),
            _ => Raised(Lettering.Of(text, DigitHeight / 2)),
        };
    }

    private static IEnumerable<Figure> DrawWords(IReadOnlyList<DisplayCell> row, double width)
    {
        var line = new List<Figure>();
        foreach (var word in row.Select(cell => Wired(cell, Word(cell))))
        {
            if (line.Count > 0 && line.Sum(other => other.Width + WordGap) + word.Width > width)
            {
                yield return Spread(line, width);
                line = [];
            }
            line.Add(word);
        }
        yield return Spread(line, width);
    }

    private static Figure Spread(List<Figure> words, double width) =>
        Figure.Beside(words, Math.Clamp((width - words.Sum(word => word.Width)) / Math.Max(1, words.Count - 1), WordGap, 6 * WordGap));

    private static Figure Word(DisplayCell cell) => Lettering.Of(cell.Caption, WordHeight);

    private static Figure Wired(DisplayCell cell, Figure figure) =>
        cell.Segments is [{ } segment] ? figure.AsSegment(segment.Name) : figure;
}
