using System.CommandLine;
using Recompiler.Cli.Drawing;

namespace Recompiler.Cli.Running;

internal sealed class PictureExtra : RunExtra
{
    private readonly Option<string> _png = Flags.Output("--png", "FILE", "Save a picture of the LCD as PNG"),
        _svg = Flags.Output("--svg", "FILE", "Save a picture of the LCD as SVG");

    private readonly Option<bool> _ghost = Flags.Switch("--ghost", "In pictures, show the segments that are not lit faintly"),
        _persistence = Flags.Switch("--persistence", "In pictures, show what an eye would see: no flicker, but any real flash");

    public override IEnumerable<Option> Options => [_png, _svg, _ghost, _persistence];

    public override void Around(ParseResult args, RunJob job, Action run)
    {
        var (png, svg) = (args.GetOutputPath(_png), args.GetOutputPath(_svg));
        var pictures = job.Pictures = new Pictures(job.Machine, args.GetValue(_ghost), args.GetValue(_persistence));

        // Reading the artwork now refuses a bad file before a long run, not after it.
        if ((png ?? svg) is not null) pictures.Face.Warnings.ForEach(job.Terminal.Warn);
        run();
        if (svg is not null) pictures.SaveSvg(svg);
        if (png is not null) pictures.SavePng(png);
    }
}
