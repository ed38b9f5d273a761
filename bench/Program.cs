using Recompiler.Bench;

// With no arguments, the tables of docs/performance.md. Otherwise only the named workloads, or `processes`.
Environment.SetEnvironmentVariable("PATH", $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/games");
if (args.Except([.. Workload.All.Select(workload => workload.Name), "processes"]).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"unknown benchmark '{unknown}'; there are {string.Join(", ", Workload.All.Select(workload => workload.Name))} and processes");
    return 2;
}
if (args is not ["processes"]) EngineTable.Print(Workload.All.Where(workload => args.Length == 0 || args.Contains(workload.Name)));
Console.WriteLine();
if (args.Length == 0 || args.Contains("processes")) ProcessTable.Print();
return 0;
