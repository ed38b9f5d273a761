namespace Recompiler.Tests.Support;

/// <summary>Where the tests' files are.</summary>
internal static class Paths
{
    public static string Repository { get; } = FindRepository();

    public static string Sample(string relative) => Path.Combine(Repository, "tests", "Samples", relative);

    /// <summary>A path in the optional <c>../shared</c> folder. Skips the calling test when it is absent.</summary>
    public static string Shared(string relative)
    {
        var path = Path.GetFullPath(Path.Combine(Repository, "..", "shared", relative));
        Skip.IfNot(Path.Exists(path), $"../shared/{relative} is absent");
        return path;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Recompiler.sln"))) folder = folder.Parent;
        return folder.FullName;
    }
}
