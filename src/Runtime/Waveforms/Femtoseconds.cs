using System.Globalization;

namespace Recompiler.Waveforms;

/// <summary>The unit of time of a capture: the finest that VCD has.</summary>
internal static class Femtoseconds
{
    public const long PerNanosecond = 1_000_000;
    public const long PerSecond = 1_000_000_000 * PerNanosecond;

    public static decimal ToSeconds(Int128 time) => (decimal)time / PerSecond;

    public static string Format(Int128 time)
    {
        var seconds = ToSeconds(time);
        var (number, unit) = seconds switch
        {
            < 1e-6m => (seconds * 1e9m, "ns"),
            < 1e-3m => (seconds * 1e6m, "us"),
            < 1 => (seconds * 1e3m, "ms"),
            _ => (seconds, "s"),
        };
        return string.Create(CultureInfo.InvariantCulture, $"{number:0.######} {unit}");
    }
}
