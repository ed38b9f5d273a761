using System.Text;
using System.Text.Unicode;

namespace Recompiler.Files;

/// <summary>The one place where bytes become text, however an editor saved them.</summary>
internal static class TextFile
{
    private const char EndOfFileMark = '\u001A';
    private const int WesternCodePage = 1252;

    public static string Read(string path, int maxBytes) => Decode(InputFile.ReadBytes(path, maxBytes), path);

    /// <summary>The text with LF line ends, plain spaces and no byte-order mark. Binary data is refused.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string name) => TryDecode(bytes) ?? throw NotText(bytes, name);

    /// <summary>As <see cref="Decode"/>, but null for binary data.</summary>
    public static string? TryDecode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Clean(Encoding.UTF32.GetString(bytes)),
        [0, 0, 0xFE, 0xFF, ..] => Clean(BigEndianUtf32.GetString(bytes)),
        [0xFF, 0xFE, ..] => Clean(Encoding.Unicode.GetString(bytes)),
        [0xFE, 0xFF, ..] => Clean(Encoding.BigEndianUnicode.GetString(bytes)),
        [0xEF, 0xBB, 0xBF, ..] => Clean(Encoding.UTF8.GetString(bytes)),
        _ => Clean((Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePage(WesternCodePage)).GetString(bytes)) ?? DecodeUnmarkedWide(bytes),
    };

    /// <summary>The encoding of a file that is too large to decode at once, from its start. Our formats start with ASCII.</summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, > 0, ..] => BigEndianUtf32,
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(start[..(start.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]) ? Encoding.UTF8 : CodePage(WesternCodePage),
    };

    /// <summary>Line n is at index n - 1. A final line end starts no further line.</summary>
    public static string[] Lines(string text)
    {
        var lines = WithLineFeeds(text).Split('\n');
        return lines[^1].Length == 0 ? lines[..^1] : lines;
    }

    /// <summary>
    /// A file does not name its legacy code page, and is read as Windows-1252. Where the letters matter, as in a
    /// file name, these are what the same bytes say in GBK, Big5, Shift-JIS, Korean and Cyrillic.
    /// </summary>
    public static IEnumerable<string> OtherReadings(string text)
    {
        if (Ascii.IsValid(text)) return [];
        var bytes = CodePage(WesternCodePage).GetBytes(text);
        int[] codePages = [936, 950, 932, 949, 1251, 866];
        return codePages.Select(page => CodePage(page).GetString(bytes));
    }

    /// <summary>A user's text in quotes for a message: short, and with nothing that a terminal would act on.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{Printable(text.Length > Limits.QuotedCharacters ? $"{text[..Limits.QuotedCharacters]}..." : text.ToString())}'";

    public static string Printable(string text) => string.Concat(text.Select(c => c == '\t' ? ' ' : char.IsControl(c) ? '?' : c));

    // A few control characters are strays in a text, which the user has to find.
    private static InputException NotText(ReadOnlySpan<byte> bytes, string name)
    {
        const int BytesPerStray = 16;
        var text = WithLineFeeds(Encoding.Latin1.GetString(bytes));
        if (text.Count(IsBinary) is var strays && (strays == 0 || strays * BytesPerStray > text.Length))
            return new(name, "this is not a text file: it holds binary data");
        var (at, stray) = text.Index().First(found => IsBinary(found.Item));
        return new(name, 1 + text.AsSpan(..at).Count('\n'), $"this is not a text file: it holds the control character 0x{(int)stray:X2}");
    }

    private static bool IsBinary(char c) => c < ' ' && c is not ('\t' or '\n' or '\f' or '\v');

    private static Encoding BigEndianUtf32 => new UTF32Encoding(bigEndian: true, byteOrderMark: false);

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;

    // The files we read are mostly ASCII, and only the right width and byte order show that.
    private static string? DecodeUnmarkedWide(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in (Encoding[])[Encoding.UTF32, BigEndianUtf32, Encoding.Unicode, Encoding.BigEndianUnicode])
        {
            var text = encoding.GetString(bytes);
            if (!text.Contains('\uFFFD') && text.Count(char.IsAscii) * 3 >= text.Length && Clean(text) is { Length: > 0 } clean)
                return clean;
        }
        return null;
    }

    private static string? Clean(string text)
    {
        // DOS and CP/M editors end a file with Ctrl-Z, and may pad it from there.
        var mark = text.IndexOf(EndOfFileMark);
        if (mark >= 0 && text.AsSpan(mark).TrimEnd("\u001A\0\r\n ").IsEmpty) text = text[..mark];

        var clean = new StringBuilder(text.Length);
        foreach (var c in WithLineFeeds(text))
        {
            if (c is '\u00A0' or '\u2007' or '\u2009' or '\u202F' or '\u3000' or '\f' or '\v') clean.Append(' ');
            else if (IsBinary(c)) return null;
            else if (c is not ('\uFEFF' or '\u200B')) clean.Append(c);
        }
        return clean.ToString();
    }

    private static string WithLineFeeds(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
}
