using System.Globalization;
using System.Xml.Linq;

namespace Recompiler.Cli.Drawing.Faces;

/// <summary>Short ways to write SVG elements.</summary>
internal static class Markup
{
    public const string SegmentAttribute = "data-segment";

    public static XNamespace Namespace { get; } = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params ReadOnlySpan<(string Name, object Value)> attributes)
    {
        var element = new XElement(Namespace + name);
        foreach (var (key, value) in attributes) element.SetAttributeValue(key, value is double number ? Number(number) : value);
        return element;
    }

    public static XElement Holding(this XElement element, params object?[] content)
    {
        element.Add(content);
        return element;
    }

    public static XElement Rectangle(double x, double y, double width, double height, double radius = 0) =>
        Element("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("rx", radius));

    public static XElement Filled(this XElement element, string paint) => element.Holding(new XAttribute("fill", paint));

    public static XElement Placed(double x, double y, double scale, params object?[] content) =>
        Element("g", ("transform", $"translate({Number(x)} {Number(y)}) scale({Number(scale)})")).Holding(content);

    /// <summary>Shapes that show while a segment is lit.</summary>
    public static XElement Segment(string name, params object?[] shapes) => Element("g", (SegmentAttribute, name)).Holding(shapes);

    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);
}
