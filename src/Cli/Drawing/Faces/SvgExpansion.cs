using System.Xml.Linq;
using Recompiler.Files;

namespace Recompiler.Cli.Drawing.Faces;

/// <summary>Measures a safe drawing with its references followed, as a few lines can describe billions of shapes.</summary>
internal sealed class SvgExpansion(string file, XElement root)
{
    private readonly ILookup<string?, XElement> _byId = root.DescendantsAndSelf().ToLookup(element => element.Attribute("id")?.Value);
    private long _elements;
    private long _characters;

    public void Check() => Visit(root, depth: 1);

    private static string? Referenced(XAttribute attribute) => attribute.Value switch
    {
        ['#', .. var id] when attribute.Name == "href" => id,
        ['u', 'r', 'l', '(', '#', .. var id, ')'] => id,
        _ => null,
    };

    // It stops at the limits, so it does no more work than they allow.
    private void Visit(XElement element, int depth)
    {
        if (depth > Limits.ArtworkDepth)
            throw new InputException(file, $"the drawing refers to itself, or nests too deeply: the limit is {Limits.ArtworkDepth} levels");
        _characters += element.Attributes().Sum(attribute => attribute.Value.Length)
            + element.Nodes().OfType<XText>().Sum(text => text.Value.Length);
        if (++_elements > Limits.ArtworkElements || _characters > Limits.ArtworkBytes)
        {
            var limit = $"{Limits.ArtworkElements} elements and {Limits.ArtworkBytes >> 20} MB";
            throw new InputException(file, $"the drawing is too complex: with its copies, the limit is {limit}");
        }

        foreach (var child in element.Elements()) Visit(child, depth + 1);
        foreach (var id in element.Attributes().Select(Referenced).OfType<string>())
            foreach (var target in _byId[id]) Visit(target, depth + 1);
    }
}
