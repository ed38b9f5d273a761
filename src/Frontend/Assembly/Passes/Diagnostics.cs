using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>The errors and messages of one pass. Only those of the last pass are shown.</summary>
internal sealed class Diagnostics(SourceLocation start)
{
    private readonly List<Error> _errors = [];
    private readonly HashSet<string> _seen = [];
    private readonly List<string> _certain = [];
    private readonly string _file = start.File;
    private int _rejected;
    private bool _fileMissing;

    /// <summary>The line being assembled.</summary>
    public SourceLocation Location { get; private set; } = start;

    /// <summary>How many lines have been assembled, which puts errors found late in their place.</summary>
    public int Step { get; private set; }

    public List<string> Notes { get; } = [];
    public bool HasErrors => _errors.Count > 0;

    /// <summary>Whether the list is full, so that no effort should go into a new message.</summary>
    public bool IsFull => _errors.Count > Limits.AssemblerErrors;

    public void Enter(SourceLocation location) => (Location, Step) = (location, Step + 1);

    public void Note(string text) => Notes.Add(Describe(Location, text));

    /// <summary>An error that a later pass, knowing more, may not find.</summary>
    public void Report(string cause) => Report(Location, Step, cause);

    public void Report(SourceLocation location, int step, string cause) => Report(location, step, cause, null);

    /// <summary>An unknown name. The suggestion is costly, so it is made only if the error is shown.</summary>
    public void ReportUnknown(string cause, string name, Func<IEnumerable<string>> known) =>
        Report(Location, Step, cause, () => Suggestion.For(name, known().Take(Limits.SuggestedNames)));

    /// <summary>An error that no later pass can mend.</summary>
    public void Reject(string cause)
    {
        if (++_rejected > Limits.AssemblerErrors) throw new LimitException($"more than {Limits.AssemblerErrors} errors; stopped here");
        _certain.Add(Describe(Location, cause));
        Add(new(Location, Step, cause, null));
    }

    /// <summary>Without an included file, unknown names and most of the errors below it would only bury the real one.</summary>
    public void MissFile()
    {
        _fileMissing = true;
        _errors.RemoveAll(error => error.Hint is not null);
    }

    public InputException ToException()
    {
        var lines = _errors.OrderBy(error => error.Step).Take(Limits.AssemblerErrors)
            .Select(error => Describe(error.Location, error.Cause + error.Hint?.Invoke()));
        return new(string.Join('\n', IsFull ? lines.Append($"{_file}: only the first {Limits.AssemblerErrors} errors are shown") : lines));
    }

    /// <summary>For a pass that did not finish, where a name may be unknown only because its line was never reached.</summary>
    public InputException ToException(LimitException stop) =>
        new(string.Join('\n', _certain.Distinct().Append(Describe(Location, stop.Message))));

    private void Report(SourceLocation location, int step, string cause, Func<string>? hint)
    {
        if (!_fileMissing) Add(new(location, step, cause, hint));
    }

    private void Add(Error error)
    {
        if (!IsFull && _seen.Add(Describe(error.Location, error.Cause))) _errors.Add(error);
    }

    private static string Describe(SourceLocation location, string cause)
    {
        var calls = location.CalledFrom switch
        {
            null => "",
            { CalledFrom: null } call => $" (in the macro called at {call})",
            var call => $" (in the macro called at {call}, from {call.Outermost})",
        };
        return TextFile.Printable($"{location}: {cause}{calls}");
    }

    private sealed record Error(SourceLocation Location, int Step, string Cause, Func<string>? Hint);
}
