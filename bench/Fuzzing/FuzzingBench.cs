using System.Globalization;

namespace Recompiler.Bench.Fuzzing;

/// <summary>The fuzzer's tables. They take too long to be among the usual ones.</summary>
internal static class FuzzingBench
{
    private const string Usage = "write: fuzzing speed | fuzzing bugs [SEEDS [SECONDS [BUG...]]] | fuzzing sound [SECONDS]";

    public static int Run(string[] args)
    {
        switch (args)
        {
            case ["speed"]: FuzzSpeedTable.Print(); break;
            case ["sound", ..] when Number(1, 600) is { } seconds: BugTable.PrintSound(TimeSpan.FromSeconds(seconds)); break;
            case ["bugs", ..] when (Number(1, 10), Number(2, 30)) is ({ } seeds, { } seconds)
                && !args.Skip(3).Except(PlantedBug.All.Select(bug => bug.Name)).Any():
                var bugs = args.Length > 3 ? args.Skip(3).Select(PlantedBug.Named) : PlantedBug.All;
                BugTable.Print(bugs, seeds, TimeSpan.FromSeconds(seconds));
                break;
            default:
                Console.Error.WriteLine($"{Usage}\nthe bugs are {string.Join(", ", PlantedBug.All.Select(bug => bug.Name))}");
                return 2;
        }
        return 0;

        int? Number(int index, int usual) => index >= args.Length ? usual
            : int.TryParse(args[index], NumberStyles.None, null, out var number) && number > 0 ? number : null;
    }
}
