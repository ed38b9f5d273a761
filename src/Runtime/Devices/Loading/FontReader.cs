using Recompiler.Devices.Displays;
using Recompiler.Files;

namespace Recompiler.Devices.Loading;

/// <summary>Reads the tables of a device file that say which pattern is which character.</summary>
internal static class FontReader
{
    /// <summary>The usual seven-segment characters, with those of the table added or put in their place.</summary>
    public static Font ReadDigits(TomlNode table)
    {
        var glyphs = new Dictionary<GlyphPattern, string>(Font.SevenSegment.Glyphs);
        foreach (var glyph in table.Entries)
        {
            foreach (var letters in glyph.OneOrMore)
            {
                if (letters.Text.Length == 0 || !letters.Text.All(letter => char.ToLowerInvariant(letter) is >= 'a' and <= 'g'))
                    throw letters.Error($"{TextFile.Quote(letters.Text)} must list the lit segments by their letters, a to g");
                glyphs[Font.PatternOf(letters.Text.ToLowerInvariant())] = DisplayReader.ReadText(glyph, glyph.Key);
            }
        }
        return Font.SevenSegment with { Glyphs = glyphs };
    }

    public static Font ReadDots(TomlNode table)
    {
        table.Only("width", "height", "glyphs");
        var (width, height) = (table.Required("width").Number(1, Limits.GlyphDots), table.Required("height").Number(1, Limits.GlyphDots));
        var glyphs = new Dictionary<GlyphPattern, string> { [0] = " " };
        foreach (var glyph in table.Required("glyphs").Entries)
        {
            if (glyphs.Count > Limits.FontGlyphs) throw glyph.Error($"the font is too large: the limit is {Limits.FontGlyphs} glyphs");
            var pattern = glyph.IsText ? FromPicture(glyph, width, height) : FromColumns(glyph, width, height);
            glyphs.TryAdd(pattern, DisplayReader.ReadText(glyph, glyph.Key));
        }
        return new Font(width, height, glyphs);
    }

    private static GlyphPattern FromPicture(TomlNode glyph, int width, int height)
    {
        var rows = glyph.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (rows.Length != height || rows.Any(row => row.Length != width || row.AsSpan().ContainsAnyExcept('#', '.')))
            throw glyph.Error($"the glyph {TextFile.Quote(glyph.Key)} must be {height} rows of {width} dots (# or .), spaced apart");
        return Font.Pack(width * height, dot => rows[dot / width][dot % width] == '#');
    }

    private static GlyphPattern FromColumns(TomlNode glyph, int width, int height)
    {
        if (glyph.Items.Count != width) throw glyph.Error($"the glyph {TextFile.Quote(glyph.Key)} must have {width} columns");
        int[] columns = [.. glyph.Items.Select(column => column.Number(0, (int)Math.Min(int.MaxValue, (1L << height) - 1)))];
        return Font.Pack(width * height, dot => ((long)columns[dot % width] >> dot / width & 1) != 0);
    }
}
