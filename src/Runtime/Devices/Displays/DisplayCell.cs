using Recompiler.Chips;

namespace Recompiler.Devices.Displays;

internal enum CellShape
{
    /// <summary>Seven segments, a to g.</summary>
    Digit,

    /// <summary>A sign among digits, such as a colon. It keeps its place while dark.</summary>
    Mark,

    /// <summary>A word that is one segment.</summary>
    Label,

    /// <summary>Printed on the glass, and so always there.</summary>
    Fixed,

    /// <summary>A character's rectangle on a dot matrix.</summary>
    Dots,
}

/// <summary>Segments that read as one piece of text. A segment that the glass lacks is null.</summary>
internal sealed record DisplayCell(CellShape Shape, IReadOnlyList<Segment?> Segments, Font Font)
{
    /// <summary>What a mark, a label or fixed text says.</summary>
    public string Caption { get; private init; } = "";

    public static DisplayCell Mark(string text, Segment segment) =>
        new(CellShape.Mark, [segment], Switch(dark: " ", lit: text)) { Caption = text };

    public static DisplayCell Label(string text, Segment segment) =>
        new(CellShape.Label, [segment], Switch(dark: " ", lit: $" {text} ")) { Caption = text };

    public static DisplayCell Fixed(string text) =>
        new(CellShape.Fixed, [], new Font(0, 0, new Dictionary<GlyphPattern, string> { [0] = text })) { Caption = text };

    public bool IsLit(int index, Func<Segment, bool> isLit) => Segments[index] is { } segment && isLit(segment);

    public string Read(Func<Segment, bool> isLit) => Font[Font.Pack(Segments.Count, index => IsLit(index, isLit))];

    private static Font Switch(string dark, string lit) => new(1, 1, new Dictionary<GlyphPattern, string> { [0] = dark, [1] = lit });
}
