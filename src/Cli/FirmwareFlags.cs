using System.CommandLine;
using Recompiler.Scripts;

namespace Recompiler.Cli;

/// <summary>The argument and the flags that say what to run.</summary>
internal sealed class FirmwareFlags(bool optional)
{
    private readonly Argument<string> _firmware = Flags.Firmware(optional);
    private readonly Option<string> _chip = Flags.Chip();
    private readonly Option<string[]> _options = Flags.MaskOptions();

    public void AddTo(Command command)
    {
        command.Arguments.Add(_firmware);
        command.Options.Add(_chip);
        command.Options.Add(_options);
    }

    public string? Name(ParseResult args) => args.GetValue(_firmware);

    public string? Chip(ParseResult args) => args.GetValue(_chip);

    public KeyValuePair<string, string>[] Options(ParseResult args) => args.GetMaskOptions(_options);

    /// <summary>Loads it and passes its warnings on. What the command line leaves out, a script's header may say.</summary>
    public Firmware Load(ParseResult args, Terminal terminal, Script? script = null)
    {
        var (name, chip, options) = (Name(args), Chip(args), Options(args));
        if (AdviceOn(name) is { } advice) throw new InputException(name!, advice);
        var firmware = script is not null ? script.LoadFirmware(name, chip, options)
            : name is not null ? Firmware.Load(name, chip, options)
            : throw new InputException($"name the firmware to run: a file, or one of {string.Join(", ", Firmware.BuiltIn)}");
        foreach (var warning in firmware.Warnings) terminal.Warn(warning);
        if (script?.HashWarning(firmware) is { } mismatch) terminal.Warn(mismatch);
        return firmware;
    }

    public ScriptHeader Header(ParseResult args) => new(args.GetRequiredValue(_firmware), Options(args));

    private static string? AdviceOn(string? name) => Path.GetExtension(name)?.ToLowerInvariant() switch
    {
        ".script" => "this is a script, not firmware: give it to `run --script` or to `test`",
        ".snapshot" => "this is a snapshot, not firmware: name the firmware, and give this with --load",
        ".vcd" => "this is a capture, not firmware: give it to `replay`",
        _ => null,
    };
}
