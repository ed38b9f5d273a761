namespace Recompiler.Waveforms;

/// <summary>The first occurrence of a fault in a capture, and how often it came. Line 0 stands for the whole file.</summary>
internal sealed record ReplayWarning(string Kind, string Message, long Line, Int128 Time)
{
    public long Count { get; set; } = 1;
}

/// <summary>Gathers warnings. Repeats are only counted, so that their memory does not grow with the capture.</summary>
internal sealed class ReplayWarnings(VcdReader reader)
{
    private readonly OrderedDictionary<(string Kind, int Subject), ReplayWarning> _warnings = [];

    public IReadOnlyList<ReplayWarning> All => _warnings.Values;

    /// <summary>Warnings of one kind and subject are repeats. The message is made only for the first.</summary>
    public void Add<T>(string kind, int subject, T details, Func<T, string> message)
    {
        if (_warnings.TryGetValue((kind, subject), out var earlier)) earlier.Count++;
        else _warnings.Add((kind, subject), new(kind, message(details), reader.Line, reader.Time));
    }

    public void Add(string kind, string message) => Add(kind, 0, message, static text => text);

    public void AddForFile(string kind, string message) => _warnings.Add((kind, 0), new(kind, message, 0, 0));
}
