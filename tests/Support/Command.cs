using System.Diagnostics;
using Recompiler.Cli;

namespace Recompiler.Tests.Support;

/// <summary>Runs the <c>recompiler</c> command as a process of its own, for what <see cref="Shell"/> cannot show.</summary>
internal static class Command
{
    public static string[] Line(params string[] args) => ["dotnet", typeof(CommandLine).Assembly.Location, .. args];

    public static Process Start(string[] line) =>
        Process.Start(new ProcessStartInfo(line[0], line[1..]) { RedirectStandardOutput = true, RedirectStandardError = true });

    public static Outcome Finish(this Process process)
    {
        var (error, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }
}
