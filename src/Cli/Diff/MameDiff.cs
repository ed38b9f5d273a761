using Recompiler.Fuzzing.Mame;

namespace Recompiler.Cli.Diff;

internal static class MameDiff
{
    public static int Run(DiffJob job, string? program)
    {
        var comparison = new MameComparison(job.Model, job.Firmware, job.Options);
        var mame = MameProgram.Find(program, job.Terminal.Interruption);
        var recorder = new MameRecorder(mame, comparison.Machine, job.Terminal.Interruption);
        var against = $"MAME {MameProgram.Version}'s {comparison.Machine.Name}";
        do
        {
            var seed = job.SeedOf(comparison.Programs);
            if (comparison.Play(recorder, seed, job.Engines, job.StartShrinking) is { } report)
                return job.Diverged($"divergence from {against} on {job.Model.Name}; --seed {seed} starts with it", report);
        }
        while (job.MayGoOn(comparison.Programs, comparison.Instructions));

        return job.Agreed(
            $"{job.Model.Name} against {against}, {job.Elapsed:F1} s\n  {comparison.Instructions:N0} instructions and "
            + $"{comparison.InputChanges:N0} input changes in {job.Count(comparison.Programs)}");
    }
}
