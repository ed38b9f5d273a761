using System.Globalization;

namespace Recompiler.Chips;

/// <summary>A mask option, or another choice made before power-on.</summary>
internal sealed class ChipOption(string name, string defaultValue, string description, string expected, Func<string, string?> normalize)
{
    public static ChipOption RamSeed { get; } =
        Number("ram-seed", 0, 0, int.MaxValue, "fills the RAM at power-on from this seed; 0 clears it");

    public string Name => name;
    public string Default => defaultValue;
    public string Description => description;

    /// <summary>The values it takes, in words.</summary>
    public string Expected => expected;

    /// <summary>Every value, where there are few.</summary>
    public IReadOnlyList<string> Choices { get; private init; } = [];

    /// <summary>Whether the value is a path. One in a device file is relative to that file.</summary>
    public bool NamesFile { get; init; }

    /// <summary>One of a few words. The first is the default.</summary>
    public static ChipOption Choice(string name, string description, params string[] choices) =>
        new(name, choices[0], description, string.Join(", ", choices),
            text => Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)))
        { Choices = choices };

    public static ChipOption Number(string name, long defaultValue, long min, long max, string description) =>
        new(name, $"{defaultValue}", description, $"a whole number from {min} to {max}",
            text => long.TryParse(text, NumberStyles.None, null, out var number) && number >= min && number <= max ? $"{number}" : null)
        { Choices = max - min < 16 ? [.. Enumerable.Range((int)min, (int)(max - min + 1)).Select(number => $"{number}")] : [] };

    /// <summary>The one spelling of a value, or null when the option does not take it.</summary>
    public string? Normalize(string text) => normalize(text.Trim());
}
