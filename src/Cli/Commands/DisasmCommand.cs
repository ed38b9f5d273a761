using System.CommandLine;
using Recompiler.Files;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Em78;
using Recompiler.Frontend.Images;

namespace Recompiler.Cli.Commands;

internal sealed class DisasmCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _image = new("IMAGE") { Description = "An image, or any other firmware" };
    private readonly Option<string[]> _options = Flags.MaskOptions();
    private readonly Option<string> _chip = Flags.Chip(),
        _output = Flags.Output("--output", "FILE", "Write here, and not to standard output");

    public DisasmCommand(Terminal terminal) : base("disasm", "Print an image as source that assembles back to it")
    {
        _terminal = terminal;
        _output.Aliases.Add("-o");
        Arguments.Add(_image);
        foreach (var flag in (Option[])[_chip, _options, _output]) Options.Add(flag);
        SetAction(Execute);
    }

    private int Execute(ParseResult args)
    {
        var (image, output) = (args.GetRequiredValue(_image), args.GetOutputPath(_output));
        var source = Disassemble(image, args);
        if (output is null) _terminal.Out.Write(source);
        else AtomicFile.Write(output, source);
        return ExitStatus.Done;
    }

    private string Disassemble(string image, ParseResult args)
    {
        // An EM78 program can be read even where its part cannot be run.
        var chip = args.GetValue(_chip);
        if (chip is null && image.EndsWith(CdsFile.Extension, StringComparison.OrdinalIgnoreCase)) return CdsDisassembly.Of(image);
        if (Em78Parts.Relative(chip) is { } relative) return Disassembler.Disassemble(relative, ImageFile.Read(image, relative.Shape));

        var firmware = Firmware.Load(image, chip, args.GetMaskOptions(_options));
        foreach (var warning in firmware.Warnings) _terminal.Warn(warning);
        return Disassembler.Disassemble(firmware.Chip.Dialect, firmware.Chip.Image);
    }
}
