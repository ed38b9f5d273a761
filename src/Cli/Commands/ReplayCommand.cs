using System.CommandLine;
using Recompiler.Chips;
using Recompiler.Chips.Iz602;
using Recompiler.Cli.Replaying;
using Recompiler.Files;
using Recompiler.Waveforms;

namespace Recompiler.Cli.Commands;

internal sealed class ReplayCommand : Command
{
    private const string ChipName = "iz602";

    private readonly Terminal _terminal;
    private readonly Argument<string> _waveform = new("WAVEFORM") { Description = "A value change dump (.vcd) of the chip's pins" };
    private readonly Option<string> _chip = Flags.Text("--chip", "CHIP", $"The chip that was captured: {ChipName}");
    private readonly Option<string[]> _options = Flags.MaskOptions(),
        _map = Flags.List("--map", "PIN=SIGNAL", "The signal on CS, WR, RD or DATA, where its name does not say");
    private readonly Option<bool> _frames = Flags.Switch("--frames", "List each decoded frame"),
        _strict = Flags.Switch("--strict", "Exit with status 1 if there is a warning"), _json = Flags.Json();

    public ReplayCommand(Terminal terminal) : base("replay", "Play a capture into an LCD driver and show its display and settings")
    {
        _terminal = terminal;
        Arguments.Add(_waveform);
        foreach (var flag in (Option[])[_chip, _map, _frames, _options, _strict, _json]) Options.Add(flag);
        SetAction(Execute);
    }

    private static KeyValuePair<string, string> ParsePair(string pair) => pair.Split('=', 2) is [var pin, var signal]
        ? new(pin, signal)
        : throw new InputException($"--map: {TextFile.Quote(pair)} is not PIN=SIGNAL, such as CS=D0");

    private int Execute(ParseResult args)
    {
        if (args.GetValue(_chip) is { } chip && !chip.Trim().Equals(ChipName, StringComparison.OrdinalIgnoreCase))
            throw new InputException($"replay cannot drive the chip {TextFile.Quote(chip)}; it takes {ChipName}");
        var options = ChipOptions.Parse(ChipName, Iz602Options.All, args.GetMaskOptions(_options));
        var map = (args.GetValue(_map) ?? []).SelectMany(pairs => pairs.Split(',')).Select(ParsePair).ToList();

        var path = args.GetRequiredValue(_waveform);
        using var text = TextStream.Open(path);
        var replay = new Iz602Replay(new VcdReader(text, path), map, options);
        if (args.GetValue(_json)) ReplayJson.RunAndWrite(_terminal.Out, replay, args.GetValue(_frames));
        else ReplayText.RunAndWrite(_terminal.Out, replay, args.GetValue(_frames));

        _terminal.Out.Flush();
        foreach (var warning in replay.Warnings)
        {
            var repeats = warning.Count > 1 ? $", {warning.Count} times in all" : "";
            _terminal.Warn(warning.Line == 0
                ? $"{path}: {warning.Message}"
                : $"{path}:{warning.Line}: {warning.Message} ({warning.Kind} at {Femtoseconds.Format(warning.Time)}{repeats})");
        }
        return args.GetValue(_strict) && replay.Warnings.Count > 0 ? ExitStatus.Failed : ExitStatus.Done;
    }
}
