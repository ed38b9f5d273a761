namespace Recompiler.Chips.Iz7013;

/// <summary>The choices that the factory makes for an IZ7013.</summary>
internal sealed class Iz7013Mask(ChipOptions options)
{
    private static readonly ChipOption Speed =
        ChipOption.Number("clocks-per-instruction", 1, 1, 16, "crystal periods that an instruction takes");
    private static readonly ChipOption Multiplex = ChipOption.Choice("multiplex", "LCD multiplex level", "1/4", "1/3", "1/2");
    private static readonly ChipOption Fr3 = ChipOption.Choice("fr3", "what sets FR3 while R7 bit 1 is 0", "timer", "in8");
    private static readonly ChipOption Seg1 = ChipOption.Choice("seg1", "the use of pin SEG1/IND", "segment", "ind");
    private static readonly ChipOption Seg2 = ChipOption.Choice("seg2", "the use of pin SEG2/EL", "segment", "el");
    private static readonly ChipOption[] Pins = [Pin(1), Pin(2), Pin(3), Pin(4), Pin(5, "out3"), Pin(6, "out4"), Pin(7), Pin(8, "nal")];

    public static IEnumerable<ChipOption> Options => [Speed, Multiplex, Fr3, .. Pins, Seg1, Seg2];

    public int ClocksPerInstruction { get; } = (int)options.Number(Speed);
    public int Commons { get; } = options[Multiplex][^1] - '0';
    public bool Fr3FromIn8 { get; } = options[Fr3] == "in8";

    /// <summary>Whether IN1 to IN8 is an input, and not the output that shares its pin.</summary>
    public bool IsInput(int pin) => options[Pins[pin - 1]] is "high" or "low";

    public bool IsActiveHigh(int pin) => options[Pins[pin - 1]] == "high";

    /// <summary>Whether SEG1 to SEG34 drives the glass, and not the backlight.</summary>
    public bool IsSegment(int pin) => pin > 2 || options[pin == 1 ? Seg1 : Seg2] == "segment";

    private static ChipOption Pin(int pin, params string[] output) => ChipOption.Choice(
        $"in{pin}", $"the active level of IN{pin}{(output.Length > 0 ? ", or the output in its place" : "")}", ["high", "low", .. output]);
}
