using Recompiler.Tests.Support;

namespace Recompiler.Tests.Docs;

internal static class Page
{
    /// <summary>The fenced blocks of a page in docs/ that are marked with this language, or with none.</summary>
    public static List<string> Blocks(string page, string language = "") =>
    [
        .. File.ReadAllText(Path.Combine(Paths.Repository, "docs", page)).Split("```").Where((_, index) => index % 2 == 1)
            .Where(block => block.StartsWith($"{language}\n", StringComparison.Ordinal)).Select(block => block[(language.Length + 1)..]),
    ];
}
