using System.CommandLine;
using Recompiler.Chips;
using Recompiler.Devices.Mame;
using Recompiler.Engines;
using Recompiler.Files;
using Recompiler.Fuzzing.Traces;

namespace Recompiler.Cli.Commands;

internal sealed class DiffCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _firmware = Flags.Firmware(optional: true);
    private readonly Option<string[]> _options = Flags.MaskOptions();
    private readonly Option<string> _chip = Flags.Chip(),
        _against = Flags.Text("--against", "TRACE", "Another emulator's trace of the firmware, plain or gzipped");

    public DiffCommand(Terminal terminal) : base("diff", "Compare a run with another emulator's, and show the first divergence")
    {
        _terminal = terminal;
        Arguments.Add(_firmware);
        foreach (var flag in (Option[])[_chip, _against, _options]) Options.Add(flag);
        SetAction(Execute);
    }

    private int Execute(ParseResult args) =>
        AgainstTrace(args, args.GetValue(_against) ?? throw new InputException("say what to compare with: --against TRACE"));

    private int AgainstTrace(ParseResult args, string path)
    {
        var name = args.GetValue(_firmware) ?? throw new InputException("name the firmware that the trace is of");
        var options = args.GetMaskOptions(_options);
        var firmware = Firmware.Load(name, args.GetValue(_chip), options);
        foreach (var warning in firmware.Warnings) _terminal.Warn(warning);
        var (trace, chip) = (TraceReader.Read(path), firmware.Chip);

        // A bare ROM was traced in some machine, with that machine's wiring.
        if (firmware.Buttons.Count == 0 && MameMachine.Named(trace.Machine) is { } machine && machine.Chip == chip.Model.Name)
            chip = chip.Model.Create(chip.Image, ChipOptions.Parse(chip.Model, [.. machine.Options, .. options]));

        var replay = new TraceReplay(chip, trace);
        if (trace.ChipName is { } traced && traced != chip.Model.Name)
            _terminal.Warn($"{path}: this is a trace of {TextFile.Quote(traced)}, not of {chip.Model.Name}");
        if (!trace.HasFinalState) _terminal.Warn($"{path}: the trace has no final state, so it may have been cut short");

        var divergence = replay.CheckEveryStep()
            ?? replay.CheckEnd(Engine.Jit, new EngineSettings { Eager = true }) ?? replay.CheckEnd(Engine.Warp);
        _terminal.Out.WriteLine(divergence ?? $"no divergence: {Summary(trace)}");
        return divergence is null ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static string Summary(Trace trace) =>
        $"{trace.Instructions} instructions in {trace.Columns.Length} columns, {trace.Inputs.Count} input changes"
        + $"{(trace.Ram.Count > 0 ? ", RAM" : "")}{(trace.Lcd is null ? "" : ", segments")}; the JIT and warp end the same";
}
