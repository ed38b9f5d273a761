using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using Recompiler.Files;

namespace Recompiler.Fuzzing.Traces;

/// <summary>Reads a trace, plain or gzipped.</summary>
internal sealed class TraceReader
{
    private readonly Trace _trace;
    private int _line;
    private bool _hasSureHeader;

    private TraceReader(string path) => _trace = new(path);

    public static Trace Read(string path) => Parse(InputFile.ReadBytes(path, Limits.TraceBytes), path);

    public static Trace Parse(byte[] content, string path)
    {
        var reader = new TraceReader(path);
        var text = TextFile.Decode(content is [0x1F, 0x8B, ..] ? Unpack(content, path) : content, path).AsSpan();
        foreach (var line in text.Split('\n')) reader.ReadLine(text[line].Trim());
        return reader._trace.Lines.Count > 0 ? reader._trace : throw new InputException(path, "the trace is empty: it has no instruction");
    }

    private static byte[] Unpack(byte[] content, string path)
    {
        try
        {
            using var stream = new GZipStream(new MemoryStream(content), CompressionMode.Decompress);
            var unpacked = InputFile.ReadBytes(stream, path, Limits.TraceBytes);

            // The stream ends quietly where a file is cut short. A whole file ends with the length of its last part.
            if (content.Length > 4 && BinaryPrimitives.ReadUInt32LittleEndian(content.AsSpan(^4)) <= unpacked.Length) return unpacked;
            throw new InputException(path, "the gzip file is cut short");
        }
        catch (InvalidDataException)
        {
            throw new InputException(path, "the gzip file is corrupt");
        }
    }

    private static string[] Words(ReadOnlySpan<char> text) =>
        text.ToString().ToLowerInvariant().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private void ReadLine(ReadOnlySpan<char> line)
    {
        _line++;
        if (line.Length > Limits.TraceLineCharacters) throw Error($"the line is longer than {Limits.TraceLineCharacters} characters");
        if (line.IndexOf('#') is >= 0 and var comment)
        {
            if (comment == 0 && _trace.Lines.Count == 0) ReadHeader(Words(line[1..]));
            line = line[..comment];
        }

        switch (Words(line))
        {
            case []: break;
            case ["in", var clock, var port, var value]: _trace.Inputs.Add(new(_line, InputClock(clock), port, Hex(value, port))); break;
            case ["in", ..]: throw Error("expected 'in CLOCK NAME VALUE'");
            case ["ram", var row, var digits] when digits.Length % TraceRamRow.Length == 0: ReadRam(row, digits); break;
            case ["ram", ..]: throw Error($"expected 'ram ROW DIGITS', with the digits of {TraceRamRow.Length} cells");
            case ["lcd", .. var segments]:
                _trace.Lcd = _trace.Lcd is null ? new(_line, segments) : throw Error("a trace has only one 'lcd' line");
                break;
            case ["end", .. var values]:
                ReadRow(values);
                _trace.HasEnd = true;
                break;
            case var values: ReadRow(values); break;
        }
    }

    // Other comments may stand around the header, and are told from it by having no clock or PC among their words.
    private void ReadHeader(string[] words)
    {
        if (words is ["chip", var chip, .. var rest])
        {
            (_trace.ChipName, _trace.Machine) = (chip, rest is ["machine", var machine, ..] ? machine : null);
        }
        else if (words.Length > 0)
        {
            var isSure = words.Intersect([TraceColumn.Clock, "pc"]).Any() && words.All(name => name.All(char.IsAsciiLetterOrDigit));
            if (isSure || !_hasSureHeader) (_trace.Columns, _trace.HeaderLine, _hasSureHeader) = (words, _line, isSure);
        }
    }

    private void ReadRow(string[] values)
    {
        var columns = _trace.Columns;
        if (columns.Length == 0) throw Error("this is no trace: a header such as '# clk pc op a' must name the columns first");
        if (_trace.HasFinalState) throw Error("an instruction follows the final state");
        if (values.Length != columns.Length)
            throw Error($"the line has {values.Length} values, and the header on line {_trace.HeaderLine} names {columns.Length} columns");
        for (var index = 0; index < values.Length; index++)
            _trace.Values.Add(columns[index] == TraceColumn.Clock ? Clock(values[index]) : Hex(values[index], columns[index]));
        _trace.Lines.Add(_line);
    }

    private void ReadRam(string row, string digits)
    {
        long[] cells = [.. digits.Chunk(digits.Length / TraceRamRow.Length).Select(cell => Hex(new string(cell), "ram"))];
        _trace.Ram.Add(new(_line, (int)Math.Min(Hex(row, "the row"), int.MaxValue), cells));
    }

    private long Clock(string text) => long.TryParse(text, NumberStyles.None, null, out var clock) && clock <= Limits.TraceClocks
        ? clock
        : throw Error($"the clock must be a decimal number up to {Limits.TraceClocks}, not {TextFile.Quote(text)}");

    // An input may change within a clock, which matters to a chip that is faster than the crystal.
    private decimal InputClock(string text) =>
        text.Contains('.') && decimal.TryParse(text, NumberStyles.AllowDecimalPoint, null, out var clock) && clock <= Limits.TraceClocks
            ? clock
            : Clock(text);

    private long Hex(string text, string what) =>
        long.TryParse(text.AsSpan(text is ['0', 'x', ..] ? 2 : 0), NumberStyles.AllowHexSpecifier, null, out var value) && value >= 0
            ? value
            : throw Error($"expected a hexadecimal number for {TextFile.Quote(what)}, found {TextFile.Quote(text)}");

    private InputException Error(string cause) => new(_trace.Path, _line, cause);
}
