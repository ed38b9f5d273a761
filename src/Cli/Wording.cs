namespace Recompiler.Cli;

internal static class Wording
{
    /// <summary>A time as people read it: <c>1h2.5s</c>, to the microsecond. The exact one is the count of clocks.</summary>
    public static string Readable(this Duration time)
    {
        var minutes = Duration.FromSeconds(time.Clocks / Chips.Chip.ClocksPerSecond / 60 * 60);
        var seconds = (time - minutes).TotalSeconds;
        return seconds == 0 ? $"{time}" : $"{(minutes == Duration.Zero ? "" : minutes)}{seconds:0.######}s";
    }

    public static IEnumerable<string> Wrap(IEnumerable<string> words, int columns)
    {
        var line = "";
        foreach (var word in words)
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > columns)
            {
                yield return line;
                line = "";
            }
            line = line.Length == 0 ? word : $"{line} {word}";
        }
        yield return line;
    }
}
