using Recompiler.Chips;
using Recompiler.Devices.Displays;
using Recompiler.Frontend.Assembly;

namespace Recompiler.Devices;

/// <summary>All that a loader can find out: the chip with its ROM, and whatever is known of the product around it.</summary>
internal sealed record Device(string Name, Chip Chip)
{
    public string Description { get; init; } = "";
    public AssembledProgram? Program { get; init; }
    public IReadOnlyList<Button> Buttons { get; init; } = [];
    public Display? Display { get; init; }

    /// <summary>A drawing for each screen, in order.</summary>
    public IReadOnlyList<Artwork> Artwork { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A screen as SVG, in which a segment is an element titled with its name. It is untrusted, and read only for pictures.</summary>
internal sealed record Artwork(string FileName, Func<byte[]> Read)
{
    /// <summary>Whether this screen stands to the right of the one before, and not below it.</summary>
    public bool IsBeside { get; init; }
}

internal sealed record Button(string Name, IReadOnlyList<Contact> Contacts)
{
    public static InputPin? FindPin(Chip chip, string name) =>
        chip.Inputs.FirstOrDefault(pin => pin.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}

/// <summary>A pin that a button drives: to <paramref name="ActiveLevel"/> while pressed, and to the other level when let go.</summary>
internal sealed record Contact(InputPin Pin, bool ActiveLevel)
{
    public Contact(InputPin pin) : this(pin, pin.ActiveLevel)
    {
    }
}
