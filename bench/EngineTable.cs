using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Recompiler.Bench;

/// <summary>A row for each workload. Its peer is timed right after our engines, so that both see the same load on the host.</summary>
internal static class EngineTable
{
    private static readonly IConfig Config = ManualConfig.CreateEmpty()
        .AddJob(Job.Default.WithStrategy(RunStrategy.Monitoring).WithWarmupCount(1).WithIterationCount(3)
            .WithToolchain(InProcessEmitToolchain.Instance))
        .AddLogger(NullLogger.Instance)
        .WithArtifactsPath(Folders.Scratch)
        .WithOptions(ConfigOptions.DisableLogFile);

    public static void Print(IEnumerable<Workload> workloads)
    {
        Console.Write("| Firmware | Chip | Interpreter, M instr/s | JIT, M instr/s | Compile | Warp ");
        Console.WriteLine("| Interpreter / peer | JIT / peer | Warp / peer | Warp / JIT |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var workload in workloads) Console.WriteLine($"| {string.Join(" | ", Row(workload))} |");
    }

    private static string[] Row(Workload workload)
    {
        EngineBenchmarks.Workload = workload;
        var seconds = BenchmarkRunner.Run<EngineBenchmarks>(Config).Reports.ToDictionary(
            report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
            report => report.ResultStatistics?.Min / 1e9
                ?? throw new InvalidOperationException($"{report.BenchmarkCase} failed on {workload.Name}"));
        var firmware = workload.Load();
        var peer = workload.Peer?.Invoke(firmware);

        double Speed(string engine) => EngineBenchmarks.Work[engine].Seconds / seconds[engine];
        string Rate(string engine) => $"{EngineBenchmarks.Work[engine].Instructions / seconds[engine] / 1e6:N0}";
        return
        [
            workload.Name, firmware.ChipName, Rate("Interpreter"), Rate("Jit"), $"{seconds["Compile"] * 1000:F0} ms",
            $"{workload.WarpSpan} in {seconds["Warp"]:F2} s",
            Ratio(Speed("Interpreter") / peer), Ratio(Speed("Jit") / peer), Ratio(Speed("Warp") / peer),
            Ratio(Speed("Warp") / Speed("Jit")),
        ];
    }

    private static string Ratio(double? ratio) =>
        ratio switch { null => "", < 10 => $"{ratio:F2}", < 100 => $"{ratio:F1}", _ => $"{ratio:N0}" };
}
