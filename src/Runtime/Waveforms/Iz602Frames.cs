using Recompiler.Chips.Iz602;

namespace Recompiler.Waveforms;

/// <summary>
/// What passed while /CS was low. <see cref="Kind"/> is command, write, read, read-modify-write, ignored (an ID that means
/// nothing) or aborted (not even an ID).
/// </summary>
internal sealed class Iz602Frame(Int128 time)
{
    public Int128 Time => time;
    public int? Id { get; set; }
    public int? Address { get; set; }
    public List<int> Commands { get; } = [];
    public List<int> Written { get; } = [];
    public List<int> Read { get; } = [];

    /// <summary>Bits of an unfinished field.</summary>
    public int Dropped { get; set; }

    /// <summary>Whether this goes on from the frame before, with /CS still low.</summary>
    public bool Continued { get; init; }

    public string Kind => Id switch
    {
        null => "aborted",
        Iz602Driver.CommandId => "command",
        Iz602Driver.WriteId => Read.Count > 0 ? "read-modify-write" : "write",
        Iz602Driver.ReadId => "read",
        _ => "ignored",
    };

    public static string Hex(List<int> nibbles) => string.Concat(nibbles.Select(nibble => $"{nibble:X}"));

    public override string ToString()
    {
        var content = Id switch
        {
            Iz602Driver.CommandId => " " + string.Join(", ", Commands.Select(Iz602Commands.Name)),
            Iz602Driver.WriteId when Read.Count > 0 => $" at {Address}: read {Hex(Read)}, wrote {Hex(Written)}",
            _ when Address is not null => $" at {Address}: {Hex(Written)}{Hex(Read)}",
            not (null or Iz602Driver.WriteId or Iz602Driver.ReadId) => $": ID {Id:B3}",
            _ => "",
        };
        var dropped = Dropped == 0 ? "" : $" ({Dropped} {(Dropped == 1 ? "bit" : "bits")} dropped)";
        return $"{(Continued ? "... " : "")}{Kind}{content.TrimEnd()}{dropped}";
    }
}

/// <summary>Gathers the driver's events into frames. A frame that goes on and on is handed over in parts.</summary>
internal sealed class Iz602Frames(Action<Iz602Frame> finished)
{
    private const int LongestPart = 256;

    private Iz602Frame? _frame;

    public void Take(Iz602Event happened, Int128 time)
    {
        if (happened.Kind == Iz602EventKind.Selected) _frame = new(time);
        if (_frame is not { } frame) return;
        if (happened.Kind != Iz602EventKind.Deselected && frame.Commands.Count + frame.Written.Count + frame.Read.Count >= LongestPart)
        {
            finished(frame);
            var advanced = frame.Id == Iz602Driver.ReadId ? frame.Read.Count : frame.Written.Count;
            frame = _frame = new(time) { Id = frame.Id, Address = (frame.Address + advanced) % Iz602State.RamCells, Continued = true };
        }
        switch (happened.Kind)
        {
            case Iz602EventKind.Identified: frame.Id = happened.Value; break;
            case Iz602EventKind.Command: frame.Commands.Add(happened.Value); break;
            case Iz602EventKind.Addressed: frame.Address = happened.Value; break;
            case Iz602EventKind.Wrote: frame.Written.Add(happened.Value); break;
            case Iz602EventKind.Read: frame.Read.Add(happened.Value); break;
            case Iz602EventKind.Deselected: End(happened.Value); break;
        }
    }

    public void End(int dropped)
    {
        if (_frame is not { } frame) return;
        (frame.Dropped, _frame) = (dropped, null);
        if (frame.Id is not null || dropped > 0) finished(frame);
    }
}
