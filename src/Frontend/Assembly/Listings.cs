using System.Text;
using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>A line as one pass met it. Its words run from <c>FirstWord</c> to that of the next line.</summary>
internal sealed record ListedLine(SourceLine Line, int Address, int FirstWord)
{
    public bool ShowsAddress { get; set; }

    /// <summary>The value that the line gave a name.</summary>
    public long? Value { get; set; }
}

/// <summary>The text of an assembler listing.</summary>
internal static class Listings
{
    private const int WordColumns = 14;
    private const int LongestExpansion = 200;

    public static string OfLines(Pass pass)
    {
        var (shape, words) = (pass.Dialect.Shape, pass.Layout.Words);
        var wordsPerRow = (WordColumns + 1) / (shape.FormatWord(0).Length + 1);
        var text = new StringBuilder();
        string? file = null;
        for (var i = 0; i < pass.Lines.Count; i++)
        {
            var listed = pass.Lines[i];
            var location = listed.Line.Location;
            if (!listed.Line.Expanded && location.File != file)
                text.Append(TextFile.Printable($"File {file = location.File}")).Append('\n');

            var end = i + 1 < pass.Lines.Count ? pass.Lines[i + 1].FirstWord : words.Count;
            var rows = words[listed.FirstWord..end].Chunk(wordsPerRow).ToList();
            var start = rows.Count > 0 ? rows[0][0].Address : listed.Address;
            var address = rows.Count > 0 || listed.ShowsAddress ? shape.FormatAddress(start) : "";
            var made = rows.Count > 0 ? Join(rows[0]) : listed.Value is { } value ? $"= {Hex(value)}" : "";
            Row(listed.Line.Expanded ? "+" : $"{location.Line}", address, made, SourceText(listed.Line));
            foreach (var row in rows.Skip(1)) Row("", shape.FormatAddress(row[0].Address), Join(row), "");
        }
        return text.ToString();

        string Join(PlacedWord[] row) => string.Join(' ', row.Select(word => shape.FormatWord(word.Value)));

        void Row(string number, string address, string made, string source) =>
            text.Append($"{number,5}  {address,-5} {made,-WordColumns}  {source}".TrimEnd()).Append('\n');
    }

    public static string OfSymbols(IEnumerable<Symbol> symbols) => string.Concat(symbols
        .OrderBy(symbol => symbol.Name, StringComparer.OrdinalIgnoreCase)
        .Select(symbol => $"{symbol.Name,-24} = {Hex(symbol.Value!.Value),-8} ; {symbol.Kind.ToString().ToLowerInvariant()}\n"));

    private static string Hex(long value) => BitName.From(value)?.ToString() ?? (value < 0 ? $"{value}" : $"0x{value:X2}");

    private static string SourceText(SourceLine line)
    {
        if (!line.Expanded) return line.Location.Text;
        var text = new StringBuilder(line.Tokens is [{ Spaced: true }, ..] ? "       " : "");
        foreach (var token in line.Tokens)
        {
            if (text.Length + token.Text.Length > LongestExpansion) return $"{text} ...";
            text.Append(token.Spaced ? " " : "").Append(token.Text);
        }
        return text.ToString();
    }
}
