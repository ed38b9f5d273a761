using Recompiler.Chips;
using Recompiler.Devices.Mame;
using Recompiler.Engines;
using Recompiler.Files;
using Recompiler.Fuzzing.Traces;

namespace Recompiler.Cli.Diff;

internal static class TraceDiff
{
    public static int Run(DiffJob job, string path)
    {
        var firmware = job.Firmware ?? throw new InputException("name the firmware that the trace is of");
        var (trace, chip) = (TraceReader.Read(path), firmware.Chip);

        // A bare ROM was traced in some machine, with that machine's wiring.
        if (firmware.Buttons.Count == 0 && MameMachine.Named(trace.Machine) is { } machine && machine.Chip == chip.Model.Name)
            chip = chip.Model.Create(chip.Image, ChipOptions.Parse(chip.Model, [.. machine.Options, .. job.Options]));

        var replay = new TraceReplay(chip, trace);
        if (trace.ChipName is { } traced && traced != chip.Model.Name)
            job.Terminal.Warn($"{path}: this is a trace of {TextFile.Quote(traced)}, not of {chip.Model.Name}");
        if (!trace.HasFinalState) job.Terminal.Warn($"{path}: the trace has no final state, so it may have been cut short");

        var divergence = replay.CheckEveryStep() ?? job.Engines
            .Select(engine => replay.CheckEnd(engine, new EngineSettings { Eager = engine == Engine.Jit }))
            .FirstOrDefault(found => found is not null);
        var engines = string.Join(" and ", job.Engines.Select(Flags.Name));
        job.Terminal.Out.WriteLine(divergence ?? $"no divergence: {Summary(trace)}; the same end on {engines}");
        return divergence is null ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static string Summary(Trace trace) =>
        $"{trace.Instructions} instructions in {trace.Columns.Length} columns, {trace.Inputs.Count} input changes"
        + $"{(trace.Ram.Count > 0 ? ", RAM" : "")}{(trace.Lcd is null ? "" : ", segments")}";
}
