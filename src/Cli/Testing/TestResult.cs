namespace Recompiler.Cli.Testing;

internal enum Verdict
{
    Passed,
    Failed,
    BadInput,
    Interrupted,
}

/// <summary>How one script went. It keeps no machine, so that many scripts take little memory.</summary>
internal sealed record TestResult(string Path, Verdict Verdict, string Message)
{
    /// <summary>The columns to the left of the details.</summary>
    public const int Indent = 6;

    /// <summary>For a failure, the simulated time and the LCD.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
    public long Checks { get; init; }
    public Duration Time { get; init; }
    public TimeSpan HostTime { get; init; }
}
