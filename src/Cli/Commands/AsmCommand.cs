using System.CommandLine;
using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Em78;
using Recompiler.Frontend.Images;

namespace Recompiler.Cli.Commands;

internal sealed class AsmCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _source = new("SOURCE") { Description = "The assembly source" };
    private readonly Option<string[]> _options = Flags.MaskOptions(), _includes = Flags.List("-I", "FOLDER", "Also look for includes here");
    private readonly Option<string> _chip = Flags.Text("--chip", "CHIP", "The chip; see `recompiler chips`"),
        _image = Flags.Output("--output", "IMAGE", "The image to write: .hex, .bin or .cds"),
        _listing = Flags.Output("--listing", "FILE", "Also write each line with its address and words"),
        _symbols = Flags.Output("--symbols", "FILE", "Also write each symbol with its value");

    public AsmCommand(Terminal terminal) : base("asm", "Assemble source into an image")
    {
        _terminal = terminal;
        _image.Aliases.Add("-o");
        _includes.Aliases.Add("--include");
        (_chip.Required, _image.Required) = (true, true);
        Arguments.Add(_source);
        foreach (var flag in (Option[])[_chip, _image, _includes, _options, _listing, _symbols]) Options.Add(flag);
        SetAction(Execute);
    }

    private Dialect DialectOf(ParseResult args)
    {
        var chip = args.GetRequiredValue(_chip);
        if (Em78Parts.Relative(chip) is { } relative) return relative;
        var model = Catalogue.Find(chip);
        return model.DialectFor(ChipOptions.Parse(model, args.GetMaskOptions(_options)));
    }

    private int Execute(ParseResult args)
    {
        var dialect = DialectOf(args);
        var (source, folders) = (args.GetRequiredValue(_source), args.GetValue(_includes) ?? []);
        var (image, listing, symbols) = (args.GetOutputPath(_image)!, args.GetOutputPath(_listing), args.GetOutputPath(_symbols));
        if (Array.Find(folders, folder => !Directory.Exists(folder)) is { } missing)
            _terminal.Warn($"{missing}: no such folder to include from");

        var program = Assembler.Assemble(dialect, source, new DiskFiles(folders));
        foreach (var message in program.Messages) _terminal.Complain(message);
        ImageFile.Write(image, program.Image, dialect.Shape);
        if (listing is not null) AtomicFile.Write(listing, program.Listing);
        if (symbols is not null) AtomicFile.Write(symbols, program.SymbolListing);
        _terminal.Complain($"{image}: {program.Image.Programmed.Count(used => used):N0} of {dialect.Shape.RomWords:N0} words");
        return ExitStatus.Done;
    }
}
