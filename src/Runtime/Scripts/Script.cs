using Recompiler.Chips;
using Recompiler.Devices.Loading;
using Recompiler.Files;
using Recompiler.Frontend.Assembly;

namespace Recompiler.Scripts;

/// <summary>A script file as docs/scripts.md describes it. Its header is read at once, and its steps when the firmware is known.</summary>
internal sealed class Script
{
    public const int Version = 1;
    public const string HashPrefix = "sha256:";
    private const int ShortestHash = 8;

    public static readonly string[] HeaderKeywords = ["version", "firmware", "chip", "option"];

    private readonly List<ScriptLine> _body = [];
    private readonly List<(int Line, KeyValuePair<string, string> Setting)> _options = [];
    private ScriptLine? _firmware, _chip;
    private string? _hash;

    /// <summary>Files that the text names are looked for beside <paramref name="path"/>.</summary>
    public Script(string text, string path)
    {
        Path = path;
        var number = 0;
        foreach (var written in TextFile.Lines(text))
        {
            if (ScriptLine.Parse(written, ++number) is not { } line) continue;
            if (_body.Count == 0 && HeaderKeywords.Contains(line.Keyword)) ReadHeader(line);
            else _body.Add(line);
        }
        if (_body.Count == 0 && _firmware is null && _chip is null && _options.Count == 0)
            throw new InputException(path, "the script is empty: it has no steps");
    }

    public string Path { get; }

    public static Script Read(string path) => new(TextFile.Read(path, Limits.ScriptBytes), path);

    /// <summary>The last value that the header gives an option.</summary>
    public (int Line, string Value)? Option(string name) =>
        _options.FindLast(option => option.Setting.Key.Equals(name, StringComparison.OrdinalIgnoreCase)) is ( > 0 and var line, var setting)
            ? (line, setting.Value)
            : null;

    /// <summary>Splits <c>NAME=VALUE</c>.</summary>
    public static KeyValuePair<string, string> ParseOption(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value]
            ? KeyValuePair.Create(name, value)
            : throw new InputException($"write an option as NAME=VALUE, not {TextFile.Quote(text)}");

    /// <summary>Loads what the header names. What is given here overrides it.</summary>
    public Firmware LoadFirmware(string? name = null, string? chip = null, IEnumerable<KeyValuePair<string, string>>? options = null)
    {
        if (chip is null && _chip is not null) chip = InputException.At(Path, _chip.Number, () => Catalogue.Find(_chip.Rest).Name);
        var source = name ?? FindFirmware();
        try
        {
            return Firmware.Load(source, chip, [.. _options.Select(option => option.Setting), .. options ?? []]);
        }
        catch (InputException) when (_options.Count > 0)
        {
            // Loading again with one option after another finds the line to blame, if it is one of these.
            // A file stays, for the source may need it and its errors name their own lines.
            KeyValuePair<string, string>[] kept = [.. _options.Select(option => option.Setting).Where(NamesFile), .. options ?? []];
            Firmware.Load(source, chip, kept);
            foreach (var (line, setting) in _options) InputException.At(Path, line, () => Firmware.Load(source, chip, [setting, .. kept]));
            throw;
        }
    }

    /// <summary>What to tell the user where the script was made for another ROM; or null.</summary>
    public string? HashWarning(Firmware firmware) => _hash is null || firmware.Hash.StartsWith(_hash, StringComparison.OrdinalIgnoreCase)
        ? null
        : $"{Path}:{_firmware!.Number}: the script was made for another ROM; this one is {HashPrefix}{firmware.Hash}";

    public IReadOnlyList<Step> Steps(Firmware firmware) => new StepParser(Path, firmware).Parse(_body);

    public static bool NamesFile(KeyValuePair<string, string> setting) => Catalogue.Models.SelectMany(model => model.Options)
        .Any(option => option.NamesFile && option.Name.Equals(setting.Key, StringComparison.OrdinalIgnoreCase));

    private KeyValuePair<string, string> Locate(KeyValuePair<string, string> setting) => !NamesFile(setting) ? setting : new(
        setting.Key,
        new DiskFiles().FindInclude(ScriptLine.Unquote(setting.Value), Path)
            ?? throw new InputException($"no file {TextFile.Quote(setting.Value)} is beside the script"));

    private string FindFirmware()
    {
        if (_firmware is not { Rest: var name }) throw new InputException(Path, "the script has no 'firmware' line to say what it runs");
        if (Firmware.NamesNoFile(name)) return name;
        return Loaders.Find(new DiskFiles(), name, Path) ?? throw new InputException(
            Path, _firmware.Number, $"{TextFile.Quote(name)} is no built-in device, and no such file is beside the script");
    }

    private void ReadHeader(ScriptLine line)
    {
        if (line.Rest.Length == 0) throw new InputException(Path, line.Number, $"something must follow '{line.Keyword}'");
        if ((line.Keyword == "firmware" ? _firmware : line.Keyword == "chip" ? _chip : null) is { } earlier)
            throw new InputException(Path, line.Number, $"line {earlier.Number} has named the {line.Keyword} already");
        switch (line.Keyword)
        {
            case "version" when line.Rest != $"{Version}":
                throw new InputException(
                    Path, line.Number, $"the script is of version {TextFile.Quote(line.Rest)}; this program reads {Version}");
            case "chip": _chip = line; break;
            case "option": _options.Add((line.Number, InputException.At(Path, line.Number, () => Locate(ParseOption(line.Rest))))); break;
            case "firmware": ReadFirmware(line); break;
        }
    }

    private void ReadFirmware(ScriptLine line)
    {
        var name = line.Rest;
        if (line.Words is [_, .., var last] && last.StartsWith(HashPrefix, StringComparison.OrdinalIgnoreCase))
        {
            (name, _hash) = (name[..^last.Length].TrimEnd(), last[HashPrefix.Length..]);
            if (_hash.Length < ShortestHash || !_hash.All(char.IsAsciiHexDigit))
                throw new InputException(Path, line.Number, $"a hash is at least {ShortestHash} hex digits, not {TextFile.Quote(_hash)}");
        }
        _firmware = line with { Rest = ScriptLine.Unquote(name) };
    }
}
