using System.Text.RegularExpressions;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Docs;

/// <summary>The README or a page of the manual, by its path in the repository.</summary>
internal sealed partial class Page(string name)
{
    // Prose and fenced blocks take turns.
    private readonly string[] _parts = File.ReadAllText(Path.Combine(Paths.Repository, name)).Split("```");

    public static IEnumerable<Page> All => Directory.GetFiles(Path.Combine(Paths.Repository, "docs"), "*.md", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Paths.Repository, path)).Order().Prepend("README.md").Select(name => new Page(name));

    public string Name => name;

    public string Prose => string.Concat(_parts.Where((_, index) => index % 2 == 0));

    /// <summary>What the prose sets between backticks.</summary>
    public IEnumerable<string> Spans => Span.Matches(Prose).Select(match => match.Groups[1].Value.Replace("\\|", "|"));

    /// <summary>The headings as links name them.</summary>
    public IEnumerable<string> Anchors => Prose.Split('\n').Where(line => line.StartsWith('#'))
        .Select(line => NotInAnchor.Replace(line.TrimStart('#').Trim().ToLowerInvariant(), "").Replace(' ', '-'));

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Span { get; }

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor { get; }

    /// <summary>The fenced blocks that are marked with this language, or with none.</summary>
    public List<string> Blocks(string language = "") =>
    [
        .. _parts.Where((block, index) => index % 2 == 1 && block.StartsWith($"{language}\n", StringComparison.Ordinal))
            .Select(block => block[(language.Length + 1)..]),
    ];
}
