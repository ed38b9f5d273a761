using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Recompiler.Frontend.Images;

/// <summary>Little-endian words from address 0. The file may end before the ROM does.</summary>
internal sealed class RawFormat : ImageFormat
{
    public override string[] Extensions => [".bin", ".rom", ".raw"];

    public override Image Read(byte[] content, string name, ImageShape shape)
    {
        if (content.Length > shape.RomBytes)
            throw new InputException(name, $"the image is too large: it has {content.Length} bytes, and the ROM holds {shape.RomBytes}");
        if (content.Length % shape.WordBytes != 0)
            throw new InputException(name, $"the image is truncated: its odd length of {content.Length} bytes ends in half a word");

        var words = new ushort[content.Length / shape.WordBytes];

        // Latin-1 maps each byte to the same number, and does it with vectors: an image can have megabytes.
        if (shape.WordBytes == 1) Encoding.Latin1.GetChars(content, MemoryMarshal.Cast<ushort, char>(words.AsSpan()));
        else for (var i = 0; i < words.Length; i++) words[i] = BinaryPrimitives.ReadUInt16LittleEndian(content.AsSpan(2 * i));
        var wide = shape.WordBits == 8 ? -1 : Array.FindIndex(words, word => word > shape.WordMask);
        return wide < 0 ? new(words) : throw new InputException(name, shape.WhyTooWide(wide, words[wide]));
    }

    public override byte[] Write(Image image, ImageShape shape)
    {
        var words = image.ToRom(Array.LastIndexOf(image.Programmed, true) + 1, shape.BlankWord);
        var bytes = new byte[words.Length * shape.WordBytes];
        for (var i = 0; i < bytes.Length; i++) bytes[i] = (byte)(words[i / shape.WordBytes] >> 8 * (i % shape.WordBytes));
        return bytes;
    }
}
