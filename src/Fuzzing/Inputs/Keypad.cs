using Recompiler.Chips;
using Recompiler.Devices;
using Recompiler.Files;

namespace Recompiler.Fuzzing.Inputs;

/// <summary>A button or a pin, as bits of a <see cref="Move"/>.</summary>
internal sealed record Key(string Name, ulong Mask);

/// <summary>The pins that a campaign can drive, a bit for each: a device's buttons or else all the chip's inputs, and its reset.</summary>
internal sealed class Keypad
{
    private readonly List<InputPin> _pins = [];

    /// <param name="firmware">What is fuzzed.</param>
    /// <param name="chosen">The buttons and pins to press; none for all.</param>
    public Keypad(Firmware firmware, IReadOnlyList<string> chosen)
    {
        var inputs = firmware.Chip.Inputs;
        var usual = firmware.Buttons.Count > 0 ? firmware.Buttons : inputs.Where(pin => !pin.IsReset).Select(pin => pin.Name);
        Button[] asked = [.. chosen.Select(firmware.FindButton)];
        var resets = inputs.Where(pin => pin.IsReset).Select(pin => pin.Name);
        var buttons = asked.Concat(resets.Concat(usual).Select(firmware.FindButton));
        All = [.. buttons.DistinctBy(button => button.Name).SelectMany(Add)];

        var resetPins = _pins.Where(pin => pin.IsReset).Aggregate(0UL, (mask, pin) => mask | MaskOf(pin));
        var askedPins = asked.SelectMany(button => button.Contacts).Aggregate(0UL, (mask, contact) => mask | MaskOf(contact.Pin));
        Key[] used = [.. All.Where(key => asked.Length == 0 || (key.Mask & ~askedPins) == 0)];
        ResetPins = resetPins;
        Pressable = [.. used.Where(key => (key.Mask & resetPins) == 0)];
        Resets = [.. used.Except(Pressable)];
    }

    /// <summary>By bit.</summary>
    public IReadOnlyList<InputPin> Pins => _pins;

    /// <summary>Every key, chosen or not.</summary>
    public Key[] All { get; }

    public Key[] Pressable { get; }
    public Key[] Resets { get; }
    public ulong ResetPins { get; }

    /// <summary>What was left out, in words.</summary>
    public string? Warning { get; private set; }

    /// <summary>0 for a pin that is not driven.</summary>
    public ulong MaskOf(InputPin pin) => _pins.IndexOf(pin) is >= 0 and var bit ? 1UL << bit : 0;

    /// <summary>The names by which a script presses exactly these pins.</summary>
    public string Chord(ulong mask)
    {
        List<string> names = [];
        foreach (var key in All.Concat(_pins.Select(pin => new Key(pin.Name, MaskOf(pin)))))
        {
            if ((key.Mask & ~mask) != 0) continue;
            names.Add(key.Name);
            mask &= ~key.Mask;
        }
        return string.Join('+', names);
    }

    private IEnumerable<Key> Add(Button button)
    {
        InputPin[] pins = [.. button.Contacts.Select(contact => contact.Pin)], added = [.. pins.Except(_pins)];
        if (_pins.Count + added.Length > Limits.FuzzedPins)
        {
            Warning ??= $"only {Limits.FuzzedPins} pins are driven, which leaves out {button.Name} and what follows it; choose with --keys";
            return [];
        }
        _pins.AddRange(added);

        // A script could not put such a name in a chord, or would drive the pin the other way by it.
        return button.Name.Contains('+') || button.Contacts.Any(contact => contact.ActiveLevel != contact.Pin.ActiveLevel)
            ? [.. pins.Select(pin => new Key(pin.Name, MaskOf(pin)))]
            : [new Key(button.Name, pins.Aggregate(0UL, (mask, pin) => mask | MaskOf(pin)))];
    }
}
