namespace Recompiler.Chips.Iz602;

internal enum Iz602EventKind
{
    /// <summary>/CS fell.</summary>
    Selected,

    /// <summary>The value is the frame's three-bit ID.</summary>
    Identified,

    /// <summary>The value is the command's code.</summary>
    Command,

    /// <summary>The value is all six bits of the address.</summary>
    Addressed,

    /// <summary>The value is the nibble that was stored.</summary>
    Wrote,

    /// <summary>The value is the nibble whose last bit went out.</summary>
    Read,

    /// <summary>The value is an address above 31, which is about to be used.</summary>
    Overrun,

    /// <summary>/CS rose. The value is the number of bits dropped.</summary>
    Deselected,
}

/// <summary>Something that the serial link has made of its pins.</summary>
internal readonly record struct Iz602Event(Iz602EventKind Kind, int Value = 0);
