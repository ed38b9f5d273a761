using Recompiler.Chips.Iz602;
using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;

namespace Recompiler.Chips.Boards;

/// <summary>
/// The host's pin on each of an IZ602's. <see cref="DataIn"/> is for a host that cannot read the pin that it writes DATA on.
/// </summary>
internal sealed record Wiring(string Cs, string Wr, string Data, string? Rd = null, string? Irq = null, string? DataIn = null);

/// <summary>A microcontroller with an IZ602 on its pins. It goes by the microcontroller's name, and runs its programs.</summary>
internal sealed class BoardModel(ChipModel host, Wiring wiring) : ChipModel
{
    public Wiring Wiring => wiring;
    public override string Name => host.Name;
    public override string Description => $"{host.Description}, driving an IZ602";
    public override string Evidence => host.Evidence;
    public override IEnumerable<ChipOption> Options => [.. host.Options, .. Iz602Options.All];

    public override Dialect DialectFor(ChipOptions options) => host.DialectFor(options);

    public override Chip Create(Image image, ChipOptions options) => new Board(this, host.Create(image, options), options);

    public override Image RandomProgram(Random random, int instructions, ChipOptions options) =>
        host.RandomProgram(random, instructions, options);

    public override ushort Filler(ChipOptions options) => host.Filler(options);
}
