using Recompiler.Files;

namespace Recompiler.Frontend.Images;

/// <summary>A raw image spelled out, two hexadecimal digits a byte, with any spacing between bytes. It is only read.</summary>
internal static class HexTextFormat
{
    /// <summary>Null for anything else, Intel HEX included. A short raw image can look like this, so the name has to agree.</summary>
    public static byte[]? TryDecode(byte[] content, string name)
    {
        if (Path.GetExtension(name).ToLowerInvariant() is not (".hex" or ".txt")) return null;
        if (TextFile.TryDecode(content) is not { } text || text.Contains(':')) return null;
        if (text.TrimStart() is not [var first, var second, ..] || !char.IsAsciiHexDigit(first) || !char.IsAsciiHexDigit(second))
            return null;

        List<byte> bytes = [];
        foreach (var (index, line) in TextFile.Lines(text).Index())
        {
            foreach (var word in line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            {
                if (word.FirstOrDefault(digit => !char.IsAsciiHexDigit(digit)) is not '\0' and var odd)
                    throw new InputException(name, index + 1, $"{TextFile.Quote([odd])} is not a hexadecimal digit");
                if (word.Length % 2 != 0) throw new InputException(name, index + 1, "the number of digits is odd: a byte takes two");
                bytes.AddRange(Convert.FromHexString(word));
            }
        }
        return [.. bytes];
    }
}
