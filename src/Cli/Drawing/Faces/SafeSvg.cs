using System.Collections.Frozen;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Recompiler.Files;

namespace Recompiler.Cli.Drawing.Faces;

/// <summary>
/// Copies the shapes out of an untrusted SVG file. Only listed elements and attributes pass, styles become attributes, and
/// a reference can name only an id of the same file; so the copy runs nothing and loads nothing, whoever shows it.
/// </summary>
internal sealed class SafeSvg(string file, string idPrefix)
{
    private const string XLink = "http://www.w3.org/1999/xlink";

    private static readonly FrozenSet<string> Elements = Words(
        "svg g a switch defs symbol use title path rect circle ellipse line polyline polygon text tspan clipPath mask "
        + "linearGradient radialGradient stop");

    private static readonly FrozenSet<string> Unseen = Words("desc metadata");

    private static readonly FrozenSet<string> Geometry = Words(
        "x y dx dy width height rx ry cx cy r fx fy x1 y1 x2 y2 d points offset transform viewBox preserveAspectRatio "
        + "gradientUnits gradientTransform spreadMethod clipPathUnits maskUnits maskContentUnits");

    private static readonly FrozenSet<string> Properties = Words(
        "fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin stroke-miterlimit opacity color "
        + "display visibility stop-color stop-opacity clip-path clip-rule mask font-family font-size font-style font-weight text-anchor");

    private readonly StyleSheet _sheet = new(Properties);
    private readonly List<(XElement Element, string? Id, string? Classes, string? Style)> _styled = [];
    private int _elements;

    /// <summary>The names of the SVG elements that did not pass.</summary>
    public SortedSet<string> LeftOut { get; } = new(StringComparer.Ordinal);

    public XElement Read(string text)
    {
        CheckTags(text);

        // Illustrator declares its namespaces as entities, so a DTD is read; nothing outside the file is.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            MaxCharactersFromEntities = Limits.ArtworkEntityCharacters,
        };
        XElement root;
        try
        {
            using var reader = XmlReader.Create(new StringReader(text.TrimStart()), settings);
            while (reader.Read() && reader.NodeType != XmlNodeType.Element)
            {
                if (reader.NodeType == XmlNodeType.DocumentType && reader.Value.Length > Limits.ArtworkDtdCharacters)
                    throw TooMuch(reader, $"has too long a DTD: the limit is {Limits.ArtworkDtdCharacters} characters");
            }
            if (reader.LocalName != "svg" || !IsSvg(reader)) throw new InputException(file, "this is not an SVG drawing");
            root = Copy(reader, depth: 1)!;
        }
        catch (XmlException error)
        {
            var cause = $"this is not valid XML: {TextFile.Printable(error.Message.Split(" Line ")[0])}";
            throw error.LineNumber > 0 ? new InputException(file, error.LineNumber, cause) : new InputException(file, cause);
        }

