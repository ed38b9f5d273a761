using System.Text.Json.Nodes;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Fuzzer;

/// <summary>Runs <c>recompiler fuzz</c> on small IZ7013 programs, and its findings after it.</summary>
internal static class Fuzz
{
    public static readonly string[] Engines = ["interpreter", "jit", "warp"];

    /// <summary>Sleeps between ticks of 1/8 s and presses of IN1 and IN2. RA has the keys that are down.</summary>
    public static string Program(string onTick = "", string onKey = "") => $"""
                JMP  start
                .org 0xBF
                JMP  tick
                .org 0xFF
                JMP  key
        start:  MVI  BH, 0xFB
                MVI  H6, 3
                MVI  R7, 0x86
        idle:   WT
                JMP  idle
        tick:   ANI  R7, 0xBF
                MVI  H6, 3
                MV   RA, H7
                JZ   open
                MVI  H6, 0
        open:
        {onTick}
        done:   RTI
        key:    MV   RA, H7
                MVI  H6, 0
        {onKey}
                RTI
        """;

    public static Outcome Run(TempFolder folder, string source, params string[] flags) => Shell.Run([
        "fuzz", folder.Write("program.asm", source), "--chip", "iz7013", "--json", .. flags,
        .. flags.Contains("--out") ? [] : (string[])["--out", folder["out"]]]);

    public static JsonNode OnlyFinding(this Outcome outcome, string kind)
    {
        Assert.True(outcome.Status == 1, $"status {outcome.Status}: {outcome.Error}{outcome.Out}");
        var finding = Assert.Single(outcome.Json["findings"].AsArray());
        Assert.Equal(kind, (string)finding["kind"]);
        return finding;
    }

    /// <summary>The lines of a script after its comments and header.</summary>
    public static string[] Steps(this JsonNode finding) => [.. File.ReadAllLines((string)finding["script"])
        .Where(line => line.Split(' ')[0] is not ("#" or "version" or "firmware" or "chip" or "option"))];

    public static void AssertReproduces(this JsonNode finding, params string[] engines)
    {
        var (script, steps) = ((string)finding["script"], finding.Steps());
        foreach (var engine in engines.Length > 0 ? engines : Engines)
        {
            var run = Shell.Run("run", "--script", script, "--strict", "--engine", engine, "--json");
            Assert.True(run.Status == 1, $"status {run.Status} on {engine}: {run.Error}\n{File.ReadAllText(script)}");
            if (steps[^1].StartsWith("expect", StringComparison.Ordinal))
            {
                Assert.Contains($":{File.ReadAllLines(script).Length}: expected", run.Error);
                continue;
            }
            var fault = run.Json["faults"][0];
            Assert.Equal(((string)finding["kind"], (int)finding["pc"]), ((string)fault["kind"], (int)fault["pc"]));
        }
    }

    /// <summary>Every script under a folder, by its path there.</summary>
    public static SortedDictionary<string, string> Scripts(string folder) =>
        new(Directory.GetFiles(folder, "*.script", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder, path), File.ReadAllText));
}
