using System.Collections.ObjectModel;
using System.Security.Cryptography;
using System.Text;
using Recompiler.Chips;
using Recompiler.Devices;
using Recompiler.Devices.Displays;
using Recompiler.Devices.Loading;
using Recompiler.Files;
using Recompiler.Frontend.Assembly;

namespace Recompiler;

/// <summary>A program on its chip, with its buttons and display. It never changes, so machines on any thread can share it.</summary>
public sealed class Firmware
{
    /// <summary>Load this name for a chip with no program, whose peripherals the host drives through their registers.</summary>
    public const string None = "none";

    private const int MostBlankWordsHashed = 1 << 16, MostPinsListed = 64;

    private readonly Device _device;

    internal Firmware(Device device) => _device = device;

    /// <summary>The names of the built-in devices.</summary>
    public static IReadOnlyList<string> BuiltIn => BuiltInDevices.Names;

    /// <summary>The device's name, or else the file's without its extension.</summary>
    public string Name => _device.Name;

    /// <summary>What the device says of itself; empty for a bare program.</summary>
    public string Description => _device.Description;

    /// <summary>The chip, in lower case.</summary>
    public string ChipName => Chip.Model.Name;

    /// <summary>
    /// The SHA-256 of the ROM as the chip sees it, in lower-case hex. A source and its image have the same.
    /// Past 65,536 words a blank end is left out. The text of an ISA table, if one was given, follows the ROM.
    /// </summary>
    public string Hash => field ??= HashRom();

    /// <summary>The source's labels and constants, in any letter case. An image has none.</summary>
    public IReadOnlyDictionary<string, long> Symbols => Program?.Symbols ?? ReadOnlyDictionary<string, long>.Empty;

    /// <summary>The names of the device's buttons. A bare program has none: press the chip's pins instead.</summary>
    public IReadOnlyList<string> Buttons => field ??= [.. _device.Buttons.Select(button => button.Name)];

    /// <summary>What was odd about the files but did not stop them from loading.</summary>
    public IReadOnlyList<string> Warnings => _device.Warnings;

    internal Chip Chip => _device.Chip;
    internal AssembledProgram? Program => _device.Program;
    internal Display? Display => _device.Display;
    internal IReadOnlyList<Artwork> Artwork => _device.Artwork;

