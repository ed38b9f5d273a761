using System.Security.Cryptography;
using System.Text;
using Recompiler.Chips;
using Recompiler.Chips.Boards;

namespace Recompiler.Snapshots;

/// <summary>What the writer and the reader of docs/snapshots.md must agree on.</summary>
internal static class SnapshotFormat
{
    public const string Title = "recompiler-snapshot";
    public const int Version = 1;

    /// <summary>The options that are not at their defaults, in one order.</summary>
    public static string[] Options(ChipOptions options) =>
        [.. options.Identity.Select(option => $"{option.Key}={option.Value}").Order(StringComparer.Ordinal)];

    /// <summary>The wires of a board, by the keys of its device file. A chip on its own has none.</summary>
    public static string[] Wiring(Chip chip)
    {
        if (chip.Model is not BoardModel { Wiring: var wiring }) return [];
        (string Key, string? Pin)[] wires =
        [
            ("cs", wiring.Cs), ("wr", wiring.Wr), ("data", wiring.Data), ("rd", wiring.Rd), ("irq", wiring.Irq), ("data-in", wiring.DataIn),
        ];
        return [.. wires.Where(wire => wire.Pin is not null).Select(wire => $"{wire.Key}={wire.Pin!.Trim().ToUpperInvariant()}")];
    }

    /// <summary>Of the words alone, so that line ends, blanks and letter case may change on the way.</summary>
    public static string Checksum(IEnumerable<string> lines) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines).ToLowerInvariant())));
}
