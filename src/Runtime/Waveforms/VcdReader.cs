using System.Globalization;
using Recompiler.Files;

namespace Recompiler.Waveforms;

internal enum Level : byte { Unknown, Low, High, Floating }

/// <summary>One bit of a signal that a <see cref="VcdReader"/> follows.</summary>
internal sealed class VcdProbe(string path, int fromRight)
{
    public string Path => path;
    public int FromRight => fromRight;
    public Level Level { get; set; }
}

/// <summary>Reads a value change dump (IEEE 1364) a moment at a time, and keeps nothing but the levels that were asked for.</summary>
internal sealed class VcdReader
{
    private static readonly Int128 LastTime = (Int128)Limits.WaveformYears * Duration.SecondsPerYear * Femtoseconds.PerSecond;

    private readonly VcdWords _words;
    private readonly Dictionary<string, List<VcdProbe>?> _probes = [];
    private readonly Dictionary<string, List<VcdProbe>?>.AlternateLookup<ReadOnlySpan<char>> _probesByCode;
    private char[] _vector = new char[64];
    private Int128? _timeAhead = 0;

    public VcdReader(TextReader text, string name)
    {
        (Name, _words) = (name, new VcdWords(text, name));
        Header = new VcdHeader(_words);
        foreach (var code in Header.Codes) _probes[code] = null;
        _probesByCode = _probes.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    public string Name { get; }
    public VcdHeader Header { get; }

    /// <summary>In femtoseconds.</summary>
    public Int128 Time { get; private set; }

    /// <summary>The line of the last change to a probe.</summary>
    public long Line { get; private set; }

    public VcdProbe Follow(VcdVariable variable, int index)
    {
        var probe = new VcdProbe(
            variable.IsBit ? variable.Path : $"{variable.Scope.Prefix}{variable.Name}[{index}]", Math.Abs(index - variable.Right));
        (_probes[variable.Code] ??= []).Add(probe);
        return probe;
    }

    /// <summary>Takes all the changes of the next moment. False at the end of the file.</summary>
    public bool Next()
    {
        if (_timeAhead is not { } now) return false;
        (Time, _timeAhead) = (now, null);
        while (_words.Next() is { IsEmpty: false } word)
        {
            switch (word[0])
            {
                case '#':
                    var time = ReadTime(word);
                    if (time < now) throw _words.Error($"time goes backwards at {TextFile.Quote(word)}");
                    if (time == now) break;
                    _timeAhead = time;
                    return true;
                case '$':
                    // The $dump sections only bracket ordinary changes.
                    if (!word.StartsWith("$dump", StringComparison.OrdinalIgnoreCase)
                        && !word.Equals("$end", StringComparison.OrdinalIgnoreCase))
                        VcdHeader.Skip(_words, word.ToString());
                    break;
                case 'b' or 'B':
                    if (word.Length > _vector.Length) _vector = new char[word.Length * 2];
                    word.CopyTo(_vector);
                    Change(_vector.AsSpan(1, word.Length - 1), _words.Next());
                    break;
                case 'r' or 'R' or 's' or 'S':
                    _words.Next();
                    break;
                default:
                    if (LevelOf(word[0]) is null) throw _words.Error($"expected a time or a change of value, not {TextFile.Quote(word)}");
                    _vector[0] = word[0];
                    Change(_vector.AsSpan(0, 1), word.Length > 1 ? word[1..] : _words.Next());
                    break;
            }
        }
        return true;
    }

    // L, H, U, W and - are VHDL's.
    private static Level? LevelOf(char value) => value switch
    {
        '0' or 'l' or 'L' => Level.Low,
        '1' or 'h' or 'H' => Level.High,
        'z' or 'Z' => Level.Floating,
        'x' or 'X' or 'u' or 'U' or 'w' or 'W' or '-' => Level.Unknown,
        _ => null,
    };

    private Int128 ReadTime(ReadOnlySpan<char> word)
    {
        var step = Header.Step ?? Femtoseconds.PerNanosecond;
        Int128 time;
        if (long.TryParse(word[1..], NumberStyles.None, null, out var whole)) time = (Int128)whole * step;
        else if (decimal.TryParse(word[1..], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var steps))
            time = (double)steps * step > (double)LastTime ? Int128.MaxValue : (Int128)(steps * step);
        else throw _words.Error($"{TextFile.Quote(word)} is not a time");
        return time <= LastTime
            ? time
            : throw _words.Error($"the time {TextFile.Quote(word)} is beyond the limit of {Limits.WaveformYears} years");
    }

    private void Change(ReadOnlySpan<char> value, ReadOnlySpan<char> code)
    {
        if (code.IsEmpty) throw _words.Error("the file ends in the middle of a change of value");
        if (!_probesByCode.TryGetValue(code, out var probes)) throw _words.Error($"no $var declares the code {TextFile.Quote(code)}");
        if (probes is null) return;
        if (value.IsEmpty) throw _words.Error("a vector's value has no digits");
        Line = _words.Line;
        foreach (var probe in probes)
        {
            // A short vector is filled from the left with 0, or with its x or z.
            var digit = probe.FromRight < value.Length ? value[^(probe.FromRight + 1)] : value[0] == '1' ? '0' : value[0];
            probe.Level = LevelOf(digit) ?? throw _words.Error($"{TextFile.Quote(value)} is not a value of {TextFile.Quote(probe.Path)}");
        }
    }
}
