using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Recompiler.Files;

namespace Recompiler.Chips;

/// <summary>A checked value for each option of a chip.</summary>
internal sealed class ChipOptions
{
    private readonly Dictionary<string, string> _given = [], _fileTexts = [];

    /// <summary>The values that differ from the defaults, by the option's name.</summary>
    public IReadOnlyDictionary<string, string> Given => _given;

    /// <summary><see cref="Given"/> as snapshots and hashes see it: a file counts by its text, wherever it lies.</summary>
    public IEnumerable<KeyValuePair<string, string>> Identity => _given.Select(option => _fileTexts.TryGetValue(option.Key, out var text)
        ? KeyValuePair.Create(option.Key, $"sha256:{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}")
        : option);

    public string this[ChipOption option] => _given.GetValueOrDefault(option.Name, option.Default);

    public static ChipOptions Defaults { get; } = new();

    /// <summary>A later value replaces an earlier one of the same name.</summary>
    public static ChipOptions Parse(ChipModel model, IEnumerable<KeyValuePair<string, string>> given) =>
        Parse(model.Name, [.. model.Options, ChipOption.RamSeed], given);

    public static ChipOptions Parse(string chip, ChipOption[] known, IEnumerable<KeyValuePair<string, string>> given)
    {
        var options = new ChipOptions();
        foreach (var (name, text) in given)
        {
            var option = Array.Find(known, option => option.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException(
                    $"{chip} has no option {TextFile.Quote(name)}; it has {string.Join(", ", known.Select(option => option.Name))}");
            var value = option.Normalize(text)
                ?? throw new InputException($"option {option.Name} cannot be {TextFile.Quote(text)}; it takes {option.Expected}");
            if (value == option.Default) options._given.Remove(option.Name);
            else options._given[option.Name] = value;
        }
        foreach (var option in known)
            if (option.NamesFile && options._given.TryGetValue(option.Name, out var path))
                options._fileTexts[option.Name] = TextFile.Read(path, Limits.OptionFileBytes);
        return options;
    }

    /// <summary>The text of the file that an option names; null when the option was not given.</summary>
    public string? FileText(ChipOption option) => _fileTexts.GetValueOrDefault(option.Name);

    public long Number(ChipOption option) => long.Parse(this[option], CultureInfo.InvariantCulture);
}
