using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Iz7013;

namespace Recompiler.Chips.Iz7013;

internal sealed class Iz7013Model : ChipModel
{
    public override string Name => "iz7013";
    public override string Description => "8-bit watch controller with 136 LCD segments";
    public override string Evidence => "the datasheet and a second model in C; no ROM dump is public and nothing is confirmed on silicon";
    public override IEnumerable<ChipOption> Options => Iz7013Mask.Options;

    public override Dialect DialectFor(ChipOptions options) => Iz7013Dialect.Instance;

    public override Chip Create(Image image, ChipOptions options) => new Iz7013Chip(this, image, options);

    public override Image RandomProgram(Random random, int instructions, ChipOptions options) =>
        Iz7013RandomProgram.Create(random, instructions);

    public override ushort Filler(ChipOptions options) => Iz7013RandomProgram.Encode(Iz7013Operation.STest);
}
