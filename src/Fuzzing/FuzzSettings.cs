namespace Recompiler.Fuzzing;

/// <summary>How a script's header names the firmware: a built-in device or a full path, and the options that were given.</summary>
internal sealed record FirmwareSource(string Name, IReadOnlyList<KeyValuePair<string, string>> Options)
{
    public static FirmwareSource Of(string name, IEnumerable<KeyValuePair<string, string>> options, Firmware firmware)
    {
        var isBuiltIn = Firmware.BuiltIn.Append(Firmware.None).Contains(name, StringComparer.OrdinalIgnoreCase);
        return new(isBuiltIn ? name : Path.GetFullPath(name), [.. options.Select(WithFullPath)]);

        KeyValuePair<string, string> WithFullPath(KeyValuePair<string, string> given) =>
            firmware.Chip.Model.Options.Any(option => option.NamesFile && option.Name.Equals(given.Key, StringComparison.OrdinalIgnoreCase))
                ? new(given.Key, Path.GetFullPath(given.Value))
                : given;
    }
}

/// <summary>What a user can ask of a campaign. docs/fuzzing.md explains each.</summary>
internal sealed record FuzzSettings(FirmwareSource Source)
{
    public long Seed { get; init; } = 1;
    public int Jobs { get; init; } = 1;
    public TimeSpan? Time { get; init; }
    public long? Executions { get; init; }
    public int? MostFindings { get; init; }
    public IReadOnlyList<string> Keys { get; init; } = [];
    public IReadOnlyList<string> Assertions { get; init; } = [];
    public IReadOnlyList<string> Ignored { get; init; } = [];
    public Duration AwakeLimit { get; init; } = Duration.FromSeconds(120);
    public Duration Horizon { get; init; } = Duration.Parse("128y");
    public bool RandomRam { get; init; }

    /// <summary>Plays random gestures from power-on and learns nothing from them, to show what guidance is worth.</summary>
    public bool Blind { get; init; }
}
