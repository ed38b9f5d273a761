using System.CommandLine;

namespace Recompiler.Cli.Running;

/// <summary>Something more that <c>run</c> can write, with its flags: a snapshot, a picture, a recording.</summary>
internal abstract class RunExtra
{
    public abstract IEnumerable<Option> Options { get; }

    /// <summary>
    /// Checks its flags and prepares, calls <paramref name="run"/> once, and then writes. That call also returns after
    /// Ctrl+C, a strict fault or a failed expectation.
    /// </summary>
    public abstract void Around(ParseResult args, RunJob job, Action run);
}
