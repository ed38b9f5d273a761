using System.Text;
using Recompiler.Files;

namespace Recompiler.Frontend.Images;

internal enum HexRecordType : byte { Data, EndOfFile, SegmentAddress, StartSegment, LinearAddress, StartLinear }

/// <summary>Intel HEX. Its addresses count bytes, and a word's low byte comes first.</summary>
internal sealed class IntelHexFormat : ImageFormat
{
    private const int RecordBytes = 16;
    private const int ShortestRecord = 11;

    public override string[] Extensions => [".hex", ".ihx", ".ihex"];

    public override bool Recognizes(byte[] content) =>
        TextFile.TryDecode(content) is { } text
        && Array.Find(TextFile.Lines(text), line => !IntelHexReader.IsPassedOver(line))?.TrimStart() is [':', ..] record
        && record.Length >= ShortestRecord && record[1..ShortestRecord].All(char.IsAsciiHexDigit);

    public override Image Read(byte[] content, string name, ImageShape shape) =>
        new IntelHexReader(name, shape).Read(TextFile.Lines(TextFile.Decode(content, name)));

    public override byte[] Write(Image image, ImageShape shape)
    {
        var bytes = new RawFormat().Write(image, shape);
        var text = new StringBuilder();
        var bank = 0;
        for (var start = 0; start < bytes.Length; start++)
        {
            if (!image.Programmed[start / shape.WordBytes]) continue;
            var end = start + 1;
            while (end < bytes.Length && end % RecordBytes != 0 && image.Programmed[end / shape.WordBytes]) end++;
            if (start >> 16 != bank)
            {
                bank = start >> 16;
                text.Append(Record(HexRecordType.LinearAddress, 0, [(byte)(bank >> 8), (byte)bank]));
            }
            text.Append(Record(HexRecordType.Data, start, bytes.AsSpan(start..end)));
            start = end - 1;
        }
        return Encoding.ASCII.GetBytes(text.Append(Record(HexRecordType.EndOfFile, 0, [])).ToString());
    }

    /// <summary>The byte that makes a record's bytes add up to 0.</summary>
    public static byte Checksum(ReadOnlySpan<byte> bytes)
    {
        var sum = 0;
        foreach (var value in bytes) sum += value;
        return (byte)-sum;
    }

    private static string Record(HexRecordType type, int address, ReadOnlySpan<byte> data)
    {
        byte[] bytes = [(byte)data.Length, (byte)(address >> 8), (byte)address, (byte)type, .. data];
        return $":{Convert.ToHexString(bytes)}{Checksum(bytes):X2}\n";
    }
}
