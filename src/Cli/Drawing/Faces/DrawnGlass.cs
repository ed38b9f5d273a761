using Recompiler.Chips;
using static Recompiler.Cli.Drawing.Faces.Markup;

namespace Recompiler.Cli.Drawing.Faces;

/// <summary>An LCD in a bezel, for firmware that brings no artwork.</summary>
internal static class DrawnGlass
{
    public const string Bezel = "#23272b";
    public const string Backing = "#c3cdb4";
    private const string Ink = "#161d1a";
    private const string Print = "#59634f";
    private const double RowGap = 18;
    private const double Margin = 28;
    private const double BezelWidth = 14;
    private const double MatrixWidth = 600;

    public static Figure Of(Firmware firmware)
    {
        var chip = firmware.Chip;
        List<Figure> rows = chip.Dots is { } dots ? [Matrix(dots)] : [];
        if (firmware.Display is { } display) rows.AddRange(CellRows.Draw(display, rows.Count > 0 ? MatrixWidth : 0));
        if (rows.Count > 0) return Mounted(Figure.Stacked(rows, RowGap));
        return chip.Segments.Count > 0
            ? Mounted(Grid(chip.Segments))
            : throw new InputException($"{chip.Model.Name} drives no LCD to draw");
    }

    private static Figure Matrix(DotMatrix dots)
    {
        var matrix = Element("g");
        for (var y = 0; y < dots.Rows; y++)
            for (var x = 0; x < dots.Columns; x++) matrix.Add(Segment(dots.At(x, y).Name, Rectangle(x + 0.05, y + 0.05, 0.9, 0.9)));
        return new Figure(matrix, dots.Columns, dots.Rows).Scaled(MatrixWidth / Math.Max(dots.Columns, dots.Rows));
    }

    // A box over each name. If they can, rows divide the names that start alike, such as the segments of one common line.
    private static Figure Grid(IReadOnlyList<Segment> segments)
    {
        const double NameHeight = 7, BoxHeight = 20, Gap = 5;
        var width = Lettering.Of(new string('0', segments.Max(segment => segment.Name.Length)), NameHeight).Width + 4;
        Figure Tile(Segment segment)
        {
            var name = Lettering.Of(segment.Name, NameHeight);
            var outline = Rectangle(0, 0, width, BoxHeight, 3).Filled("none");
            var print = Element("g", ("color", Print), ("stroke", Print), ("stroke-width", 0.5))
                .Holding(outline, Placed((width - name.Width) / 2, BoxHeight + 4, 1, name.Shapes));
            var box = Segment(segment.Name, Rectangle(0, 0, width, BoxHeight, 3));
            return new(Element("g").Holding(print, box), width, BoxHeight + 4 + NameHeight);
        }

        var run = segments.Count(segment => segment.Name.Split('.')[0] == segments[0].Name.Split('.')[0]);
        var columns = Enumerable.Range(12, 9).LastOrDefault(count => run % count == 0, defaultValue: 16);
        var figures = segments.Chunk(columns).Select(row => Figure.Beside([.. row.Select(Tile)], Gap)).ToList();
        var widest = figures.Max(row => row.Width);
        return Figure.Stacked([.. figures.Select(row => row with { Width = widest })], 2 * Gap);
    }

    private static Figure Mounted(Figure content)
    {
        const double Inset = BezelWidth + Margin;
        var (width, height) = (content.Width + 2 * Inset, content.Height + 2 * Inset);
        var sheen = Element("linearGradient", ("id", "glass"), ("x1", 0), ("y1", 0), ("x2", 0), ("y2", 1)).Holding(
            Element("stop", ("offset", 0), ("stop-color", "#a9b49b")),
            Element("stop", ("offset", 0.07), ("stop-color", Backing)),
            Element("stop", ("offset", 1), ("stop-color", "#cfd8c0")));
        var shapes = Element("g").Holding(
            Element("defs").Holding(sheen),
            Rectangle(0, 0, width, height, 26).Filled(Bezel),
            Rectangle(BezelWidth, BezelWidth, width - 2 * BezelWidth, height - 2 * BezelWidth, 13).Filled("url(#glass)"),
            Element("g", ("color", Ink), ("fill", Ink)).Holding(Placed(Inset, Inset, 1, content.Shapes)));
        return new(shapes, width, height);
    }
}
