using System.Numerics;

namespace Recompiler.Devices.Displays;

/// <summary>The text that each pattern of a cell stands for. Bit n of a pattern is the cell's segment n; dots count row by row.</summary>
internal sealed record Font(int Width, int Height, IReadOnlyDictionary<GlyphPattern, string> Glyphs)
{
    public const string Unknown = "?";

    // Each is a character, then its segments. A letter that looks like a figure reads as the figure.
    private const string SevenSegmentGlyphs =
        "0abcdef 1bc 2abdeg 3abcdg 4bcfg 5acdfg 6acdefg 7abc 7abcf 8abcdefg 9abcdfg 9abcfg Aabcefg bcdefg Cadef cdeg dbcdeg Eadefg "
        + "Faefg Gacdef Hbcefg hcefg Jbcde Jbcd Ldef Nabcef nceg ocdeg Pabefg reg tdefg Ubcdef ucde ybcdfg -g _d =dg";

    public static Font SevenSegment { get; } = new(7, 1, ReadSevenSegmentGlyphs());

    public int Bits => Width * Height;

    public string this[GlyphPattern pattern] => Glyphs.TryGetValue(pattern, out var text) ? text : Unknown;

    /// <summary>The pattern of seven-segment letters such as <c>abdeg</c>.</summary>
    public static GlyphPattern PatternOf(string letters) => Pack(7, segment => letters.Contains((char)('a' + segment)));

    public static GlyphPattern Pack(int bits, Func<int, bool> isSet)
    {
        Span<byte> bytes = stackalloc byte[bits / 8 + 1];
        for (var bit = 0; bit < bits; bit++)
            if (isSet(bit)) bytes[bit / 8] |= (byte)(1 << bit % 8);
        return new BigInteger(bytes, isUnsigned: true);
    }

    private static Dictionary<GlyphPattern, string> ReadSevenSegmentGlyphs()
    {
        Dictionary<GlyphPattern, string> glyphs = [];
        foreach (var glyph in SevenSegmentGlyphs.Split(' ')) glyphs.Add(PatternOf(glyph[1..]), glyph[..1]);
        glyphs[0] = " ";
        return glyphs;
    }
}
