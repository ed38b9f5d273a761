namespace Recompiler.Cli;

/// <summary>How wide standard output is, and whether it can show more than ASCII.</summary>
internal sealed record Screen(int Columns, bool Unicode)
{
    public static Screen Usual { get; } = new(100, Unicode: true);

    public static Screen OfThisProcess()
    {
        var locale = Variable("LC_ALL") ?? Variable("LC_CTYPE") ?? Variable("LANG") ?? "";
        var legacy = locale is "C" or "POSIX" || locale.Contains('.') && !locale.Contains(".utf", StringComparison.OrdinalIgnoreCase);
        return new(!Console.IsOutputRedirected && Console.WindowWidth is > 0 and var columns ? columns : Usual.Columns, !legacy);
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
