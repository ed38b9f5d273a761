using Recompiler.Frontend;
using Recompiler.Frontend.Em78;

namespace Recompiler.Chips.Em78;

internal abstract class Em78Model : ChipModel
{
    public abstract IReadOnlyList<Em78Pin> Pins { get; }

    public ChipOption ActiveHigh => field ??= new(
        "active-high", "none", "pins that rest at 0 and are pressed to 1", "none, or port pins with commas between them", SortPins);

    /// <summary>What a random program does to set the chip up and to keep it going.</summary>
    protected abstract IReadOnlyList<Action<Em78RandomProgram>> Idioms { get; }

    public abstract Em78Profile ProfileFor(ChipOptions options);

    public override Image RandomProgram(Random random, int instructions, ChipOptions options) =>
        new Em78RandomProgram(random, ProfileFor(options), Idioms).Create(instructions);

    public override ushort Filler(ChipOptions options) => Em78RandomProgram.Encode(Em78Operation.Nop);

    private string? SortPins(string text)
    {
        if (text.Equals("none", StringComparison.OrdinalIgnoreCase)) return "none";
        var names = text.ToUpperInvariant().Split(',', StringSplitOptions.TrimEntries);
        var known = names.All(name => Pins.Any(pin => pin.Name == name));
        return known ? string.Join(',', names.Distinct().Order(StringComparer.Ordinal)) : null;
    }
}
