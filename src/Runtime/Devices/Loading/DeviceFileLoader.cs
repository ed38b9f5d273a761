using Recompiler.Chips;
using Recompiler.Files;

namespace Recompiler.Devices.Loading;

/// <summary>Reads a device file, as docs/devices.md describes it.</summary>
internal sealed class DeviceFileLoader : ILoader
{
    private const int Format = 1;
    private const string Extension = ".toml";

    public Device? TryLoad(LoadRequest request)
    {
        if (request.Extension != Extension) return null;
        var text = TextFile.Decode(request.Content(Limits.DeviceFileBytes), request.Path);
        if (string.IsNullOrWhiteSpace(text)) throw new InputException(request.Path, "the file is empty");
        var file = TomlNode.Parse(text, request.Path);
        CheckFormat(file);
        file.Only("format", "name", "description", "chip", "firmware", "options", "buttons", "display", "artwork", BoardReader.Table);

        var device = LoadFirmware(file, request);

        // The board comes first, so that buttons and display can name its pins and segments.
        var chip = file[BoardReader.Table] is { } board
            ? BoardReader.Read(board, device.Chip, file["options"]?.Entries ?? [], request.Options)
            : device.Chip;

        return device with
        {
            Chip = chip,
            Name = TextFile.Printable(file["name"]?.Text ?? request.Name),
            Description = TextFile.Printable(file["description"]?.Text ?? device.Description),
            Buttons = file["buttons"] is { } buttons ? ReadButtons(buttons, chip) : device.Buttons,
            Display = file["display"] is { } display ? new DisplayReader(chip).Read(display) : device.Display,
            Artwork = file["artwork"] is { } screens ? [.. screens.OneOrMore.Select(name => ReadArtwork(name, request))] : device.Artwork,
        };
    }

    private static void CheckFormat(TomlNode file)
    {
        var format = file["format"] ?? throw file.Error($"a device file starts with 'format = {Format}'");
        if (format.Scalar != $"{Format}")
            throw format.Error($"the file has format {TextFile.Quote(format.Scalar)}, and this version reads only format {Format}");
    }

    private static Device LoadFirmware(TomlNode file, LoadRequest request)
    {
        var model = request.Model;
        if (file["chip"] is { } chip)
        {
            model = chip.Blamed(() => Catalogue.Find(chip.Text));
            if (request.Model is { } asked && asked != model) throw chip.Error($"this device's chip is {model.Name}, not {asked.Name}");
        }

        var firmware = file.Required("firmware");
        var path = FindFile(firmware, request);
        if (path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase))
            throw firmware.Error("'firmware' must name a source or an image, not a device file");
        List<KeyValuePair<string, string>> options = [];
        foreach (var option in file["options"]?.Entries ?? [])
            if (IsChips(option.Key)) options.Add(ReadOption(option, model, request));
        foreach (var option in request.Options)
            if (IsChips(option.Key)) options.Add(option);
        return Loaders.Load(new LoadRequest(path, request.Files, model, options));

        bool IsChips(string option) => file[BoardReader.Table] is null || !BoardReader.Owns(option);
    }

    private static KeyValuePair<string, string> ReadOption(TomlNode entry, ChipModel? model, LoadRequest request)
    {
        var namesFile = model?.Options.Any(option => option.NamesFile && option.Name.Equals(entry.Key, StringComparison.OrdinalIgnoreCase));
        var option = KeyValuePair.Create(entry.Key, namesFile == true ? FindFile(entry, request) : entry.Scalar);
        if (model is not null) entry.Blamed(() => ChipOptions.Parse(model, [option]));
        return option;
    }

    private static string FindFile(TomlNode name, LoadRequest request)
    {
        if (name.Text.Length == 0 || name.Text.Any(char.IsControl)) throw name.Error($"{TextFile.Quote(name.Key)} must name a file");
        return Loaders.Find(request.Files, name.Text, request.Path) ?? throw name.Error($"no such file: {TextFile.Quote(name.Text)}");
    }

    private static Artwork ReadArtwork(TomlNode name, LoadRequest request)
    {
        var path = FindFile(name, request);
        return new Artwork(path, () => request.Files.Read(path));
    }

    private static List<Button> ReadButtons(TomlNode table, Chip chip)
    {
        var (buttons, names) = (new List<Button>(), new HashSet<string>(StringComparer.OrdinalIgnoreCase));
        foreach (var entry in table.Entries)
        {
            if (entry.Key.Length == 0 || !entry.Key.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '+' or '.' or '/' or '*' or '='))
                throw entry.Error($"a script could not name the button {TextFile.Quote(entry.Key)}: use letters, digits and _ - + . / * =");
            if (!names.Add(entry.Key)) throw entry.Error($"there are two buttons named {TextFile.Quote(entry.Key)}");
            if (entry.OneOrMore.Count == 0) throw entry.Error($"the button {TextFile.Quote(entry.Key)} has no pin");
            buttons.Add(new Button(entry.Key, [.. entry.OneOrMore.Select(pin => new Contact(ReadPin(pin, chip)))]));
        }
        return buttons;
    }

    private static InputPin ReadPin(TomlNode name, Chip chip) => Button.FindPin(chip, name.Text) ?? throw name.Error(
        $"{chip.Model.Name} has no input pin {TextFile.Quote(name.Text)}; it has {string.Join(", ", chip.Inputs.Select(pin => pin.Name))}");
}
