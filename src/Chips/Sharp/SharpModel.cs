using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Sharp;

namespace Recompiler.Chips.Sharp;

/// <summary>A part number of Sharp's 4-bit family. Its tables are built when it is first used.</summary>
internal sealed class SharpModel(string name, string description, string evidence, Func<SharpVariant> variant) : ChipModel
{
    private const string Mame = "MAME 0.251, clock for clock; nothing is confirmed on silicon";

    public static IEnumerable<SharpModel> Family { get; } =
    [
        new("sm500", "Sharp 4-bit controller with 56 LCD segments",
            "the datasheet, and the SM5A where that is silent; no ROM dump is public and nothing is confirmed", () => SharpVariant.Sm500),
        new("sm5a", "Sharp 4-bit controller with 72 LCD segments, of the early Game & Watch", Mame, () => SharpVariant.Sm5A),
        new("kb1013vk12", "Soviet copy of the SM5A, of the Elektronika games", Mame, () => SharpVariant.Sm5A),
        new("sm510", "Sharp 4-bit controller with 132 LCD segments", Mame, () => SharpVariant.Sm510),
        new("sm511", "Sharp 4-bit controller with 136 LCD segments and a melody ROM", Mame, () => SharpVariant.Sm511),
        new("sm512", "Sharp 4-bit controller with 200 LCD segments and a melody ROM", Mame, () => SharpVariant.Sm512),
    ];

    public override string Name => name;
    public override string Description => description;
    public override string Evidence => evidence;
    public override IEnumerable<ChipOption> Options => SharpMask.OptionsOf(Variant);

    public SharpVariant Variant => variant();

    private SharpDialect Dialect => field ??= new(Variant);

    public override Dialect DialectFor(ChipOptions options) => Dialect;

    public override Chip Create(Image image, ChipOptions options) => new SharpChip(this, image, options);

    public override Image RandomProgram(Random random, int instructions, ChipOptions options) =>
        new SharpRandomProgram(Variant, random).Create(instructions);

    public override ushort Filler(ChipOptions options) => (ushort)Variant.Instructions.FormOf(SharpOperation.Rc).Match;

    public override ChipOptions RandomOptions(Random random) => random.Next(3) > 0
        ? base.RandomOptions(random)
        : ChipOptions.Parse(this, [.. base.RandomOptions(random).Given, SharpMask.RandomRows(Variant, random)]);
}
