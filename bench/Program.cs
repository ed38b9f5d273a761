using Recompiler.Bench;
using Recompiler.Bench.Fuzzing;

// With no arguments, the tables of docs/performance.md. Otherwise only the named workloads, `random`, `processes` or `fuzzing`.
if (args is ["fuzzing", .. var rest]) return FuzzingBench.Run(rest);
Environment.SetEnvironmentVariable("PATH", $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/games");
string[] names = [.. Workload.All.Select(workload => workload.Name), "random", "processes"];
if (args.Except(names).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"unknown benchmark '{unknown}'; there are {string.Join(", ", names)} and fuzzing");
    return 2;
}

var chosen = args.Length == 0 ? names : args;
Workload[] workloads = [.. Workload.All.Where(workload => chosen.Contains(workload.Name))];
Print(workloads.Length > 0, () => EngineTable.Print(workloads));
Print(chosen.Contains("random"), RandomRoms.Print);
Print(chosen.Contains("processes"), ProcessTable.Print);
return 0;

static void Print(bool wanted, Action table)
{
    if (!wanted) return;
    table();
    Console.WriteLine();
}
