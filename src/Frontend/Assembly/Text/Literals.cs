using System.Text;
using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>The values of numbers and strings as they are written.</summary>
internal static class Literals
{
    public static long? ParseNumber(string text, bool suffixes) => text.AsSpan() switch
    {
        ['0', 'x' or 'X', .. var digits] => ParseDigits(digits, 16),
        [.. var digits, 'h' or 'H'] when suffixes => ParseDigits(digits, 16),
        [.. var digits, 'b' or 'B'] when suffixes => ParseDigits(digits, 2),
        ['0', 'b' or 'B', .. var digits] => ParseDigits(digits, 2),
        var digits => ParseDigits(digits, 10),
    };

    /// <summary>One character for each byte of a string, or null and why not.</summary>
    public static string? Unescape(string text, SourceSyntax syntax, out string? problem)
    {
        // Beyond ASCII, the bytes would depend on how the file happened to be saved.
        problem = Ascii.IsValid(text) ? null : $"{TextFile.Quote(text)} is not ASCII; give the codes as numbers";
        var bytes = new StringBuilder();
        for (var at = 0; at < text.Length && problem is null; at++)
        {
            if (text[at] != '\\' || !syntax.StringEscapes) bytes.Append(text[at]);
            else if (Escape(text.AsSpan(++at)) is not { } code) problem = $"unknown escape in {TextFile.Quote(text)}";
            else
            {
                bytes.Append((char)code);
                if (text[at] == 'x') at += 2;
            }
        }
        return problem is null ? bytes.ToString() : null;
    }

    private static long? Escape(ReadOnlySpan<char> text) => text switch
    {
        ['n', ..] => '\n',
        ['r', ..] => '\r',
        ['t', ..] => '\t',
        ['0', ..] => 0,
        ['\\' or '"' or '\'', ..] => text[0],
        ['x', not '_', not '_', ..] => ParseDigits(text[1..3], 16),
        _ => null,
    };

    private static long? ParseDigits(ReadOnlySpan<char> digits, int radix)
    {
        long? value = null;
        foreach (var c in digits)
        {
            if (c == '_') continue;
            var digit = char.IsAsciiDigit(c) ? c - '0' : char.IsAsciiLetter(c) ? char.ToUpperInvariant(c) - 'A' + 10 : radix;
            if (digit >= radix || value > (long.MaxValue - digit) / radix) return null;
            value = (value ?? 0) * radix + digit;
        }
        return value;
    }
}
