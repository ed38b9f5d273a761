using System.ComponentModel;
using System.Diagnostics;
using Recompiler.Files;

namespace Recompiler.Fuzzing.Mame;

/// <summary>The MAME that is installed. It runs with no window, no sound and none of the user's settings.</summary>
internal sealed class MameProgram
{
    /// <summary>Other versions name their state and time the wake-up differently.</summary>
    public const string Version = "0.251";

    private const string Variable = "MAME";

    private readonly string _path;

    private MameProgram(string path) => _path = path;

    /// <summary>The program of that name, or the one that the environment names, or else <c>mame</c>; null if there is none.</summary>
    public static string? Locate(string? name = null)
    {
        name ??= Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named ? named : "mame";
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] folders = Path.GetFileName(name) == name ? [.. path, "/usr/games"] : [""];
        return folders.SelectMany(folder => new[] { Path.Combine(folder, name), Path.Combine(folder, $"{name}.exe") })
            .Where(File.Exists).Select(Path.GetFullPath).FirstOrDefault();
    }

    public static MameProgram Find(string? name, CancellationToken interruption)
    {
        var mame = new MameProgram(Locate(name) ?? throw new InputException(
            $"MAME was not found: install MAME {Version}, or name its program with --mame or in ${Variable}"));
        var said = mame.Run(["-version"], Path.GetTempPath(), interruption).Trim();
        return said.Split(' ', '\n', '\r')[0] == Version
            ? mame
            : throw new InputException(
                mame._path,
                $"this is not MAME {Version}: it says {TextFile.Quote(said)}, and other versions name and time their state differently; "
                + $"name another program with --mame or in ${Variable}");
    }

    /// <summary>Returns what it printed: its standard output, or else its errors.</summary>
    public string Run(IEnumerable<string> arguments, string folder, CancellationToken interruption)
    {
        var start = new ProcessStartInfo(_path, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["SDL_VIDEODRIVER"] = "dummy", ["SDL_AUDIODRIVER"] = "dummy" },
        };
        using var process = Start(start);
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync(default), errors = process.StandardError.ReadToEndAsync(default);
        using (interruption.Register(() => process.Kill(entireProcessTree: true)))
        {
            if (!process.WaitForExit(TimeSpan.FromSeconds(Limits.MameSeconds)))
            {
                process.Kill(entireProcessTree: true);
                throw new InputException(_path, $"it did not finish within {Limits.MameSeconds} s");
            }
        }
        interruption.ThrowIfCancellationRequested();
        return string.IsNullOrWhiteSpace(output.Result) ? errors.Result : output.Result;
    }

    private Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(_path, $"cannot be run: {new Win32Exception(error.NativeErrorCode).Message}");
        }
    }
}
