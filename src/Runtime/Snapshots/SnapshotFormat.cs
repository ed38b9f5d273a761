using System.Security.Cryptography;
using System.Text;
using Recompiler.Chips;

namespace Recompiler.Snapshots;

/// <summary>What the writer and the reader of docs/snapshots.md must agree on.</summary>
internal static class SnapshotFormat
{
    public const string Title = "recompiler-snapshot";
    public const int Version = 1;

    /// <summary>The options that are not at their defaults, in one order.</summary>
    public static string[] Options(ChipOptions options) =>
        [.. options.Identity.Select(option => $"{option.Key}={option.Value}").Order(StringComparer.Ordinal)];

    /// <summary>Of the words alone, so that line ends, blanks and letter case may change on the way.</summary>
    public static string Checksum(IEnumerable<string> lines) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines).ToLowerInvariant())));
}
