using System.Buffers.Binary;
using System.Text;
using Recompiler.Files;

namespace Recompiler.Frontend.Images;

/// <summary>What an Elan <c>.cds</c> file holds: a whole ROM and, in its optional trailer, the chip's name and code options.</summary>
internal sealed record CdsFile(ushort[] Words, string? Chip, string[] Options)
{
    public const string Extension = ".cds";

    private const string ChipKey = "MICRO:";
    private const int CountBytes = 2;
    private const int LengthBytes = 4;

    // One byte checks the file, and two the words. The stated length leaves them out.
    private const int CheckBytes = 3;

    /// <summary>Whether a trailer that names a chip stands where the word count says it does.</summary>
    public static bool HasTrailer(ReadOnlySpan<byte> content) =>
        content.Length >= CountBytes && TrailerStart(content) + LengthBytes is var strings
        && strings < content.Length && content[strings..].StartsWith(Encoding.ASCII.GetBytes(ChipKey));

    public static CdsFile Parse(ReadOnlySpan<byte> content, string name)
    {
        if (content.IsEmpty) throw new InputException(name, "the file is empty");
        if (content.Length < CountBytes) throw new InputException(name, "the file is truncated: it ends before its word count");
        var trailer = TrailerStart(content);
        var words = new ushort[(trailer - CountBytes) / 2];
        if (words.Length == 0) throw new InputException(name, "the image is empty: its word count is 0");
        if ((content.Length - CountBytes) / 2 is var held && held < words.Length)
            throw new InputException(name, $"the file is truncated, or no .cds image: it announces {words.Length} words and holds {held}");

        for (var i = 0; i < words.Length; i++) words[i] = BinaryPrimitives.ReadUInt16LittleEndian(content[(CountBytes + 2 * i)..]);
        if (content.Length == trailer) return new(words, null, []);
        if (WhyDamaged(content, trailer, words) is { } cause) throw new InputException(name, cause);

        var text = Encoding.Latin1.GetString(content[(trailer + LengthBytes)..^CheckBytes]);
        var strings = Array.ConvertAll(text.Split('\0', StringSplitOptions.RemoveEmptyEntries), TextFile.Printable);
        return strings is [var first, .. var options] && first.StartsWith(ChipKey, StringComparison.Ordinal)
            ? new(words, first[ChipKey.Length..].Trim(), options)
            : new(words, null, strings);
    }

    public byte[] ToBytes()
    {
        var strings = Encoding.Latin1.GetBytes(string.Concat(Options.Prepend(ChipKey + Chip).Select(text => text + '\0')) + "\0\0");
        var trailer = CountBytes + 2 * Words.Length;
        var bytes = new byte[trailer + LengthBytes + strings.Length + CheckBytes];
        var content = bytes.AsSpan();
        BinaryPrimitives.WriteUInt16LittleEndian(content, (ushort)Words.Length);
        for (var i = 0; i < Words.Length; i++) BinaryPrimitives.WriteUInt16LittleEndian(content[(CountBytes + 2 * i)..], Words[i]);
        BinaryPrimitives.WriteInt32BigEndian(content[trailer..], content.Length - CheckBytes);
        strings.CopyTo(content[(trailer + LengthBytes)..]);
        content[^CheckBytes] = IntelHexFormat.Checksum(content[..^CheckBytes]);
        BinaryPrimitives.WriteUInt16BigEndian(content[^2..], Sum(Words));
        return bytes;
    }

    private static int TrailerStart(ReadOnlySpan<byte> content) => CountBytes + 2 * BinaryPrimitives.ReadUInt16LittleEndian(content);

    private static ushort Sum(ushort[] words) => words.Aggregate((sum, word) => (ushort)(sum + word));

    private static string? WhyDamaged(ReadOnlySpan<byte> content, int trailer, ushort[] words)
    {
        if (content.Length < trailer + LengthBytes + CheckBytes) return "the file is truncated: it ends inside its trailer";
        var length = BinaryPrimitives.ReadUInt32BigEndian(content[trailer..]) + (long)CheckBytes;
        var state = length > content.Length ? "truncated or damaged" : "damaged";
        if (length != content.Length) return $"the file is {state}: it has {content.Length} bytes, and its trailer says {length}";

        var stated = BinaryPrimitives.ReadUInt16BigEndian(content[^2..]);
        if (stated != Sum(words)) return $"bad checksum: the trailer says {stated:X4}, the words give {Sum(words):X4}";
        var (statedCheck, check) = (content[^CheckBytes], IntelHexFormat.Checksum(content[..^CheckBytes]));
        return statedCheck == check ? null : $"bad checksum: the trailer says {statedCheck:X2}, the file's bytes give {check:X2}";
    }
}
