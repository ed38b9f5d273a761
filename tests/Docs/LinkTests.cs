using System.Text.RegularExpressions;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Docs;

public sealed partial class LinkTests
{
    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link { get; }

    // A word in capitals stands for any name.
    [GeneratedRegex(@"^(?!.*/[A-Z]+\b)(src|tests|bench|docs|firmware|tools|\.ci)/[\w./-]*$")]
    private static partial Regex RepositoryPath { get; }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_and_every_page_is_linked_to()
    {
        var links = (
            from page in Page.All
            from link in Link.Matches(page.Prose)
            let file = link.Groups[1].Length == 0 ? page.Name : Path.Join(Path.GetDirectoryName(page.Name), link.Groups[1].Value)
            select (Page: page.Name, File: Path.GetFullPath(file, Paths.Repository), Anchor: link.Groups[2].Value)).ToList();

        Assert.All(links, link => Assert.True(Path.Exists(link.File)));
        Assert.All(links.Where(link => link.Anchor != ""), link => Assert.Contains(link.Anchor, new Page(link.File).Anchors));
        Assert.Empty(Page.All.Skip(1).Select(page => Path.Combine(Paths.Repository, page.Name)).Except(links.Select(link => link.File)));
    }

    [Fact]
    public void Every_path_in_the_repository_that_a_page_names_exists()
    {
        var paths = Page.All.SelectMany(page => page.Spans).Where(span => RepositoryPath.IsMatch(span)).ToList();
        Assert.NotEmpty(paths);
        Assert.All(paths, path => Assert.True(Path.Exists(Path.Combine(Paths.Repository, path))));
    }
}
