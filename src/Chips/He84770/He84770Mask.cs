using System.Globalization;
using System.Numerics;
using Recompiler.Frontend.He84770;

namespace Recompiler.Chips.He84770;

/// <summary>The choices that the factory and the board make for an HE84770, under the datasheet's names.</summary>
internal sealed class He84770Mask
{
    public static readonly ChipOption Isa = new(
        "isa", "", "a table of the CPU's instructions; without one, the project's stand-in", "the path of a TOML file", text => text)
    { NamesFile = true };

    private static readonly ChipOption Clocks = ChipOption.Choice("clocks", "which oscillators are fitted", "dual", "fast", "slow");
    private static readonly ChipOption FastHertz =
        ChipOption.Number("fck", 2_000_000, Chip.ClocksPerSecond, 8_000_000, "the fast clock in Hz");
    private static readonly ChipOption Com =
        ChipOption.Number("mo_com", 0, 0, 3, "commons x segments: 0 32x128, 1 48x112, 2 64x96, 3 80x80");
    private static readonly ChipOption Wdte = ChipOption.Number("mo_wdte", 0, 0, 1, "1 enables the watchdog");
    private static readonly ChipOption LcdKey = ChipOption.Number("mo_lcdkey", 1, 0, 1, "1 enables the key scanner");

    private static readonly ChipOption[] Analogue =
    [
        ChipOption.Number("mo_fxtal", 0, 0, 1, "the fast oscillator: 0 RC, 1 crystal (no effect here)"),
        ChipOption.Number("mo_sxtal", 1, 0, 1, "the slow oscillator: 0 RC, 1 crystal (no effect here)"),
        ChipOption.Number("mo_snck", 0, 0, 3, "the scan pulse is (value + 1)/2 slow clocks (no effect here)"),
        ChipOption.Number("mo_scdrv", 0, 0, 3, "the scan pulse's strength (no effect here)"),
        ChipOption.Number("mo_lbsr", 0, 0, 7, "the LCD bias is 1/(7 + value/2) (no effect here)"),
    ];

    // Both in the order of the ports, of which only the last three share their pads with segments.
    private static readonly ChipOption[] PushPull = Array.ConvertAll(
        (string[])["c", "d", "10", "14", "15", "17"], port => Pads($"mo_{port}pp", port, "1 push-pull, 0 open drain"));

    private static readonly ChipOption[] SegmentUse = Array.ConvertAll(
        (string[])["14", "15", "17"], port => Pads($"mo_lio{port}", port, "1 LCD segment, 0 port"));

    private readonly ChipOptions _options;

    public He84770Mask(ChipOptions options)
    {
        _options = options;
        (HasSlowClock, HasFastClock) = (options[Clocks] != "fast", options[Clocks] != "slow");
        var fast = HasFastClock ? options.Number(FastHertz) : Chip.ClocksPerSecond;

        // Twice the common multiple, for Timer2 counts every one and a half clocks.
        TicksPerSecond = 2 * fast * Chip.ClocksPerSecond / (long)BigInteger.GreatestCommonDivisor(fast, Chip.ClocksPerSecond);
        FastTicks = TicksPerSecond / fast;
        SlowTicks = HasSlowClock ? TicksPerSecond / Chip.ClocksPerSecond : FastTicks;
        DataRomTicks = (TicksPerSecond * 5 + 999_999) / 1_000_000;
        Commons = 32 + 16 * (int)options.Number(Com);
        (HasWatchdog, ScansKeys) = (options.Number(Wdte) == 1, options.Number(LcdKey) == 1);
    }

    public static IEnumerable<ChipOption> Options => [Isa, Clocks, FastHertz, Com, Wdte, LcdKey, .. SegmentUse, .. PushPull, .. Analogue];

    public bool HasSlowClock { get; }
    public bool HasFastClock { get; }
    public bool HasWatchdog { get; }
    public bool ScansKeys { get; }
    public long TicksPerSecond { get; }

    /// <summary>The periods of FCK and SCK. Where only one is fitted, it serves for both.</summary>
    public long FastTicks { get; }

    public long SlowTicks { get; }

    /// <summary>The 5 µs that the data ROM needs.</summary>
    public long DataRomTicks { get; }

    public int Commons { get; }
    public int SegmentLines => 160 - Commons;

    /// <summary>SCK periods in an LCD frame.</summary>
    public int FramePeriods => 6 * Commons;

    /// <summary>The byte that holds a dot, in bit <c>segment % 8</c> (datasheet §6).</summary>
    public int LcdAddress(int common, int segment) =>
        0x800 - (int)BitOperations.RoundUpToPowerOf2((uint)Commons) * (segment / 8 + 1) + common;

    /// <summary>The pads of a port that drive the glass instead.</summary>
    public int SegmentPads(He84770Register port) =>
        port < He84770Register.Prt14 ? 0 : (int)_options.Number(SegmentUse[port - He84770Register.Prt14]);

    public bool DrivesSegment(int segment) =>
        segment >= 24 || (SegmentPads(He84770Register.Prt17 - (byte)(segment / 8)) >> segment % 8 & 1) != 0;

    /// <summary>The datasheet (§9) forbids an open-drain segment pad.</summary>
    public IEnumerable<string> Warnings() =>
        from port in He84770Registers.All.Where(register => register.IsPort())
        let option = PushPull[port - He84770Register.Prtc]
        let leaky = SegmentPads(port) & ~_options.Number(option)
        where leaky != 0
        select $"{option.Name} makes segment pads open drain (bits 0x{leaky:X2}), which the datasheet says may leak current";

    private static ChipOption Pads(string name, string port, string meaning) =>
        new(name, "255", $"a bit for each pad of PRT{port.ToUpperInvariant()}: {meaning}", "a byte, such as 15, 0x0F or 0b1111", text =>
        {
            var style = text.ToLowerInvariant() switch
            {
                ['0', 'x', ..] => NumberStyles.AllowHexSpecifier,
                ['0', 'b', ..] => NumberStyles.AllowBinarySpecifier,
                _ => NumberStyles.None,
            };
            return byte.TryParse(style == NumberStyles.None ? text : text[2..], style, null, out var bits) ? $"{bits}" : null;
        });
}
