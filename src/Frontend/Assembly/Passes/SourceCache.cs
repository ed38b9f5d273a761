using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>Finds, reads and cuts up each file once, for all passes.</summary>
internal sealed class SourceCache(Dialect dialect, ISourceFiles files, Budget budget)
{
    private readonly Dictionary<string, SourceLine[]> _lines = [];
    private readonly Dictionary<string, string?> _found = [];
    private readonly Dictionary<string, byte[]> _binaries = [];
    private long _bytes;

    public string? Find(string name, string includingFile)
    {
        var key = $"{includingFile}\n{name}";
        if (!_found.TryGetValue(key, out var path)) _found[key] = path = files.FindInclude(name, includingFile);
        return path;
    }

    public SourceLine[] Included(string path) => Including(() => Read(path));

    public byte[] IncludedBytes(string path) => _binaries.GetValueOrDefault(path) ?? (_binaries[path] = Including(() => ReadBytes(path)));

    public SourceLine[] Read(string path) =>
        _lines.GetValueOrDefault(path) ?? (_lines[path] = Tokenize(path, TextFile.Decode(ReadBytes(path), path)));

    private static T Including<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw new LineException($"cannot include {error.Message}");
        }
    }

    private byte[] ReadBytes(string path)
    {
        var bytes = files.Read(path);
        _bytes += bytes.Length;
        if (_bytes > Limits.IncludedBytes) throw new LimitException($"the included files hold more than {Limits.IncludedBytes >> 20} MB");
        return bytes;
    }

    private SourceLine[] Tokenize(string path, string text)
    {
        if (text.AsSpan().Count('\n') > Limits.AssembledLines) throw new InputException(path, $"more than {Limits.AssembledLines} lines");
        var lexer = new Lexer(dialect.Syntax);
        var texts = TextFile.Lines(text);
        var lines = new SourceLine[texts.Length];
        for (var i = 0; i < lines.Length; i++)
        {
            lines[i] = new(new(path, i + 1, texts[i]), dialect.Rewrite(lexer.Read(texts[i])));
            budget.Spend(1 + lines[i].Tokens.Length);
        }
        return lexer.OpenComment is { } line ? throw new InputException(path, line, "this comment has no closing */") : lines;
    }
}