    private ILookup<string, Button> ButtonsByName =>
        field ??= _device.Buttons.ToLookup(button => button.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Loads a built-in device, a device file (<c>.toml</c>), a source (<c>.asm</c>) or an image.</summary>
    /// <param name="nameOrPath">A built-in name comes first; write <c>./watch</c> for a file of that name.</param>
    /// <param name="chip">Needed only where the file does not say.</param>
    /// <param name="options">Mask options. They replace those of a device file.</param>
    /// <exception cref="InputException">The firmware cannot be loaded.</exception>
    public static Firmware Load(string nameOrPath, string? chip = null, IEnumerable<KeyValuePair<string, string>>? options = null)
    {
        ArgumentNullException.ThrowIfNull(nameOrPath);
        if (nameOrPath.Equals(None, StringComparison.OrdinalIgnoreCase)) return WithoutProgram(chip, options);
        if (BuiltInDevices.PathOf(nameOrPath) is { } path) return Load(path, BuiltInDevices.Files, chip, options);
        if (!Path.Exists(nameOrPath) && nameOrPath.Length > 0 && nameOrPath.AsSpan().IndexOfAny("./\\") < 0)
        {
            throw new InputException(
                TextFile.Printable(nameOrPath), $"no such file or built-in device; the built-in devices are {string.Join(", ", BuiltIn)}");
        }
        return Load(nameOrPath, new DiskFiles(), chip, options);
    }

    /// <summary>Assembles a source that includes no other file.</summary>
    /// <exception cref="InputException">The source has errors, or the chip or an option is not known.</exception>
    public static Firmware FromSource(string source, string chip, IEnumerable<KeyValuePair<string, string>>? options = null) =>
        FromBytes(Encoding.UTF8.GetBytes(source), Assembler.TextName, chip, options);

    /// <summary>Loads what a file holds from memory.</summary>
    /// <param name="content">The bytes of the file.</param>
    /// <param name="fileName">Names the firmware, and its extension picks the format as it does for a file.</param>
    /// <param name="chip">Needed only where the content does not say.</param>
    /// <param name="options">Mask options.</param>
    /// <exception cref="InputException">The firmware cannot be loaded.</exception>
    public static Firmware FromBytes(
        ReadOnlySpan<byte> content, string fileName, string? chip = null, IEnumerable<KeyValuePair<string, string>>? options = null)
    {
        var name = Path.GetFileName(fileName.Replace('\\', '/'));
        return Load(name, new MemoryFiles(new Dictionary<string, byte[]> { [name] = content.ToArray() }), chip, options);
    }

    /// <summary>Whether <c>Load</c> takes a name for a built-in device or for <see cref="None"/>.</summary>
    internal static bool NamesNoFile(string name) => BuiltIn.Append(None).Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>A code address for a message, with its line where there is source. A macro counts as the line that calls it.</summary>
    internal string PlaceOf(int address) => $"0x{Chip.Dialect.Shape.FormatAddress(address)}"
        + (Program?.SourceMap.GetValueOrDefault(address)?.Outermost is { } line ? $" ({Path.GetFileName(line.File)}:{line.Line})" : "");

    /// <summary>A button of the device, or else an input pin as a button, in any letter case.</summary>
    internal Button? TryFindButton(string name) =>
        ButtonsByName[name].FirstOrDefault() ?? (Button.FindPin(Chip, name) is { } pin ? new Button(pin.Name, [new Contact(pin)]) : null);

    internal Button FindButton(string name)
    {
        if (TryFindButton(name) is { } button) return button;
        string[] pins = [.. Chip.Inputs.Select(input => input.Name)];
        var buttons = Buttons.Count == 0 ? "" : $"the buttons are {string.Join(", ", Buttons)}, and ";
        var listed = pins.Length <= MostPinsListed ? string.Join(", ", pins) : $"on the chip's page{Suggestion.For(name, pins)}";
        throw new InputException($"unknown button or pin {TextFile.Quote(name)}; {buttons}the input pins are {listed}");
    }

    private static Firmware Load(string path, ISourceFiles files, string? chip, IEnumerable<KeyValuePair<string, string>>? options) =>
        new(Loaders.Load(new LoadRequest(path, files, chip is null ? null : Catalogue.Find(chip), [.. options ?? []])));

    private static Firmware WithoutProgram(string? chip, IEnumerable<KeyValuePair<string, string>>? options)
    {
        var able = string.Join(", ", Catalogue.Models.Where(model => model.RunsWithoutProgram).Select(model => model.Name));
        if (chip is null || Catalogue.Find(chip) is not { RunsWithoutProgram: true } model)
            throw new InputException($"the firmware '{None}' needs a chip whose registers a host can drive: {able}");
        return new(new Device(None, model.Create(new Frontend.Image([]), ChipOptions.Parse(model, options ?? []))));
    }

    private string HashRom()
    {
        var shape = Chip.Dialect.Shape;
        var filled = Chip.Image.Words.AsSpan().LastIndexOfAnyExcept(shape.BlankWord) + 1;
        var rom = Chip.Image.ToRom(Math.Max(Math.Min(shape.RomWords, MostBlankWordsHashed), filled), shape.BlankWord);
        var bytes = new byte[rom.Length * shape.WordBytes];
        for (var i = 0; i < bytes.Length; i++) bytes[i] = (byte)(rom[i / shape.WordBytes] >> 8 * (i % shape.WordBytes));
        var tables = string.Concat(Chip.Model.Options.Select(Chip.Options.FileText));
        return Convert.ToHexStringLower(SHA256.HashData([.. bytes, .. Encoding.UTF8.GetBytes(tables)]));
    }
}
