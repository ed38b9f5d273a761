using System.Collections.Concurrent;
using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>Where a source and its includes come from.</summary>
internal interface ISourceFiles
{
    /// <summary>Throws an <see cref="InputException"/> when the file cannot be read.</summary>
    byte[] Read(string path);

    /// <summary>The path of the file that an include directive means, or null.</summary>
    string? FindInclude(string name, string includingFile);
}

/// <summary>Finds includes as sources written on Windows name them: backslashes, any letter case, folders of another machine.</summary>
internal abstract class SourceFiles(IEnumerable<string> includeFolders) : ISourceFiles
{
    // A folder is listed once, however many includes are looked for in it.
    private readonly ConcurrentDictionary<string, ILookup<string, string>> _listings = [];

    public abstract byte[] Read(string path);

    public string? FindInclude(string name, string includingFile)
    {
        string[] folders = [Path.GetDirectoryName(includingFile) ?? "", .. includeFolders];
        foreach (var reading in TextFile.OtherReadings(name).Prepend(name))
        {
            var path = reading.Replace('\\', '/');
            var isAbsolute = path is ['/', ..] or [_, ':', ..];
            if (isAbsolute && IsFile(path)) return path;
            var parts = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
            if (parts.Length > 0 && ((isAbsolute ? null : Search(folders, parts)) ?? Search(folders, parts[^1..])) is { } found)
                return found;
        }
        return null;
    }

    protected abstract bool IsFile(string path);

    /// <summary>The names of the files and folders in a folder; none if it is missing. The empty path is the current folder.</summary>
    protected abstract IEnumerable<string> Entries(string folder);

    /// <summary>The folder above, written as briefly as it can be, so that one file keeps one name.</summary>
    protected virtual string Parent(string folder) =>
        Path.GetFileName(folder) is "" or "." or ".." ? Path.Join(folder, "..") : Path.GetDirectoryName(folder)!;

    private string? Search(string[] folders, string[] parts)
    {
        foreach (var folder in folders)
        {
            string? path = Path.TrimEndingDirectorySeparator(folder);
            for (var i = 0; i < parts.Length && path is not null; i++) path = Step(path, parts[i]);
            if (path is not null && IsFile(path)) return path;
        }
        return null;
    }

    private string? Step(string folder, string name)
    {
        if (name == ".") return folder;
        if (name == "..") return Parent(folder);
        if (IsFile(Path.Join(folder, name))) return Path.Join(folder, name);
        var matches = _listings.GetOrAdd(folder, path => Entries(path).ToLookup(entry => entry, StringComparer.OrdinalIgnoreCase))[name];
        return matches.Any() ? Path.Join(folder, matches.Contains(name) ? name : matches.Min(StringComparer.Ordinal)) : null;
    }
}

/// <summary>Files on disk. An include is looked for beside the file that names it, then in each include folder.</summary>
internal sealed class DiskFiles(params IEnumerable<string> includeFolders) : SourceFiles(includeFolders)
{
    public override byte[] Read(string path) => InputFile.ReadBytes(path, Limits.SourceBytes);

    protected override bool IsFile(string path) => File.Exists(path);

    // Above a link is the folder that holds its target.
    protected override string Parent(string folder) => base.Parent(
        Directory.Exists(folder) && new DirectoryInfo(folder).ResolveLinkTarget(returnFinalTarget: true) is { } target
            ? target.FullName
            : folder);

    protected override IEnumerable<string> Entries(string folder)
    {
        try
        {
            return Array.ConvertAll(Directory.GetFileSystemEntries(folder.Length == 0 ? "." : folder), path => Path.GetFileName(path));
        }
        catch (Exception error) when (FileError.Cause(error) is not null)
        {
            return [];
        }
    }
}

/// <summary>Files in memory, by relative paths with forward slashes.</summary>
internal sealed class MemoryFiles(IReadOnlyDictionary<string, byte[]> files) : SourceFiles([])
{
    public override byte[] Read(string path) => files.GetValueOrDefault(Key(path)) ?? throw new InputException(path, "no such file");

    protected override bool IsFile(string path) => files.ContainsKey(Key(path));

    protected override IEnumerable<string> Entries(string folder)
    {
        var prefix = folder.Length == 0 ? "" : Key(folder) + "/";
        return files.Keys.Where(path => path.StartsWith(prefix, StringComparison.Ordinal))
            .Select(path => path[prefix.Length..].Split('/')[0]);
    }

    private static string Key(string path) => path.Replace('\\', '/');
}
