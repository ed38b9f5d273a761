using Recompiler.Chips;
using Recompiler.Chips.Boards;
using Recompiler.Chips.Iz602;
using Recompiler.Files;

namespace Recompiler.Devices.Loading;

/// <summary>Reads the <c>[iz602]</c> table of a device file, as docs/boards.md describes it.</summary>
internal static class BoardReader
{
    public const string Table = "iz602";

    /// <summary>Whether an option is the driver's, which the microcontroller's loader must not see.</summary>
    public static bool Owns(string option) =>
        Iz602Options.All.Any(own => own.Name.Equals(option.Trim(), StringComparison.OrdinalIgnoreCase));

    public static Chip Read(
        TomlNode table, Chip host, IEnumerable<TomlNode> fileOptions, IEnumerable<KeyValuePair<string, string>> userOptions)
    {
        table.Only("cs", "wr", "rd", "data", "data-in", "irq");
        var model = new BoardModel(host.Model, new Wiring(
            table.Required("cs").Text, table.Required("wr").Text, table.Required("data").Text,
            table["rd"]?.Text, table["irq"]?.Text, table["data-in"]?.Text));

        List<KeyValuePair<string, string>> given = [.. host.Options.Given];
        foreach (var entry in fileOptions.Where(entry => Owns(entry.Key)))
        {
            given.Add(new(entry.Key, entry.Scalar));
            entry.Blamed(() => ChipOptions.Parse(model, given));
        }
        var options = ChipOptions.Parse(model, [.. given, .. userOptions.Where(option => Owns(option.Key))]);
        return table.Blamed(() => new Board(model, host, options));
    }
}
