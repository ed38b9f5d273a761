using System.Globalization;
using System.Text.Json;

namespace Recompiler.Devices.Mame;

/// <summary>A file of a set as MAME lists it. Its role is <c>program</c>, <c>melody</c>, or the name of a screen.</summary>
internal sealed record MameFile(string Role, string Name, int Size, uint Crc)
{
    public const string Program = "program", Melody = "melody";

    public bool IsArtwork => Role.StartsWith("screen", StringComparison.Ordinal);
}

/// <summary>What a ROM set does not say of itself. tools/mame-machines.py takes the table from MAME.</summary>
internal sealed class MameMachine(string name, JsonElement facts)
{
    public static IReadOnlyList<MameMachine> All => field ??= ReadTable();

    public string Name => name;
    public string Title => facts.GetProperty("title").GetString()!;

    /// <summary>Not always one of the catalogue.</summary>
    public string Chip => facts.GetProperty("chip").GetString()!;

    /// <summary>The machine whose set may hold files that this one's leaves out.</summary>
    public string? Parent => facts.TryGetProperty("parent", out var parent) ? parent.GetString() : null;

    public IReadOnlyList<MameFile> Files => field ??= [.. facts.GetProperty("files").EnumerateObject().Select(ReadFile)];
    public MameFile Program => Files[0];

    public IEnumerable<KeyValuePair<string, string>> Options =>
        facts.GetProperty("options").EnumerateObject().Select(option => KeyValuePair.Create(option.Name, option.Value.GetString()!));

    public IEnumerable<(string Name, string[] Pins)> Buttons =>
        facts.GetProperty("buttons").EnumerateObject().Select(button => (button.Name, button.Value.GetString()!.Split(' ')));

    public static MameMachine? Named(string? name) =>
        All.FirstOrDefault(machine => machine.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Low bits of a register that this machine's traces leave out: their S pins start at the first row's strobe.</summary>
    public int UntracedBits(string register) =>
        register == "s" && facts.TryGetProperty("options", out var options) && options.GetProperty("rows").GetString() is ['S', var pin, ..]
            ? pin - '1'
            : 0;

    private static MameFile ReadFile(JsonProperty file) => new(
        file.Name, file.Value[0].GetString()!, file.Value[1].GetInt32(),
        uint.Parse(file.Value[2].GetString()!, NumberStyles.HexNumber, CultureInfo.InvariantCulture));

    private static MameMachine[] ReadTable()
    {
        using var stream = typeof(MameMachine).Assembly.GetManifestResourceStream("mame-machines.json")!;
        using var table = JsonDocument.Parse(stream);
        var machines = table.RootElement.GetProperty("machines").Clone();
        return [.. machines.EnumerateObject().Select(entry => new MameMachine(entry.Name, entry.Value))];
    }
}
