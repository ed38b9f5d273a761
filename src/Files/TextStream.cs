using System.IO.Compression;

namespace Recompiler.Files;

/// <summary>A user's text file of any size, plain or gzipped, read once from start to end. It may be a pipe.</summary>
internal sealed class TextStream : Stream
{
    private const int BufferBytes = 1 << 16;

    private readonly Stream _source;
    private readonly string _name;
    private ReadOnlyMemory<byte> _start;

    private TextStream(Stream source, string name)
    {
        var start = new byte[BufferBytes];
        (_source, _name) = (source, name);
        _start = start.AsMemory(0, InputFile.Reading(name, () => source.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)));
    }

    public override bool CanRead => true;
    public override bool CanSeek => false;
    public override bool CanWrite => false;
    public override long Length => throw new NotSupportedException();
    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private ReadOnlySpan<byte> Start => _start.Span;

    public static TextReader Open(string path) => Open(InputFile.Open(path), path);

    /// <summary>
    /// The reader owns the source. Unlike <see cref="TextFile"/>, it leaves line ends and control characters as they are.
    /// </summary>
    public static TextReader Open(Stream source, string name)
    {
        try
        {
            var stream = new TextStream(source, name);
            if (stream.Start is [0x1F, 0x8B, ..]) stream = new TextStream(new GZipStream(stream, CompressionMode.Decompress), name);
            return new StreamReader(stream, TextFile.EncodingOf(stream.Start), detectEncodingFromByteOrderMarks: false, BufferBytes);
        }
        catch (InputException)
        {
            source.Dispose();
            throw;
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (_start.IsEmpty) return InputFile.Reading(_name, () => _source.Read(buffer, offset, count));
        var length = Math.Min(count, _start.Length);
        _start[..length].CopyTo(buffer.AsMemory(offset));
        _start = _start[length..];
        return length;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing) _source.Dispose();
        base.Dispose(disposing);
    }
}
