using System.Xml.Linq;
using static Recompiler.Cli.Drawing.Faces.Markup;

namespace Recompiler.Cli.Drawing.Faces;

/// <summary>
/// A firmware's LCD as SVG that is safe to show anywhere. The shapes of a segment are in elements whose <c>data-segment</c> is its name.
/// </summary>
internal sealed class Face
{
    private const double LongerSide = 1200;
    private const double GhostOpacity = 0.07;

    private readonly XElement _root;

    public Face(Firmware firmware)
    {
        var figure = firmware.Artwork.Count > 0 ? Screens(firmware) : DrawnGlass.Of(firmware);
        var scale = LongerSide / Math.Max(figure.Width, figure.Height);
        (Width, Height) = (Math.Max(1, (int)Math.Round(figure.Width * scale)), Math.Max(1, (int)Math.Round(figure.Height * scale)));
        _root = Element("svg", ("width", Width), ("height", Height), ("viewBox", $"0 0 {Number(figure.Width)} {Number(figure.Height)}"))
            .Holding(figure.Shapes);
    }

    /// <summary>In pixels.</summary>
    public int Width { get; }

    public int Height { get; }

    /// <summary>What the artwork had that the face leaves out.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The document, with the segments that are not lit hidden, or faint as on a real glass seen from the side.</summary>
    public string ToSvg(Func<string, bool> isLit, bool ghosts, double darkness = 1)
    {
        var root = new XElement(_root);
        foreach (var element in root.Descendants().Where(element => element.Attribute(SegmentAttribute) is not null))
        {
            if (isLit(element.Attribute(SegmentAttribute)!.Value))
            {
                if (darkness < 1) element.SetAttributeValue("opacity", darkness);
            }
            else if (ghosts) element.SetAttributeValue("opacity", GhostOpacity);
            else element.SetAttributeValue("display", "none");
        }
        return root.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    private Figure Screens(Firmware firmware)
    {
        Figure? all = null;
        for (var index = 0; index < firmware.Artwork.Count; index++)
        {
            var screen = new ArtworkReader(firmware.Artwork[index], firmware.Chip, $"s{index}-", Warnings).Read();
            var gap = Math.Max(screen.Width, screen.Height) / 30;
            all = all is null ? screen
                : firmware.Artwork[index].IsBeside ? Figure.Beside([all, screen], gap)
                : Figure.Stacked([all, screen], gap);
        }
        if (firmware.Artwork.Count == 1) return all!;
        return all! with { Shapes = Element("g").Holding(Rectangle(0, 0, all.Width, all.Height).Filled(DrawnGlass.Bezel), all.Shapes) };
    }
}
