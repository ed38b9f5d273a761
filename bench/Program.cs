using Recompiler.Bench;
using Recompiler.Bench.Fuzzing;

// With no arguments, the tables of docs/performance.md. Otherwise only the named workloads, `processes` or `fuzzing`.
if (args is ["fuzzing", .. var rest]) return FuzzingBench.Run(rest);
Environment.SetEnvironmentVariable("PATH", $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/games");
if (args.Except([.. Workload.All.Select(workload => workload.Name), "processes"]).FirstOrDefault() is { } unknown)
{
    var names = string.Join(", ", Workload.All.Select(workload => workload.Name));
    Console.Error.WriteLine($"unknown benchmark '{unknown}'; there are {names}, processes and fuzzing");
    return 2;
}
if (args is not ["processes"]) EngineTable.Print(Workload.All.Where(workload => args.Length == 0 || args.Contains(workload.Name)));
Console.WriteLine();
if (args.Length == 0 || args.Contains("processes")) ProcessTable.Print();
return 0;
