using System.Numerics;
using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Em78;
using static Recompiler.Frontend.Em78.Em78Operation;

namespace Recompiler.Chips.Em78;

internal sealed class P153Model : Em78Model
{
    private static readonly ChipOption Clock = ChipOption.Number("clock", 4_000_000, 1000, 20_000_000, "the oscillator's frequency in Hz");
    private static readonly ChipOption Cycle = ChipOption.Choice("clocks-per-cycle", "oscillator periods in a cycle", "2", "4");
    private static readonly ChipOption Watchdog = ChipOption.Choice("watchdog", "the code option that lets the watchdog run", "off", "on");
    private static readonly ChipOption RamBytes = ChipOption.Choice("ram", "bytes of RAM", "48", "32");
    private static readonly ChipOption PcWrite = ChipOption.Choice("pc-write", "what a write to R2 does to PC bits 9:8", "clear", "keep");

    public override string Name => "em78p153";
    public override string Description => "8-bit controller with 12 pins and no LCD";
    public override string Evidence =>
        "the vendor's include files, real programs and its relatives' datasheets; nothing is confirmed on silicon";
    public override IEnumerable<ChipOption> Options => [Clock, Cycle, Watchdog, RamBytes, PcWrite, ActiveHigh];
    public override IReadOnlyList<Em78Pin> Pins => field ??= [.. Em78Pin.Range(5, 0, 4), .. Em78Pin.Range(6, 0, 8)];

    protected override IReadOnlyList<Action<Em78RandomProgram>> Idioms => field ??=
    [
        program => program.Load(Iow, 0xE, program.OneOf(0x80, 0xC0, 0x40, 0x00)),
        program => program.Load(Iow, program.OneOf(0x6, 0xB), program.AnyByte),
        program => program.Emit(MovA, 0x6).Emit(ClrR, 0xF).Load(Iow, 0xF, program.AnyByte | 2),
        program => program.Emit(MovA, 0x6).Load(Iow, 0xB, program.AnyByte).Emit(Slep),
    ];

    public override Dialect DialectFor(ChipOptions options) => Em78Dialect.P153;

    public override Chip Create(Image image, ChipOptions options) => new P153Chip(this, image, options, options[Watchdog] == "on");

    public override Em78Profile ProfileFor(ChipOptions options)
    {
        // A tick is the longest time that divides both a crystal period and the oscillator's.
        var hertz = options.Number(Clock);
        var common = (long)BigInteger.GreatestCommonDivisor(hertz, Chip.ClocksPerSecond);
        var cycle = options.Number(Cycle) * Chip.ClocksPerSecond / common;
        return new()
        {
            Instructions = Em78Instructions.P153,
            RomWords = Em78Instructions.P153RomWords,
            StackLevels = 5,
            LastPort = 6,
            RamEnd = Em78Profile.FirstRam + (int)options.Number(RamBytes),
            KeptByPcWrite = options[PcWrite] == "keep" ? 0x300 : 0,
            CrystalTicks = hertz / common,
            GreenCycle = cycle,
            FastCycle = cycle,
        };
    }

    // Slow clocks bring the watchdog within reach of a short run.
    public override ChipOptions RandomOptions(Random random) => ChipOptions.Parse(this,
    [
        .. base.RandomOptions(random).Given,
        new(Clock.Name, random.GetItems(["4000000", "455000", "32768", "32768", "10001"], 1)[0]),
        new(Watchdog.Name, Watchdog.Choices[random.Next(2)]),
    ]);
}
