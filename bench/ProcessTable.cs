using System.Text.Json;
using Recompiler.Chips;
using Recompiler.Frontend.Images;

namespace Recompiler.Bench;

/// <summary>
/// What shows only in a whole process: start-up, peak memory and the fuzzer's rate. It measures the tool as it is installed.
/// </summary>
internal static class ProcessTable
{
    private const int Starts = 9;

    private static readonly (string Name, string Span, string Engine)[] Runs =
    [
        ("watch", "100y", "warp"), ("watch", "1d", "jit"), ("watch", "1y", "jit"),
        ("changed", "100y", "warp"), ("changed", "1000y", "warp"), ("chaos", "1y", "warp"), ("chaos", "1y", "jit"),
    ];

    public static void Print()
    {
        var (tool, empty) = (InstallTool(), BuildEmptyProgram());
        Console.WriteLine("| Whole process | Result |");
        Console.WriteLine("|---|--:|");

        var starts = Enumerable.Range(0, Starts)
            .Select(_ => (Empty: Run(empty).Seconds, Tool: Run(tool, "run", "watch", "--for", "1m").Seconds)).ToArray();
        double emptyStart = starts.Min(start => start.Empty), toolStart = starts.Min(start => start.Tool);
        Console.WriteLine($"| `run watch --for 1m` | {toolStart * 1000:F0} ms, {toolStart / emptyStart:F1} times an empty program |");

        var randomRom = Catalogue.Models.Max(model => JitOverInterpreter(tool, RandomRoms.Create(model, seed: 1)));
        Console.WriteLine($"| a full ROM of random code, the JIT's time / the interpreter's | at worst {randomRom:F2} |");

        foreach (var (name, span, engine) in Runs)
        {
            string[] firmware = name == "watch" ? [name] : [Workload.SamplePath(name), "--chip", "iz7013"];
            var run = ChildProcess.Run(tool, ["run", .. firmware, "--for", span, "--engine", engine], watchMemory: true)!;
            Console.WriteLine($"| `run {name} --for {span} --engine {engine}` | {run.Seconds:F2} s, {run.PeakBytes >> 20} MB |");
        }

        var folder = Directory.CreateTempSubdirectory("recompiler-").FullName;
        var campaign =
            Run(tool, "fuzz", Workload.SamplePath("changed"), "--chip", "iz7013", "--time", "5s", "--jobs", "1", "--out", folder, "--json");
        var result = JsonDocument.Parse(campaign.Output).RootElement;
        Directory.Delete(folder, recursive: true);
        var rate = result.GetProperty("executions").GetDouble() / result.GetProperty("seconds").GetDouble();
        Console.WriteLine($"| `fuzz changed`, default settings | {rate:N0} executions/s |");
    }

    private static double JitOverInterpreter(string tool, Chip chip)
    {
        var rom = Path.Combine(Folders.Scratch, "random.bin");
        ImageFile.Write(rom, chip.Image, chip.Dialect.Shape);
        return RandomRoms.Lengths.Max(length =>
        {
            var span = Duration.FromTicks((Int128)chip.ShortestInstruction * length, chip.TicksPerSecond);
            string[] command = ["run", rom, "--chip", chip.Model.Name, "--for", $"{span.Clocks}clk", "--json", "--engine"];
            return Best("jit") / Best("interpreter");

            double Best(string engine) => Enumerable.Range(0, 3).Min(_ => Run(tool, [.. command, engine]).Seconds);
        });
    }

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
