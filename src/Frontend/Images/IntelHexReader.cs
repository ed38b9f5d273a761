using Recompiler.Files;

namespace Recompiler.Frontend.Images;

/// <summary>Reads one Intel HEX file, and stops at the first thing that is wrong with it.</summary>
internal sealed class IntelHexReader(string name, ImageShape shape)
{
    // Length, address, type and checksum.
    private const int FrameBytes = 5;

    private readonly byte[] _bytes = new byte[shape.RomBytes];
    private readonly int[] _lineOf = new int[shape.RomBytes];
    private int _line;
    private long _base;
    private bool _segmented;
    private bool _ended;

    /// <summary>Whether a line is blank or a comment.</summary>
    public static bool IsPassedOver(string line) => line.AsSpan().TrimStart() is [] or [';' or '#', ..];

    public Image Read(string[] lines)
    {
        for (var i = 0; i < lines.Length; i++)
        {
            var text = lines[i].Trim();
            if (IsPassedOver(text) || _ended && text[0] != ':') continue;
            _line = i + 1;
            if (_ended) throw Error("a record follows the end-of-file record");
            Apply(ParseRecord(text));
        }
        if (_line == 0) throw new InputException(name, "the file is empty");
        return _ended ? ToImage() : throw Error("the file is truncated: no end-of-file record (:00000001FF) follows this line");
    }

    private byte[] ParseRecord(string text)
    {
        if (text[0] != ':') throw Error($"not an Intel HEX record, which starts with ':': {TextFile.Quote(text)}");
        var digits = text[1..];
        foreach (var digit in digits)
        {
            if (!char.IsAsciiHexDigit(digit)) throw Error($"{TextFile.Quote([digit])} is not a hex digit");
        }

        var expected = 2 * (FrameBytes + (digits.Length < 2 ? 0 : Convert.FromHexString(digits.AsSpan(0, 2))[0]));
        var state = digits.Length < expected ? "truncated" : "too long";
        if (digits.Length != expected) throw Error($"the record is {state}: it has {digits.Length} digits, not {expected}");

        var record = Convert.FromHexString(digits);
        var checksum = IntelHexFormat.Checksum(record.AsSpan(..^1));
        if (record[^1] != checksum) throw Error($"bad checksum: the record says {record[^1]:X2}, its bytes give {checksum:X2}");
        return record;
    }

    private void Apply(byte[] record)
    {
        var type = (HexRecordType)record[3];
        var data = record[4..^1];
        switch (type, data.Length)
        {
            case (HexRecordType.Data, _):
                var offset = record[1] << 8 | record[2];
                for (var i = 0; i < data.Length; i++) Store(_base + (_segmented ? offset + i & 0xFFFF : offset + i), data[i]);
                break;
            case (HexRecordType.EndOfFile, 0):
                _ended = true;
                break;
            case (HexRecordType.SegmentAddress or HexRecordType.LinearAddress, 2):
                _segmented = type == HexRecordType.SegmentAddress;
                _base = (long)(data[0] << 8 | data[1]) << (_segmented ? 4 : 16);
                break;
            case (HexRecordType.StartSegment or HexRecordType.StartLinear, 4):
                break; // A chip starts where its reset puts it.
            default:
                throw Error(type > HexRecordType.StartLinear
                    ? $"unknown record type {record[3]:X2}"
                    : $"a record of type {record[3]:X2} cannot hold {data.Length} bytes");
        }
    }

    private void Store(long address, byte value)
    {
        if (address >= _bytes.Length)
            throw Error($"byte address 0x{address:X4} is beyond the ROM, whose last byte is 0x{_bytes.Length - 1:X4}");
        if (_lineOf[address] != 0) throw Error($"byte address 0x{address:X4} overlaps line {_lineOf[address]}");
        (_bytes[address], _lineOf[address]) = (value, _line);
    }

    private Image ToImage()
    {
        var lastByte = _lineOf.AsSpan().LastIndexOfAnyExcept(0);
        if (lastByte < 0) throw Error("the image is empty: the file has no data");
        var image = shape.Blank(lastByte / shape.WordBytes + 1);
        for (var address = 0; address < image.Words.Length; address++)
        {
            var (low, high) = (address * shape.WordBytes, (address + 1) * shape.WordBytes - 1);
            _line = Math.Max(_lineOf[low], _lineOf[high]);
            if (_line == 0) continue;
            if (_lineOf[low] == 0 || _lineOf[high] == 0) throw Error($"only one byte of the word at 0x{address:X3} is given");
            var word = _bytes[low] | (high > low ? _bytes[high] << 8 : 0);
            if (word > shape.WordMask) throw Error(shape.WhyTooWide(address, word));
            (image.Words[address], image.Programmed[address]) = ((ushort)word, true);
        }
        return image;
    }

    private InputException Error(string cause) => new(name, _line, cause);
}
