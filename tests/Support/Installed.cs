namespace Recompiler.Tests.Support;

/// <summary>Other programs that tests use where they are installed.</summary>
internal static class Installed
{
    /// <summary>The path of the first of these that is on the PATH. Skips the calling test when none is.</summary>
    public static string Program(params string[] names)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var path = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Skip.If(path is null, $"{names[0]} is not installed");
        return path;
    }

    /// <summary>What a program prints. It must succeed, and complain of nothing.</summary>
    public static string Run(string name, params string[] args)
    {
        using var process = Command.Start([Program(name), .. args]);
        var outcome = process.Finish();
        Assert.Equal((0, ""), (outcome.Status, outcome.Error));
        return outcome.Out;
    }
}
