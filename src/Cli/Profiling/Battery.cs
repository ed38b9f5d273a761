using System.Globalization;
using Recompiler.Chips;
using Recompiler.Files;

namespace Recompiler.Cli.Profiling;

/// <summary>A cell by its usual nominal capacity. Makers differ by a tenth or so.</summary>
internal sealed record Battery(string Name, double MilliampHours)
{
    public static IReadOnlyList<Battery> Known { get; } =
    [
        new("CR2032", 225), new("CR2025", 165), new("CR2016", 90), new("CR1620", 75), new("CR1220", 38),
        new("SR44", 160), new("SR41", 42), new("SR626", 28), new("LR44", 120), new("AAA", 1100), new("AA", 2600),
    ];

    public static Battery Parse(string text) =>
        Known.FirstOrDefault(cell => cell.Name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? (Quantity(text, ("mAh", 1), ("Ah", 1000)) is > 0 and var capacity ? new("a cell", capacity) : throw new InputException(
            $"{TextFile.Quote(text)} is no capacity, such as 40mAh, and none of {string.Join(", ", Known.Select(cell => cell.Name))}"));

    /// <summary>The loads, with the currents that the user gives as <c>NAME=CURRENT</c> in place of the datasheet's.</summary>
    public static Load[] WithCurrents(Load[] loads, IEnumerable<string> settings)
    {
        foreach (var setting in settings)
        {
            var parts = setting.Split('=', 2, StringSplitOptions.TrimEntries);
            var index = Array.FindIndex(loads, load => load.Name.Equals(parts[0], StringComparison.OrdinalIgnoreCase));
            if (index < 0 || parts.Length < 2)
                throw new InputException($"write NAME=CURRENT, where NAME is one of {string.Join(", ", loads.Select(load => load.Name))}");
            var microamps = Quantity(parts[1], ("nA", 0.001), ("uA", 1), ("\u00B5A", 1), ("\u03BCA", 1), ("mA", 1000))
                ?? throw new InputException($"{TextFile.Quote(parts[1])} is no current, such as 800nA, 2.5uA or 1mA");
            loads[index] = loads[index] with { Microamps = microamps, Source = "given" };
        }
        return loads;
    }

    /// <summary>Null where nothing drains it.</summary>
    public double? DaysAt(double microamps) => microamps > 1e-9 ? MilliampHours * 1000 / microamps / 24 : null;

    private static double? Quantity(string text, params ReadOnlySpan<(string Unit, double Scale)> units)
    {
        foreach (var (unit, scale) in units)
        {
            if (text.Trim() is var trimmed && trimmed.EndsWith(unit, StringComparison.OrdinalIgnoreCase)
                && double.TryParse(trimmed[..^unit.Length].Trim(), NumberStyles.AllowDecimalPoint, null, out var number)
                && number is >= 0 and < 1e9)
            {
                return number * scale;
            }
        }
        return null;
    }
}
