using Recompiler.Files;

namespace Recompiler.Waveforms;

/// <summary>The words of a VCD file, read through one buffer. A word is valid until the next is read.</summary>
internal sealed class VcdWords(TextReader text, string name)
{
    private char[] _buffer = new char[1 << 14];
    private int _next, _end;
    private long _lineAhead = 1;
    private bool _afterReturn;

    /// <summary>The line of the last word.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>Empty at the end of the file.</summary>
    public ReadOnlySpan<char> Next()
    {
        for (; (_next < _end || Refill(_next)) && IsSpace(_buffer[_next]); _next++)
        {
            var space = _buffer[_next];
            if (space == '\r' || space == '\n' && !_afterReturn) _lineAhead++;
            _afterReturn = space == '\r';
        }
        if (_next == _end) return [];

        (Line, _afterReturn) = (_lineAhead, false);
        var length = 0;
        for (; (_next < _end || Refill(_next - length)) && !IsSpace(_buffer[_next]); _next++)
        {
            if (_buffer[_next] < ' ') throw Error("this is not a VCD file: it holds binary data");
            if (++length == Limits.WaveformWordCharacters) throw Error($"a word is too long: the limit is {length} characters");
        }
        return _buffer.AsSpan(_next - length, length);
    }

    public InputException Error(string cause) => new($"{name}:{Line}: {cause}");

    // Ctrl-Z ends a DOS file, and a byte-order mark is left wherever files were joined.
    private static bool IsSpace(char c) => c is <= ' ' or > '~' && (char.IsWhiteSpace(c) || c is '\u001A' or '\uFEFF' or '\u200B');

    private bool Refill(int keepFrom)
    {
        var kept = _end - keepFrom;
        if (kept == _buffer.Length) Array.Resize(ref _buffer, kept * 2);
        Array.Copy(_buffer, keepFrom, _buffer, 0, kept);
        (_next, _end) = (kept, kept + text.Read(_buffer, kept, _buffer.Length - kept));
        return _end > kept;
    }
}
