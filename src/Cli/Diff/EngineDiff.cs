using Recompiler.Fuzzing.Differential;

namespace Recompiler.Cli.Diff;

internal static class EngineDiff
{
    public static int Run(DiffJob job, Engine reference)
    {
        Comparison[] comparisons =
        [
            .. job.Engines.Where(engine => engine != reference || job.Engine is not null)
                .Select(engine => new Comparison(job.Model, reference, engine) { Firmware = job.Firmware, Options = job.Options }),
        ];
        long Instructions() => comparisons.Sum(comparison => comparison.Instructions);

        for (var program = 0L; program == 0 || job.MayGoOn(program, Instructions()); program++)
        {
            foreach (var comparison in comparisons)
            {
                if (comparison.Play(job.SeedOf(program), () => job.MayGoOn(program, Instructions())) is not { } divergence) continue;
                var subject = comparison.Subject.Name();
                return job.Diverged(
                    $"divergence of {subject} from {reference.Name()} on {job.Model.Name}, after {Instructions():N0} instructions; "
                    + $"--engine {subject} --seed {job.SeedOf(program)} starts with it",
                    new DivergenceReport(divergence.Narrow(job.StartShrinking())).ToString());
            }
        }
        var lines = comparisons.Select(comparison => $"\n  {Summary(job, comparison)}");
        return job.Agreed($"{job.Model.Name} against {reference.Name()}, {job.Elapsed:F1} s{string.Concat(lines)}");
    }

    private static string Summary(DiffJob job, Comparison comparison)
    {
        var (statistics, all) = (comparison.Statistics, (double)Math.Max(comparison.Instructions, 1));
        return $"{comparison.Subject.Name()}: {comparison.Instructions:N0} instructions in {comparison.RoundsPlayed:N0} rounds of "
            + $"{job.Count(comparison.Programs)}; {statistics.Compiled * 100 / all:F1}% compiled, "
            + $"{statistics.Skipped * 100 / all:F1}% from summaries";
    }
}
