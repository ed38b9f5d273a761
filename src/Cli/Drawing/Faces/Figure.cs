using System.Xml.Linq;

namespace Recompiler.Cli.Drawing.Faces;

/// <summary>Shapes, and the box from the origin that they fill.</summary>
internal sealed record Figure(XElement Shapes, double Width, double Height)
{
    public static Figure Beside(IReadOnlyList<Figure> parts, double gap)
    {
        var (group, x, height) = (Markup.Element("g"), 0.0, parts.Max(part => part.Height));
        foreach (var part in parts)
        {
            group.Add(Markup.Placed(x, height - part.Height, 1, part.Shapes));
            x += part.Width + gap;
        }
        return new(group, x - gap, height);
    }

    public static Figure Stacked(IReadOnlyList<Figure> parts, double gap)
    {
        var (group, y, width) = (Markup.Element("g"), 0.0, parts.Max(part => part.Width));
        foreach (var part in parts)
        {
            group.Add(Markup.Placed((width - part.Width) / 2, y, 1, part.Shapes));
            y += part.Height + gap;
        }
        return new(group, width, y - gap);
    }

    public Figure Scaled(double scale) => new(Markup.Placed(0, 0, scale, Shapes), Width * scale, Height * scale);

    public Figure AsSegment(string name) => this with { Shapes = Markup.Segment(name, Shapes) };
}
