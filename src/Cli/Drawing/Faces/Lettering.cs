using System.Xml;
using static Recompiler.Cli.Drawing.Faces.Markup;

namespace Recompiler.Cli.Drawing.Faces;

/// <summary>Capitals as strokes, so that a picture looks the same whatever fonts are installed.</summary>
internal static class Lettering
{
    // Strokes are on a grid 4 wide and 6 high.
    private const double GridHeight = 6;
    private const double Advance = 5.9;
    private const double Stroke = 0.95;
    private const string Ring = "M1.5 0H2.5Q4 0 4 1.5V4.5Q4 6 2.5 6H1.5Q0 6 0 4.5V1.5Q0 0 1.5 0Z";
    private const string Box = "M0 0H4V6H0Z";
    private const string Bowl = "M0 6V0H2.5Q4 0 4 1.7T2.5 3.4H0";

    private static readonly Dictionary<char, string> Strokes = new()
    {
        [' '] = "",
        ['A'] = "M0 6L2 0L4 6M.6 4.3H3.4",
        ['B'] = "M0 3H2.5Q4 3 4 4.5T2.5 6H0V0H2.3Q3.7 0 3.7 1.5T2.3 3",
        ['C'] = "M4 1.3Q4 0 2.5 0H1.5Q0 0 0 1.5V4.5Q0 6 1.5 6H2.5Q4 6 4 4.7",
        ['D'] = "M0 0H2Q4 0 4 2V4Q4 6 2 6H0Z",
        ['E'] = "M3.9 0H.2V6H3.9M.2 3H3.2",
        ['F'] = "M3.9 0H.2V6M.2 3H3.2",
        ['G'] = "M4 1.3Q4 0 2.5 0H1.5Q0 0 0 1.5V4.5Q0 6 1.5 6H2.5Q4 6 4 4.5V3.2H2.2",
        ['H'] = "M0 0V6M4 0V6M0 3H4",
        ['I'] = "M2 0V6M.7 0H3.3M.7 6H3.3",
        ['J'] = "M3.7 0V4.5Q3.7 6 2.2 6H1.6Q.1 6 .1 4.6",
        ['K'] = "M0 0V6M3.8 0L0 3.8M1.4 2.6L4 6",
        ['L'] = "M.3 0V6H4",
        ['M'] = "M-.1 6V0L2 3.9L4.1 0V6",
        ['N'] = "M0 6V0L4 6V0",
        ['O'] = Ring,
        ['P'] = Bowl,
        ['Q'] = Ring + "M2.4 4.3L4.2 6.3",
        ['R'] = Bowl + "M2.3 3.4L4 6",
        ['S'] = "M3.9 1.1Q3.7 0 2.5 0H1.5Q.1 0 .1 1.5Q.1 2.6 2 2.95T4 4.5Q4 6 2.5 6H1.5Q.2 6 0 4.9",
        ['T'] = "M0 0H4M2 0V6",
        ['U'] = "M0 0V4.5Q0 6 1.5 6H2.5Q4 6 4 4.5V0",
        ['V'] = "M0 0L2 6L4 0",
        ['W'] = "M-.2 0L.7 6L2 2L3.3 6L4.2 0",
        ['X'] = "M0 0L4 6M4 0L0 6",
        ['Y'] = "M0 0L2 3.3L4 0M2 3.3V6",
        ['Z'] = "M0 0H4L0 6H4",
        ['0'] = "M2 0Q3.8 0 3.8 2V4Q3.8 6 2 6T.2 4V2Q.2 0 2 0Z",
        ['1'] = "M.8 1.3L2.4 0V6",
        ['2'] = "M.1 1.4Q.2 0 2 0T3.8 1.6Q3.8 2.6 2.6 3.6L.1 6H4",
        ['3'] = "M.2 1Q.5 0 2 0Q3.7 0 3.7 1.5T1.7 2.9Q3.9 2.9 3.9 4.5T2 6Q.4 6 .1 5",
        ['4'] = "M3 6V0L0 4.3H4",
        ['5'] = "M3.6 0H.6L.3 2.8Q1 2.3 2 2.3Q3.9 2.3 3.9 4.1T2 6Q.5 6 .1 5",
        ['6'] = "M3.3 0Q.1 0 .1 3.9Q.1 6 2 6T3.9 4.2T2 2.4T.1 3.9",
        ['7'] = "M0 0H4L1.4 6",
        ['8'] = "M2 2.9Q.3 2.9 .3 1.45T2 0T3.7 1.45T2 2.9Q.1 2.9 .1 4.45T2 6T3.9 4.45T2 2.9Z",
        ['9'] = "M.7 6Q3.9 6 3.9 2.1Q3.9 0 2 0T.1 1.8T2 3.6T3.9 2.1",
        ['.'] = "M1.9 5.8H2.1V6H1.9Z",
        [','] = "M2.2 5.6L1.6 7",
        [':'] = "M1.9 1.7H2.1V1.9H1.9ZM1.9 4.7H2.1V4.9H1.9Z",
        ['!'] = "M2 0V4M2 5.9V6",
        ['?'] = "M.3 1.2Q.4 0 2 0T3.7 1.4Q3.7 2.3 2.8 2.8T2 4M2 5.9V6",
        ['-'] = "M.6 3.2H3.4",
        ['+'] = "M.3 3.2H3.7M2 1.5V4.9",
        ['='] = "M.4 2.2H3.6M.4 4.2H3.6",
        ['_'] = "M0 6H4",
        ['/'] = "M3.3 0L.7 6",
        ['*'] = "M2 1V5M.3 2L3.7 4M3.7 2L.3 4",
        ['%'] = "M3.6 0L.4 6M.3 .4H.9V1.2H.3ZM3.1 4.8H3.7V5.6H3.1Z",
        ['#'] = "M1.4 .3L.9 5.7M3.1 .3L2.6 5.7M0 2H4M0 4H4",
        ['\''] = "M2 0V1.8",
        ['"'] = "M1.1 0V1.8M2.9 0V1.8",
        ['('] = "M2.8 0Q1.3 1 1.3 3T2.8 6",
        [')'] = "M1.2 0Q2.7 1 2.7 3T1.2 6",
        ['<'] = "M3.5 1L.5 3L3.5 5",
        ['>'] = "M.5 1L3.5 3L.5 5",
        ['°'] = "M2 0Q3 0 3 1T2 2T1 1T2 0Z",
    };

    /// <summary>In the current colour. A character that has no strokes is a box.</summary>
    public static Figure Of(string text, double height)
    {
        var label = string.Concat(text.Where(XmlConvert.IsXmlChar));
        var strokes = Element(
            "g", ("aria-label", label), ("fill", "none"), ("stroke", "currentColor"), ("stroke-width", Stroke),
            ("stroke-linecap", "round"), ("stroke-linejoin", "round"));
        strokes.Add(text.ToUpperInvariant().Select((c, index) =>
            Element("path", ("d", Strokes.GetValueOrDefault(c, Box)), ("transform", $"translate({Number((index + 0.5) * Advance - 2)})"))));
        return new Figure(strokes, text.Length * Advance, GridHeight).Scaled(height / GridHeight);
    }
}
