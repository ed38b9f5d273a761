using System.Globalization;
using Recompiler.Files;
using Recompiler.Fuzzing.Findings;

namespace Recompiler.Fuzzing.Campaigns;

/// <summary>A campaign's folder, laid out as AFL++'s. Its scripts are all the state, and each is written whole.</summary>
internal sealed class OutputFolder : IDisposable
{
    public const string Queue = "queue", Crashes = "crashes", Hangs = "hangs", Coverage = "coverage";
    private const string Extension = ".script", IdPrefix = "id_";

    private readonly FileStream _claim;
    private readonly Dictionary<string, int> _nextIds;

    public OutputFolder(string path)
    {
        if (string.IsNullOrWhiteSpace(path)) throw new InputException("the name of the output folder is empty");
        if (File.Exists(path)) throw new InputException(path, "the output folder's name is that of a file");
        Root = path;
        Stats = new StatsFiles(path);
        string[] parts = [Queue, Crashes, Hangs, Coverage];
        foreach (var part in parts) Change(path, () => Directory.CreateDirectory(Path.Join(path, part)));
        _nextIds = parts.ToDictionary(part => part, part => Scripts(path, part).Select(IdOf).DefaultIfEmpty(-1).Max() + 1);
        try
        {
            _claim = new FileStream(Path.Join(path, ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException)
        {
            throw new InputException(path, "another campaign is using this folder; give each its own, and merge them later");
        }
    }

    public string Root { get; }
    public StatsFiles Stats { get; }

    /// <summary>The scripts in a folder, by name; none if there is no such folder.</summary>
    public static string[] Scripts(params string[] folder) => !Directory.Exists(Path.Join(folder)) ? []
        : [.. Directory.GetFiles(Path.Join(folder)).Where(file => file.EndsWith(Extension, StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal)];

    /// <summary>Does something to a file or folder, and names it if that fails.</summary>
    public static void Change(string path, Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (FileError.Cause(error) is { } cause)
        {
            throw new InputException(path, $"cannot be written: {cause}");
        }
    }

    /// <summary>The inputs of a campaign, without any that a power cut left empty.</summary>
    public static IEnumerable<string> QueueOf(string folder) => Scripts(folder, Queue).Where(path => new FileInfo(path).Length > 0);

    public string NewQueuePath() => NewPath(Queue, "");

    /// <summary>Writes a finding under a new name, or over an earlier form of it. Returns the path.</summary>
    public string Save(Finding finding, string? path)
    {
        var symptom = finding.Symptom;
        path ??= NewPath(symptom.IsHang ? Hangs : Crashes,
            symptom.Kind == Symptom.Assertion ? $"_{symptom.Kind}_{symptom.Place + 1}" : $"_{symptom.Kind}_0x{symptom.Place:X3}");
        AtomicFile.Write(path, finding.Script);
        return path;
    }

    public void Dispose() => _claim.Dispose();

    private static int IdOf(string path) => Path.GetFileNameWithoutExtension(path).Split('_') is ["id", var digits, ..]
        && int.TryParse(digits, NumberStyles.None, null, out var id) && id < int.MaxValue / 2 ? id : -1;

    private string NewPath(string part, string suffix)
    {
        lock (_nextIds) return Path.Join(Root, part, $"{IdPrefix}{_nextIds[part]++:D6}{suffix}{Extension}");
    }
}
