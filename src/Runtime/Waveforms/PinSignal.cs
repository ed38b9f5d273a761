using Recompiler.Files;

namespace Recompiler.Waveforms;

/// <summary>
/// A pin with a pull-up, as a capture shows it. A simulator dumps one net under several names, so all that fit are followed,
/// and it matters which was meant only if they ever disagree.
/// </summary>
internal sealed class PinSignal(string pin, VcdReader reader, VcdProbe[] probes)
{
    public string Pin => pin;
    public string Path => probes[0].Path;

    /// <summary>An unknown value leaves this as it was, so that it makes no edge.</summary>
    public bool IsHigh { get; private set; } = true;

    public Level Level { get; private set; }

    /// <summary>Takes the level at the reader's moment.</summary>
    public void Sample()
    {
        Level = probes[0].Level;
        foreach (var probe in probes.AsSpan(1))
        {
            if (Level is not (Level.Low or Level.High) && probe.Level != Level.Unknown) Level = probe.Level;
            else if (probe.Level is Level.Low or Level.High && probe.Level != Level) throw Ambiguous(probe);
        }
        if (Level != Level.Unknown) IsHigh = Level != Level.Low;
    }

    public InputException Ambiguous(VcdProbe other) =>
        new(reader.Name, $"both {TextFile.Quote(Path)} and {TextFile.Quote(other.Path)} could be {pin}; choose with --map {pin}=SIGNAL");
}
