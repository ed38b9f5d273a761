using System.Globalization;
using Recompiler.Frontend.Sharp;

namespace Recompiler.Chips.Sharp;

/// <summary>The choices that the factory makes for a chip, and how its board wires the keys.</summary>
internal sealed class SharpMask
{
    /// <summary>The strobe of a row of keys that is always connected.</summary>
    public const int Fixed = -1;

    private const int MostRows = 8;

    private static readonly ChipOption Sm500Buzzer =
        ChipOption.Choice("buzzer", "the divider stage that R1 is ANDed with, if any", "direct", "f1", "f4", "f12");
    private static readonly ChipOption Sm5ABuzzer =
        ChipOption.Choice("buzzer", "whether R1 follows its latch, or is chopped at 4096 Hz", "direct", "divider");
    private static readonly ChipOption Sm510Buzzer =
        ChipOption.Choice("buzzer", "whether R1 and R2 are chopped at 4096 Hz in turn, or follow their latch", "divider", "direct");

    private static readonly string[] RStrobes = ["R2", "R3", "R4"], SStrobes = ["S1", "S2", "S3", "S4", "S5", "S6", "S7", "S8"];
    private static readonly ChipOption RRows = Rows(RStrobes), SRows = Rows(SStrobes);
    private static readonly ChipOption Ba = Resting("ba"), B = Resting("b");

    private static readonly ChipOption StackFaults =
        ChipOption.Choice("stack-faults", "report stack overflow and underflow, which most firmware does on purpose", "off", "on");

    private static readonly ChipOption Decoder = new(
        "digits", "E0C82AE2EA002A22B97FDEEBFF40DE40", "the segment decoder: the strokes for A = 0 to F with CN = 0, then with CN = 1",
        "32 hexadecimal digits", text => text.Length == 32 && text.All(char.IsAsciiHexDigit) ? text.ToUpperInvariant() : null);

    public SharpMask(SharpVariant variant, ChipOptions options)
    {
        Strobes = [.. options[RowsOf(variant)].Split(',').Select(pin => pin == "fixed" ? Fixed : pin[1] - '1')];
        ChopperBit = (BuzzerOf(variant) is { } buzzer ? options[buzzer] : null) switch
        {
            "f1" => 14,
            "f4" => 11,
            "f12" => 3,
            "divider" => 2,
            _ => null,
        };
        Digits = [.. options[Decoder].Select(digit => ushort.Parse([digit], NumberStyles.HexNumber, CultureInfo.InvariantCulture))];
        (BaRestsHigh, BRestsHigh, ReportsStackFaults) = (options[Ba] == "high", options[B] == "high", options[StackFaults] == "on");
    }

    /// <summary>For each row of keys, the bit of the R or S pins that connects it to K, or <see cref="Fixed"/>.</summary>
    public int[] Strobes { get; }

    /// <summary>The bit of the divider that chops the buzzer's pin, if one does.</summary>
    public int? ChopperBit { get; }

    public ushort[] Digits { get; }
    public bool BaRestsHigh { get; }
    public bool BRestsHigh { get; }
    public bool ReportsStackFaults { get; }

    public static IEnumerable<ChipOption> OptionsOf(SharpVariant variant) =>
        new[] { RowsOf(variant), Ba, B, BuzzerOf(variant), variant.IsGroup5A ? Decoder : null, StackFaults }.OfType<ChipOption>();

    public static KeyValuePair<string, string> RandomRows(SharpVariant variant, Random random) => KeyValuePair.Create(
        RowsOf(variant).Name,
        string.Join(',', random.GetItems([.. variant.IsGroup5A ? RStrobes : SStrobes, "fixed"], random.Next(1, MostRows + 1))));

    private static ChipOption RowsOf(SharpVariant variant) => variant.IsGroup5A ? RRows : SRows;

    private static ChipOption? BuzzerOf(SharpVariant variant) =>
        variant.HasMelody ? null : !variant.IsGroup5A ? Sm510Buzzer : variant.InvertsR ? Sm5ABuzzer : Sm500Buzzer;

    private static ChipOption Resting(string pin) =>
        ChipOption.Choice(pin, $"the level at which {pin.ToUpperInvariant()} rests", "high", "low");

    private static ChipOption Rows(string[] strobes) => new(
        "rows", string.Join(',', strobes), "the pin that strobes each row of keys, from ROW0 on",
        $"up to {MostRows} of {strobes[0]} to {strobes[^1]} and fixed, with commas between them", text =>
        {
            var pins = text.Split(',', StringSplitOptions.TrimEntries)
                .Select(pin => strobes.Append("fixed").FirstOrDefault(known => known.Equals(pin, StringComparison.OrdinalIgnoreCase)))
                .ToArray();
            return pins.Length <= MostRows && !pins.Contains(null) ? string.Join(',', pins) : null;
        });
}
