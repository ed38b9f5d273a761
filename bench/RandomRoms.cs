using System.Diagnostics;
using Recompiler.Chips;
using Recompiler.Engines;

namespace Recompiler.Bench;

/// <summary>Full ROMs of random code on short runs, which is where compiling is least likely to pay.</summary>
internal static class RandomRoms
{
    private const int Seeds = 5, Tries = 5;

    // A shorter run has halted, and its ratio is that of two allocations.
    private const double LeastSeconds = 0.001;

    /// <summary>In instructions, were the chip never to sleep.</summary>
    public static readonly long[] Lengths = [400_000, 2_000_000, 10_000_000];

    public static Chip Create(ChipModel model, int seed)
    {
        var options = ChipOptions.Parse(model, []);
        return model.Create(model.RandomProgram(new Random(seed), model.DialectFor(options).Shape.RomWords, options), options);
    }

    public static void Print()
    {
        Console.WriteLine($"| Random ROMs, run for | JIT's time / interpreter's, in all | The worst of {Seeds} a chip |\n|---|--:|--:|");
        Chip[] chips = [.. Catalogue.Models.SelectMany(model => Enumerable.Range(1, Seeds).Select(seed => Create(model, seed)))];
        foreach (var length in Lengths)
        {
            var runs = chips.Select(chip => Compare(chip, length)).ToArray();
            var worst = runs.Where(run => run.Interpreter > LeastSeconds).MaxBy(run => run.Jit / run.Interpreter);
            Console.WriteLine($"| {length:N0} instructions | {runs.Sum(run => run.Jit) / runs.Sum(run => run.Interpreter):F2} "
                + $"| {worst.Jit / worst.Interpreter:F2}, on {worst.Interpreter * 1000:F0} ms |");
        }
    }

    private static (double Interpreter, double Jit) Compare(Chip chip, long length)
    {
        return Timing.BestInTurn(Tries, () => Time(Engine.Interpreter), () => Time(Engine.Jit));

        double Time(Engine engine)
        {
            var clock = Stopwatch.StartNew();
            new Simulation(chip, engine).Run((Int128)chip.ShortestInstruction * length);
            return clock.Elapsed.TotalSeconds;
        }
    }
}
