namespace Recompiler.Scripts;

/// <summary>The firmware and the options that the user gave, as the first lines of a script that can lie in any folder.</summary>
internal sealed record ScriptHeader(string Name, IReadOnlyList<KeyValuePair<string, string>> Options)
{
    /// <summary><paramref name="firmware"/> is what they loaded.</summary>
    public IEnumerable<string> Lines(Firmware firmware) =>
    [
        $"version {Script.Version}",
        $"firmware {(Firmware.NamesNoFile(Name) ? Name : Located(Name))} {Script.HashPrefix}{firmware.Hash}",
        $"chip {firmware.ChipName}",
        .. Options.Select(option => $"option {option.Key}={(Script.NamesFile(option) ? Located(option.Value) : option.Value)}"),
    ];

    private static string Located(string path) => Path.GetFullPath(path) is var full && full.Contains('#') ? $"\"{full}\"" : full;
}
