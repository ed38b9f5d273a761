namespace Recompiler.Cli;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>A failed expectation, a finding, a divergence or a strict fault.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>A bug in this program, as sysexits.h numbers it.</summary>
    public const int InternalError = 70;

    /// <summary>As shells report Ctrl+C.</summary>
    public const int Interrupted = 130;
}
