namespace Recompiler.Chips.Iz602;

/// <summary>
/// The shortest times that the serial link allows, in nanoseconds. Two shortest pulses are longer than a period of the
/// highest clock frequency, so that limit needs no check of its own.
/// </summary>
internal sealed record Iz602Timing(string Supply, int WritePulse, int ReadPulse)
{
    public const int DataSetup = 120, DataHold = 120, SelectSetup = 120, SelectHold = 100, DeselectPulse = 250;

    /// <summary>Null where the checks are off.</summary>
    public static Iz602Timing? For(ChipOptions options) => options[Iz602Options.Timing] switch
    {
        "3v" => new("3 V", 3340, 6670),
        "5v" => new("5.5 V", 1670, 3340),
        _ => null,
    };
}
