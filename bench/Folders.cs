namespace Recompiler.Bench;

internal static class Folders
{
    /// <summary>The build puts this program in artifacts/bin/Bench/release.</summary>
    public static string Repository { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    public static string Scratch { get; } = Directory.CreateDirectory(Path.Combine(Repository, "artifacts", "bench")).FullName;

    public static string Shared(string relative) => Path.GetFullPath(Path.Combine(Repository, "..", "shared", relative));
}
