using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Recompiler.Chips;
using Recompiler.Devices;
using Recompiler.Files;
using static Recompiler.Cli.Drawing.Faces.Markup;

namespace Recompiler.Cli.Drawing.Faces;

/// <summary>Makes one screen of a face from a user's SVG. The prefix keeps its ids apart from those of other screens.</summary>
internal sealed partial class ArtworkReader(Artwork artwork, Chip chip, string idPrefix, List<string> warnings)
{
    private const double LongerSide = 1000;

    private static readonly string[] ViewportAttributes = ["x", "y", "width", "height", "viewBox", "preserveAspectRatio", "transform"];
    private static readonly XName Title = Namespace + "title";

    private readonly string _file = TextFile.Printable(artwork.FileName);
    private readonly HashSet<string> _segments = chip.Segments.Select(segment => segment.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);

    public Figure Read()
    {
        var safe = new SafeSvg(_file, idPrefix);
        var root = safe.Read(TextFile.Decode(InputFile.Within(artwork.Read(), _file, Limits.ArtworkBytes), _file));
        new SvgExpansion(_file, root).Check();
        if (safe.LeftOut.Count > 0) warnings.Add($"{_file}: not drawn: {string.Join(", ", safe.LeftOut.Take(8))}");
        if (NameSegments(root) == 0) warnings.Add($"{_file}: no shape has the name of one of {chip.Model.Name}'s segments as its title");

        var box = ViewBoxOf(root);
        var scale = LongerSide / Math.Max(box[2], box[3]);
        var (width, height) = (box[2] * scale, box[3] * scale);
        foreach (var name in ViewportAttributes) root.SetAttributeValue(name, null);
        root.Name = Namespace + "g";
        var viewport = Element("svg", ("width", width), ("height", height), ("viewBox", string.Join(' ', box.Select(Number))))
            .Holding(root);
        return new(Element("g").Holding(Rectangle(0, 0, width, height).Filled(DrawnGlass.Backing), viewport), width, height);
    }

    [GeneratedRegex(@"^[0-9]+(\.[0-9]+)+$")]
    private static partial Regex SegmentName { get; }

    [GeneratedRegex(@"^([-+.0-9eE]+)\s*(px|pt|pc|mm|cm|in|)$")]
    private static partial Regex Length { get; }

    private static double ParseNumber(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private static double Pixels(XAttribute? length) => Length.Match(length?.Value.Trim() ?? "") is { Success: true } match
        ? ParseNumber(match.Groups[1].Value) * match.Groups[2].Value switch
        {
            "pt" => 96 / 72.0,
            "pc" => 16,
            "mm" => 96 / 25.4,
            "cm" => 96 / 2.54,
            "in" => 96,
            _ => 1,
        }
        : double.NaN;

    private double[] ViewBoxOf(XElement root)
    {
        double[] box = root.Attribute("viewBox") is { } view
            ? [.. view.Value.Split([' ', ',', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(ParseNumber)]
            : [0, 0, Pixels(root.Attribute("width")), Pixels(root.Attribute("height"))];
        return box is [_, _, > 1e-6, > 1e-6] && box.All(number => Math.Abs(number) < 1e12)
            ? box
            : throw new InputException(_file, "the drawing has no size: give its <svg> a viewBox, or a width and a height");
    }

    // Returns how many shapes are segments of this chip. It lays the children anew, as taking one out costs a walk past all the others.
    private int NameSegments(XElement parent)
    {
        var (nodes, found) = (parent.Nodes().ToList(), 0);
        parent.RemoveNodes();
        foreach (var node in nodes)
        {
            if (node is not XElement shape) parent.Add(node);
            else if (shape.Name != Title)
            {
                var name = SegmentOf(shape);
                found += NameSegments(shape) + (name is not null && _segments.Contains(name) ? 1 : 0);

                // A group around the shape leaves its own opacity alone, and any copies of it that belong to other segments.
                var wraps = name is not null && parent.Name.LocalName is "svg" or "g" or "symbol";
                if (!wraps) shape.SetAttributeValue(SegmentAttribute, name);
                parent.Add(wraps ? Segment(name!, shape) : shape);
            }
        }
        return found;
    }

    // A title that looks like a segment's name, but is none of this chip's, marks a shape that is never lit.
    private string? SegmentOf(XElement shape) => shape.Elements(Title).Select(title => title.Value.Trim())
        .Select(text => _segments.TryGetValue(text, out var name) ? name : SegmentName.IsMatch(text) ? text : null)
        .FirstOrDefault(name => name is not null);
}
