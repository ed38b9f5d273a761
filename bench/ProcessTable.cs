using System.Text.Json;
using Recompiler.Chips;
using Recompiler.Frontend.Images;

namespace Recompiler.Bench;

/// <summary>
/// What shows only in a whole process: start-up, peak memory and the fuzzer's rate. It measures the tool as it is installed.
/// </summary>
internal static class ProcessTable
{
    private static readonly (string Name, string Span, string Engine)[] Runs =
    [
        ("watch", "100y", "warp"), ("watch", "1d", "jit"), ("watch", "1y", "jit"),
        ("changed", "100y", "warp"), ("changed", "1000y", "warp"), ("chaos", "1y", "warp"),
    ];

    public static void Print()
    {
        var (tool, empty) = (InstallTool(), BuildEmptyProgram());
        Console.WriteLine("| Whole process | Result |");
        Console.WriteLine("|---|--:|");

        var (toolStart, emptyStart) = BestInTurn(9, () => Run(tool, "run", "watch", "--for", "1m"), () => Run(empty));
        Console.WriteLine($"| `run watch --for 1m` | {toolStart * 1000:F0} ms, {toolStart / emptyStart:F1} times an empty program |");

        var (worst, where) = Catalogue.Models.SelectMany(model => JitOverInterpreter(tool, RandomRoms.Create(model, seed: 1))).Max();
        Console.WriteLine($"| a full ROM of random code, the JIT's time / the interpreter's | at worst {worst:F2} ({where}) |");

        string[] chaos = ["run", .. FirmwareArguments("chaos"), "--for", "1y", "--engine"];
        var (warp, jit) = BestInTurn(5, () => Run(tool, [.. chaos, "warp"]), () => Run(tool, [.. chaos, "jit"]));
        Console.WriteLine($"| a year of `chaos`, warp's time / the JIT's | {warp / jit:F2} |");

        foreach (var (name, span, engine) in Runs)
        {
            var run = ChildProcess.Run(tool, ["run", .. FirmwareArguments(name), "--for", span, "--engine", engine], watchMemory: true)!;
            Console.WriteLine($"| `run {name} --for {span} --engine {engine}` | {run.Seconds:F2} s, {run.PeakBytes >> 20} MB |");
        }

        Console.WriteLine($"| `fuzz changed --horizon 10s` | {FuzzingRate(tool, "--horizon", "10s"):N0} executions/s |");
        Console.WriteLine($"| `fuzz changed`, with waits of years | {FuzzingRate(tool):N0} executions/s |");
    }

    private static double FuzzingRate(string tool, params string[] flags)
    {
        var folder = Directory.CreateTempSubdirectory("recompiler-").FullName;
        var campaign = Run(tool, ["fuzz", .. FirmwareArguments("changed"), "--time", "5s", "--out", folder, "--json", .. flags]);
        Directory.Delete(folder, recursive: true);
        var result = JsonDocument.Parse(campaign.Output).RootElement;
        return result.GetProperty("executions").GetDouble() / result.GetProperty("seconds").GetDouble();
    }

    private static IEnumerable<(double Ratio, string Where)> JitOverInterpreter(string tool, Chip chip)
    {
        var rom = Path.Combine(Folders.Scratch, "random.bin");
        ImageFile.Write(rom, chip.Image, chip.Dialect.Shape);
        foreach (var length in RandomRoms.Lengths)
        {
            var span = Duration.FromTicks((Int128)chip.ShortestInstruction * length, chip.TicksPerSecond);
            string[] command = ["run", rom, "--chip", chip.Model.Name, "--for", $"{span.Clocks}clk", "--json", "--engine"];
            var (jit, interpreter) = BestInTurn(5, () => Run(tool, [.. command, "jit"]), () => Run(tool, [.. command, "interpreter"]));
            yield return (jit / interpreter, $"{chip.Model.Name}, {length:N0} instructions");
        }
    }

    private static (double First, double Second) BestInTurn(int tries, Func<ChildProcess> first, Func<ChildProcess> second) =>
        Timing.BestInTurn(tries, () => first().Seconds, () => second().Seconds);

    private static string[] FirmwareArguments(string name) => name == "watch" ? [name] : [Workload.SamplePath(name), "--chip", "iz7013"];

    private static ChildProcess Run(string program, params string[] arguments) =>
        ChildProcess.Run(program, arguments) ?? throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed");

    private static string InstallTool()
    {
        var folder = Path.Combine(Folders.Scratch, "tool");
        if (Directory.Exists(folder)) Directory.Delete(folder, recursive: true);
        Run("dotnet", "pack", Path.Combine(Folders.Repository, "src", "Cli"), "-o", folder);
        Run("dotnet", "tool", "install", "Recompiler.Tool", "--tool-path", folder, "--source", folder, "--no-cache");
        return Path.Combine(folder, "recompiler");
    }

    private static string BuildEmptyProgram()
    {
        var folder = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), "recompiler-empty")).FullName;
        Run("dotnet", "new", "console", "--force", "-n", "empty", "-o", folder);
        Run("dotnet", "build", folder, "-c", "Release", "-o", Path.Combine(folder, "out"));
        return Path.Combine(folder, "out", "empty");
    }
}
