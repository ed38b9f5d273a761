using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Em78;
using static Recompiler.Frontend.Em78.Em78Operation;

namespace Recompiler.Chips.Em78;

internal sealed class P862AModel : Em78Model
{
    private static readonly ChipOption FastClock = ChipOption.Choice("mclk", "the clock of normal mode", "3.58mhz", "1.84mhz");

    public override string Name => "em78p862a";
    public override string Description => "8-bit data-bank controller with a 60 x 9 dot LCD and 2 KB of data RAM";
    public override string Evidence =>
        "the datasheet and those of its relatives; no firmware is public and nothing is confirmed on silicon";
    public override IEnumerable<ChipOption> Options => [FastClock, ActiveHigh];

    public override IReadOnlyList<Em78Pin> Pins => field ??=
    [
        .. Em78Pin.Range(5, 4, 4), .. Em78Pin.Range(6, 0, 1),
        .. Em78Pin.Range(7, 0, 8), .. Em78Pin.Range(8, 0, 8), .. Em78Pin.Range(9, 0, 8),
    ];

    protected override IReadOnlyList<Action<Em78RandomProgram>> Idioms => field ??=
    [
        program => program.Load(Store, 0xA, program.OneOf(0x80, 0xC0, 0xC0, 0x40, 0x00)),
        program => program.Load(Store, 0xE, program.OneOf(0x46, 0x76, 0x76, 0x37)),
        program => program.Load(Contw, 0, program.OneOf(0x08, 0x28, 0x01)).Emit(Bs, 0xE, 6),
        program => program.Load(Store, 0x3, program.OneOf(0x00, 0x40)).Load(Iow, program.OneOf(0xB, 0xC, 0xE), program.AnyByte),
        program => program.Load(Contw, 0, program.OneOf(0x28, 0x20, 0xA1)).Load(Store, 0x1, 0xF0 | program.AnyByte)
            .Load(Iow, 0xF, program.AnyByte | 1).Load(Store, 0xA, program.OneOf(0x80, 0xC0)).Emit(Slep),
    ];

    public override Dialect DialectFor(ChipOptions options) => Em78Dialect.P862A;

    public override Chip Create(Image image, ChipOptions options) => new P862AChip(this, image, options);

    // The datasheet gives no PLL ratio. 437/4 and 225/4 come to 3,579,904 Hz and 1,843,200 Hz.
    public override Em78Profile ProfileFor(ChipOptions options)
    {
        var quarters = options[FastClock] == FastClock.Default ? 437 : 225;
        return new()
        {
            Instructions = Em78Instructions.P862A,
            RomWords = Em78Instructions.P862ARomWords,
            StackLevels = 8,
            LastPort = 9,
            BankSize = 32,
            HasControlPages = true,
            CrystalTicks = quarters,
            GreenCycle = 2 * quarters,
            FastCycle = 2 * P862AState.FastTicks,
        };
    }
}
