namespace Recompiler.Debugging;

/// <summary>Which routine each word of a program belongs to. A routine runs from a label that is not local to the next.</summary>
internal sealed class CodeMap
{
    private readonly Firmware _firmware;
    private readonly Dictionary<int, (int Start, int Offset)> _places = [];

    /// <summary>An image has no labels: its routines begin at <paramref name="entries"/>, and wherever the program leaves a gap.</summary>
    public CodeMap(Firmware firmware, IReadOnlySet<int>? entries = null)
    {
        _firmware = firmware;
        Labels = (firmware.Program?.Labels ?? new Dictionary<string, int>()).ToLookup(label => label.Value, label => label.Key);
        Addresses = [.. (firmware.Program?.Words.Select(word => word.Address) ?? FollowImage()).Where(firmware.Chip.Dialect.HoldsCode)];
        var (start, offset, next) = (0, 0, -1);
        foreach (var address in Addresses)
        {
            if (address != next || LabelOf(address) is not null || entries?.Contains(address) == true) (start, offset) = (address, 0);
            _places[address] = (start, offset++);
            next = firmware.Chip.Dialect.Next(address);
        }
    }

    public ILookup<int, string> Labels { get; }

    /// <summary>Every programmed address that can hold code, in the order in which the program counter goes through them.</summary>
    public IReadOnlyList<int> Addresses { get; }

    public int RoutineOf(int address) => _places.TryGetValue(address, out var place) ? place.Start : address;

    /// <summary>Such as <c>tick+2</c>; null where no label leads there.</summary>
    public string? NameOf(int address) => _places.TryGetValue(address, out var place) && LabelOf(place.Start) is { } label
        ? place.Offset == 0 ? label : $"{label}+{place.Offset}"
        : null;

    public string Hex(int address) => $"0x{_firmware.Chip.Dialect.Shape.FormatAddress(address)}";

    // A local label is known by the name of the one before it with its own behind.
    private string? LabelOf(int address) => Labels[address].LastOrDefault(name => !name.AsSpan().ContainsAny('.', '$'));

    private IEnumerable<int> FollowImage()
    {
        var (image, dialect) = (_firmware.Chip.Image, _firmware.Chip.Dialect);
        var listed = new bool[image.Words.Length];
        for (var start = 0; start < listed.Length; start++)
        {
            for (var at = start; at < listed.Length && image.Programmed[at] && !listed[at]; at = dialect.Next(at))
            {
                listed[at] = true;
                yield return at;
            }
        }
    }
}
