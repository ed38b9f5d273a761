using Recompiler.Chips;
using Recompiler.Files;

namespace Recompiler.Hooks;

/// <summary>A chip's pins as a probe on them would see them, whichever side drives.</summary>
internal static class Pins
{
    /// <summary>A pin that goes both ways is listed once, and reads as the chip drives it.</summary>
    public static OutputPin[] Of(Chip chip) =>
        [.. chip.Outputs.Concat(chip.Inputs.Select(pin => new OutputPin(pin.Name, pin.Level))).DistinctBy(pin => pin.Name)];

    public static OutputPin Find(Chip chip, string name)
    {
        var pins = Of(chip);
        return Array.Find(pins, pin => pin.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"unknown pin {TextFile.Quote(name)}; there are {string.Join(", ", pins.Select(pin => pin.Name))}");
    }
}
