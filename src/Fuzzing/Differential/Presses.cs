using Recompiler.Chips;
using Recompiler.Devices;

namespace Recompiler.Fuzzing.Differential;

/// <summary>Random presses of buttons, alone and in bursts, from glitches to long holds.</summary>
internal sealed class Presses(Chip chip, IReadOnlyList<IReadOnlyList<Contact>> buttons)
{
    private const int LongestHoldSeconds = 4, ResetOdds = 8;

    private readonly List<InputPin> _pins = [.. chip.Inputs];

    public static Presses OfPins(Chip chip, IEnumerable<InputPin> pins) => new(chip, [.. pins.Select(pin => new[] { new Contact(pin) })]);

    /// <summary>A number from 1 to the limit, each doubling of which is as likely as the next.</summary>
    public static long UpTo(Random random, long limit) => Math.Max((long)Math.Pow(limit, random.NextDouble()), 1);

    public (long, int, bool)[] Within(long end, Random random, int most)
    {
        List<(long, int, bool)> changes = [];
        var (time, longest) = (random.NextInt64(end), Math.Min(end, chip.TicksPerSecond * LongestHoldSeconds));
        for (var count = buttons.Count == 0 ? 0 : random.Next(most + 1); count > 0; count--)
        {
            var button = buttons[random.Next(buttons.Count)];
            if (button.Any(contact => contact.Pin.IsReset) && random.Next(ResetOdds) > 0) continue;

            // Half are long enough to get past a firmware's debouncing.
            var hold = random.Next(2) == 0 ? UpTo(random, longest) : 1 + random.NextInt64(longest / 8 + 1);
            foreach (var (pin, active) in button)
                changes.AddRange([(time, _pins.IndexOf(pin), active), (time + hold, _pins.IndexOf(pin), !active)]);
            time = random.Next(4) == 0 ? random.NextInt64(end) : time + random.NextInt64(hold * 3);
        }
        return [.. changes];
    }
}
