namespace Recompiler.Chips.Iz602;

/// <summary>What the circuit around an IZ602 decides.</summary>
internal static class Iz602Options
{
    public static ChipOption Oscillator { get; } = ChipOption.Number(
        "iz602-oscillator", Iz602Clock.NominalOscillator, 100_000, 500_000, "the IZ602's RC or external clock, in hertz");

    public static ChipOption Timing { get; } =
        ChipOption.Choice("iz602-timing", "the supply whose limits the IZ602's serial link is checked against", "3v", "5v", "off");

    public static ChipOption[] All => [Oscillator, Timing];
}
