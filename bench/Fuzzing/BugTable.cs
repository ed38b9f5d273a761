using Recompiler.Fuzzing;

namespace Recompiler.Bench.Fuzzing;

/// <summary>How soon one job finds and shrinks each planted bug, guided and blind; and that sound firmware gives no finding.</summary>
internal static class BugTable
{
    public static void Print(IEnumerable<PlantedBug> bugs, int seeds, TimeSpan limit)
    {
        Console.WriteLine($"| Bug | Chip | Guided, of {seeds} in {limit.TotalSeconds} s | Median | Slowest | Blind | Median | Slowest |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|--:|--:|");
        foreach (var bug in bugs)
        {
            var path = bug.WriteTo(Path.Join(Folders.Scratch, bug.Name));
            var firmware = Firmware.Load(path);
            var settings = new FuzzSettings(new(path, [])) { Assertions = bug.Assertions, MostFindings = 1 };
            Console.WriteLine($"| {bug.Name} | {firmware.ChipName} | {Cells(settings)} | {Cells(settings with { Blind = true })} |");

            Trial Attempt(FuzzSettings chosen)
            {
                var trial = Trial.Run(firmware, chosen, limit);
                var outcome = trial.Status.Findings.FirstOrDefault()?.Description ?? "nothing";
                var way = chosen.Blind ? "blind" : "guided";
                Console.Error.WriteLine($"{bug.Name}, {way}, seed {chosen.Seed}: {outcome} after {Cell(trial)}");
                return trial;
            }

            string Cells(FuzzSettings chosen)
            {
                Trial[] found = [.. Enumerable.Range(1, seeds).Select(seed => Attempt(chosen with { Seed = seed }))
                    .Where(trial => trial.ProcessorTime <= limit && trial.Status.Findings.Any(finding => finding.Symptom.Kind == bug.Kind))
                    .OrderBy(trial => trial.ProcessorTime)];
                return $"{found.Length} | {Cell(found.ElementAtOrDefault(seeds / 2))} | {Cell(found.ElementAtOrDefault(seeds - 1))}";
            }
        }
    }

    public static void PrintSound(TimeSpan limit)
    {
        Console.WriteLine($"| Sound firmware | Executions in {limit.TotalSeconds} s | Edges | Findings |");
        Console.WriteLine("|---|--:|--:|---|");
        foreach (var name in Firmware.BuiltIn)
        {
            var status = Trial.Run(Firmware.Load(name), new(new(name, [])), limit).Status;
            var findings = string.Join("; ", status.Findings.Select(finding => finding.Description).DefaultIfEmpty("none"));
            Console.WriteLine($"| {name} | {status.Executions:N0} | {status.Corpus.Edges} | {findings} |");
        }
    }

    private static string Cell(Trial? trial) =>
        trial is null ? "not found" : $"{trial.ProcessorTime.TotalSeconds:F1} s, {trial.Status.Executions:N0} inputs";
}
