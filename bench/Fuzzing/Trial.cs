using Recompiler.Fuzzing;
using Recompiler.Fuzzing.Campaigns;

namespace Recompiler.Bench.Fuzzing;

/// <summary>A campaign in a folder of its own. It is timed by the processor, so that other load on the host counts less.</summary>
internal sealed record Trial(Status Status, TimeSpan ProcessorTime)
{
    public static TimeSpan Now => Environment.CpuUsage.TotalTime;

    public static Trial Run(Firmware firmware, FuzzSettings settings, TimeSpan? processorLimit = null)
    {
        var path = Directory.CreateTempSubdirectory("recompiler-").FullName;
        try
        {
            var started = Now;
            using var stop = new CancellationTokenSource();
            using var folder = new OutputFolder(path);
            using var campaign = new Campaign(new Target(firmware, settings), folder, stop.Token);
            var status = campaign.Run(_ =>
            {
                if (Now - started >= processorLimit) stop.Cancel();
            });
            return new(status, Now - started);
        }
        finally
        {
            Directory.Delete(path, recursive: true);
        }
    }
}
