using System.ComponentModel;
using System.Diagnostics;

namespace Recompiler.Bench;

internal sealed record ChildProcess(string Output, double Seconds, long PeakBytes)
{
    /// <summary>
    /// Runs a program to its end. Null if it is not installed or fails. Watching its memory slows the measurement of its time.
    /// </summary>
    public static ChildProcess? Run(string program, string[] arguments, bool watchMemory = false)
    {
        try
        {
            var clock = Stopwatch.StartNew();
            using var process =
                Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var (output, errors, peak) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync(), 0L);
            while (!process.WaitForExit(watchMemory ? 5 : -1)) peak = Math.Max(peak, PeakOf(process));
            var seconds = clock.Elapsed.TotalSeconds;
            if (process.ExitCode == 0) return new(output.Result, seconds, peak);
            Console.Error.WriteLine($"{program} failed: {errors.Result}{output.Result}");
        }
        catch (Win32Exception)
        {
            Console.Error.WriteLine($"{program} is not installed");
        }
        return null;
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended a moment ago.
            return 0;
        }
    }
}