        foreach (var (element, id, classes, style) in _styled)
        {
            foreach (var (name, value) in _sheet.For(element.Name.LocalName, id, classes, style))
                element.SetAttributeValue(name, Cleaned(value));
        }
        return root;
    }

    private static FrozenSet<string> Words(string words) => words.Split(' ').ToFrozenSet();

    private static bool IsSvg(XmlReader reader) => reader.NamespaceURI.Length == 0 || reader.NamespaceURI == Markup.Namespace.NamespaceName;

    // XmlReader's time grows with the square of one element's attributes, so they are counted before it sees them.
    private void CheckTags(ReadOnlySpan<char> text)
    {
        foreach (var tag in text.Split('<'))
        {
            if (text[tag].Count('=') <= Limits.ArtworkElements) continue;
            throw new InputException(
                file, 1 + text[..tag.Start].Count('\n'), $"an element has too many attributes: the limit is {Limits.ArtworkElements}");
        }
    }

    // Reads an element to its end. What does not pass is still walked, to hold it to the same limits.
    private XElement? Copy(XmlReader reader, int depth, bool isWanted = true)
    {
        if (depth > Limits.ArtworkDepth) throw TooMuch(reader, $"nests too deeply: the limit is {Limits.ArtworkDepth} levels");
        if (++_elements > Limits.ArtworkElements) throw TooMuch(reader, $"is too complex: the limit is {Limits.ArtworkElements} elements");
        var name = isWanted && IsSvg(reader) ? reader.LocalName : null;
        var element = name is not null && Elements.Contains(name) ? Start(reader) : null;
        if (element is null && name is not (null or "style") && !Unseen.Contains(name))
            LeftOut.Add($"<{name[..Math.Min(name.Length, 20)]}>");

        var text = new StringBuilder();
        for (var isOpen = !reader.IsEmptyElement; isOpen && reader.Read() && reader.NodeType != XmlNodeType.EndElement;)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                var child = Copy(reader, depth + 1, element is not null && name != "title");
                if (child is null) continue;
                if (text.Length > 0) element!.Add(text.ToString());
                element!.Add(child);
                text.Clear();
            }
            else if (name is "style" or "title" or "text" or "tspan")
            {
                text.Append(reader.Value);
            }
        }
        if (name == "style" && !_sheet.TryAdd(text.ToString()))
            throw TooMuch(reader, $"has too many style rules: the limit is {Limits.ArtworkElements}");
        if (text.Length > 0) element?.Add(text.ToString());
        return element;
    }

    private XElement Start(XmlReader reader)
    {
        var element = Markup.Element(reader.LocalName is "a" or "switch" ? "g" : reader.LocalName);
        _styled.Add((element, Written("id"), Written("class"), Written("style")));
        reader.MoveToElement();
        while (reader.MoveToNextAttribute())
        {
            if (reader.IsDefault) continue;
            var (name, value) = (reader.Name, reader.Value);
            if (reader.LocalName == "href" && reader.NamespaceURI is "" or XLink)
            {
                if (value.Trim() is ['#', .. var id] && element.Name.LocalName != "g") element.SetAttributeValue("href", $"#{IdFor(id)}");
            }
            else if (name == "id")
            {
                element.SetAttributeValue(name, IdFor(value));
            }
            else if (Geometry.Contains(name) || Properties.Contains(name))
            {
                element.SetAttributeValue(name, Geometry.Contains(name) ? value : Cleaned(value));
            }
        }
        reader.MoveToElement();
        return element;

        // A default from the DTD would be read again for every element.
        string? Written(string name) => reader.MoveToAttribute(name) && !reader.IsDefault ? reader.Value : null;
    }

    // A colour, a length, a word or a reference within the file. Anything else becomes "none".
    private string? Cleaned(string value)
    {
        // An inherited mask would be a reference that the check on expansion cannot see.
        if (value.Trim().Equals("inherit", StringComparison.OrdinalIgnoreCase)) return null;
        if (value.Length > Limits.ArtworkStyleCharacters) return "none";
        var (open, close) = (value.IndexOf('('), value.IndexOf(')'));
        if (open < 0) return value.Contains('\\') ? "none" : value;
        if (close < open) return "none";
        var (function, argument) = (value[..open].Trim().ToLowerInvariant(), value[(open + 1)..close].Trim(' ', '"', '\''));
        return function switch
        {
            "url" when argument is ['#', .. var id] => $"url(#{IdFor(id)})",
            "rgb" or "rgba" or "hsl" or "hsla" when argument.All(c => char.IsAsciiDigit(c) || " ,.%/".Contains(c)) =>
                $"{function}({argument})",
            _ => "none",
        };
    }

    // Every reader spells such an id alike, so none finds a reference that the check on expansion missed.
    private string IdFor(string id) =>
        idPrefix + string.Concat(id.Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? $"{c}" : $"_{(int)c:x}_"));

    private InputException TooMuch(XmlReader reader, string cause) => new(file, ((IXmlLineInfo)reader).LineNumber, $"the drawing {cause}");
}
