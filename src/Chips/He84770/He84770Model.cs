using System.Runtime.CompilerServices;
using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.He84770;

namespace Recompiler.Chips.He84770;

internal sealed class He84770Model : ChipModel
{
    // A table is read once for each set of options.
    private readonly ConditionalWeakTable<ChipOptions, He84770Dialect> _dialects = [];

    public override string Name => "he84770";
    public override string Description => "8-bit controller with a dot-matrix LCD of up to 6,400 dots, a key scanner and a DAC";

    public override string Evidence =>
        "the datasheet, for the peripherals; the real opcodes are not public, so the default encoding is ours and runs no real ROM";

    public override IEnumerable<ChipOption> Options => He84770Mask.Options;
    public override bool RunsWithoutProgram => true;

    public override IEnumerable<string> Warnings(ChipOptions options, bool fromSource)
    {
        if (!fromSource && options.FileText(He84770Mask.Isa) is null)
            yield return "the HE84770's real opcodes are not public: this image is read with our own stand-in encoding, "
                + "so a ROM made for the real chip will not run; give its table with --option isa=FILE";
        foreach (var warning in new He84770Mask(options).Warnings()) yield return warning;
    }

    public override Dialect DialectFor(ChipOptions options) => Read(options);

    public override Chip Create(Image image, ChipOptions options) => new He84770Chip(this, image, options, Read(options).Isa);

    public override Image RandomProgram(Random random, int instructions, ChipOptions options) =>
        new He84770RandomProgram(Read(options).Isa, random).Create(instructions);

    public override ushort Filler(ChipOptions options) =>
        Read(options).Isa.Rows.MinBy(row => (row.Length, row.Operation != Operation.Nop))!.Bytes(0).First();

    private He84770Dialect Read(ChipOptions options) => _dialects.GetValue(options, static options => new He84770Dialect(
        options.FileText(He84770Mask.Isa) is { } text ? IsaTableReader.Read(text, options[He84770Mask.Isa]) : IsaTable.StandIn));
}
