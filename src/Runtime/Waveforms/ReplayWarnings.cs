using System.Globalization;

namespace Recompiler.Waveforms;

/// <summary>The first occurrence of a fault in a capture, and how often it came.</summary>
internal sealed record ReplayWarning(string Kind, string Message, long Line, Int128 Time)
{
    public long Count { get; set; } = 1;
}

/// <summary>Gathers warnings. Repeats are only counted, so that their memory does not grow with the capture.</summary>
internal sealed class ReplayWarnings(VcdReader reader)
{
    private readonly OrderedDictionary<(string Kind, int Subject), ReplayWarning> _warnings = [];

    public IReadOnlyList<ReplayWarning> All => _warnings.Values;

    /// <summary>Femtoseconds in a unit that suits them.</summary>
    public static string Format(Int128 time)
    {
        var nanoseconds = (decimal)time / VcdReader.Nanosecond;
        var (number, unit) = nanoseconds switch
        {
            < 1e3m => (nanoseconds, "ns"),
            < 1e6m => (nanoseconds / 1e3m, "us"),
            < 1e9m => (nanoseconds / 1e6m, "ms"),
            _ => (nanoseconds / 1e9m, "s"),
        };
        return string.Create(CultureInfo.InvariantCulture, $"{number:0.######} {unit}");
    }

    /// <summary>Warnings of one kind and subject are repeats. The message is made only for the first.</summary>
    public void Add<T>(string kind, int subject, T details, Func<T, string> message)
    {
        if (_warnings.TryGetValue((kind, subject), out var earlier)) earlier.Count++;
        else _warnings.Add((kind, subject), new(kind, message(details), reader.Line, reader.Time));
    }

    public void Add(string kind, string message) => Add(kind, 0, message, static text => text);
}
