using Recompiler.Chips;
using Recompiler.Chips.Sharp;
using Recompiler.Devices.Loading;
using Recompiler.Files;
using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Sharp;

namespace Recompiler.Devices.Mame;

/// <summary>Loads a MAME ROM set, as docs/mame-sets.md describes it.</summary>
internal sealed class MameSetLoader : ILoader
{
    private const int Sm530ProgramBytes = 2048;

    public Device? TryLoad(LoadRequest request)
    {
        if (Open(request) is not { } set) return null;
        return Identify(set, request.Name) is { } machine ? LoadKnown(set, machine, request) : LoadUnknown(set, request);
    }

    private static RomSet? Open(LoadRequest request)
    {
        var onDisk = request.Files is DiskFiles;
        if (onDisk && Directory.Exists(request.Path)) return RomSet.FromFolder(request.Path);
        if (request.Extension == RomSet.ZipExtension) return RomSet.FromZip(request.Content(Limits.SetBytes), request.Path);
        if (request.Extension == ".7z") throw new InputException(request.Path, "7-Zip files are not read; unpack it and give the folder");

        // MAME names the two dumps of a chip with a melody NAME.program and NAME.melody.
        var melody = onDisk && request.Extension == ".program" ? Path.ChangeExtension(request.Path, ".melody") : null;
        return File.Exists(melody) && File.Exists(request.Path) ? new(request.Path, [SetFile.OnDisk(request.Path), SetFile.OnDisk(melody)]) : null;
    }

    // Machines share programs, so the set's name decides where it fits; then the most files with the right content, then with the right name.
    private static MameMachine? Identify(RomSet set, string name)
    {
        var named = MameMachine.Named(name);
        if (named is not null && set.Find(named.Program) is not null) return named;
        var found = MameMachine.All.Where(machine => set.Find(machine.Program) is not null).MaxBy(machine => (
            machine.Files.Count(listed => set.Files.Any(file => file.HasContentOf(listed))),
            machine.Files.Count(listed => set.Files.Any(file => file.HasNameOf(listed)))));
        return found ?? named;
    }

    private static Device LoadKnown(RomSet set, MameMachine machine, LoadRequest request)
    {
        var model = ModelOf(machine, request);
        List<string> warnings = [];
        var parent = new Lazy<RomSet?>(() => machine.Parent is { } name && request.Files is DiskFiles ? set.Neighbour(name) : null);
        var options = ChipOptions.Parse(model, [.. machine.Options, .. request.Options]);
        var chip = model.Create(ImageOf(machine.Files.Where(listed => !listed.IsArtwork).Select(FindDump)), options);
        return new Device(machine.Name, chip)
        {
            Description = machine.Title,
            Buttons = [.. machine.Buttons.Select(button => ButtonOf(button.Name, button.Pins, chip)).Where(button => button.Contacts.Count > 0)],
            Artwork = [.. machine.Files.Where(listed => listed.IsArtwork).Select(FindArtwork).OfType<Artwork>()],
            Warnings = warnings,
        };

        SetFile FindDump(MameFile listed)
        {
            var elsewhere = machine.Parent is null ? "" : $", and no set {machine.Parent} beside it has one";
            var file = set.Find(listed) ?? OnlyDumpOf(set, listed.Size) ?? parent.Value?.Find(listed) ?? throw new InputException(
                set.Path, $"the set lacks {machine.Name}'s {listed.Role}, '{listed.Name}' of {listed.Size} bytes{elsewhere}");
            if (file.Size != listed.Size)
                throw new InputException(file.Path, $"the size is wrong: {machine.Name}'s {listed.Role} has {listed.Size} bytes, not {file.Size}");
            if (!file.HasContentOf(listed)) warnings.Add($"{file.Path}: the checksum differs from MAME's, which has CRC {listed.Crc:x8}");
            return file;
        }

        Artwork? FindArtwork(MameFile listed)
        {
            var alone = machine.Files.Count(other => other.IsArtwork) == 1 && set.Files.Count(other => other.IsArtwork) == 1;
            var file = set.Find(listed) ?? parent.Value?.Find(listed) ?? (alone ? set.Files.First(other => other.IsArtwork) : null);
            if (file is not null) return ArtworkOf(file, listed.Role);
            warnings.Add($"{set.Path}: the set lacks the artwork '{listed.Name}'");
            return null;
        }
    }

    private static SharpModel ModelOf(MameMachine machine, LoadRequest request)
    {
        var chip = machine.Chip.ToUpperInvariant();
        var own = SharpModel.Family.FirstOrDefault(model => model.Name == machine.Chip)
            ?? throw new InputException(request.Path, $"{machine.Name} ({machine.Title}) runs on the {chip}, a chip that is not emulated");
        if (request.Model is null) return own;
        return request.Model is SharpModel asked && ReferenceEquals(asked.Variant, own.Variant)
            ? asked
            : throw new InputException(request.Path, $"{machine.Name}'s chip is {own.Name}, not {request.Model.Name}");
    }

    private static Device LoadUnknown(RomSet set, LoadRequest request)
    {
        if (request.Model is not SharpModel { Variant: var variant } model) throw new InputException(set.Path, Advice(set, request));
        List<SetFile> dumps = [Dump(MameFile.Program, variant.ProgramBytes)];
        if (variant.HasMelody) dumps.Add(Dump(MameFile.Melody, SharpVariant.MelodyBytes));

        var screens = set.Files.Where(file => file.IsArtwork).OrderBy(file => Says(file.Name, "bottom") || Says(file.Name, "right"));
        return new Device(request.Name, model.Create(ImageOf(dumps), ChipOptions.Parse(model, request.Options)))
        {
            Artwork = [.. screens.Select(file => ArtworkOf(file, file.Name))],
        };

        SetFile Dump(string role, int size) => OnlyDumpOf(set, size) ?? throw new InputException(
            set.Path, $"a set for {model.Name} has one {role} file, of {size} bytes; {Contents(set)}");
    }

    private static string Advice(RomSet set, LoadRequest request)
    {
        var hasMelody = Has(SharpVariant.MelodyBytes);
        string[] chips = [.. SharpModel.Family.Where(model => Has(model.Variant.ProgramBytes) && model.Variant.HasMelody == hasMelody)
            .Select(model => model.Name)];
        if (chips.Length > 0)
        {
            return $"this is no set that MAME 0.251 has for these chips; give --chip {string.Join(" or ", chips)}, which its sizes suit, "
                + "and its key wiring with --option rows=..., or write a device file";
        }
        if (Has(Sm530ProgramBytes)) return $"a program of {Sm530ProgramBytes} bytes is for the SM530, a chip that is not emulated";
        var kind = Directory.Exists(request.Path) ? "this is a folder, but no ROM set" : "this is no ROM set";
        var sizes = SharpModel.Family.Select(model => model.Variant.ProgramBytes).Distinct();
        return $"{kind}: a Sharp chip's program has a size of {string.Join(" or ", sizes)} bytes; {Contents(set)}";

        bool Has(int size) => set.Files.Any(file => file.Size == size && !file.IsArtwork);
    }

    private static string Contents(RomSet set) => set.Files.Count == 0
        ? "it is empty"
        : $"it holds {string.Join(", ", set.Files.Take(5).Select(file => $"{TextFile.Quote(file.Name)} of {file.Size}"))}"
            + (set.Files.Count > 5 ? " and more" : "");

    private static SetFile? OnlyDumpOf(RomSet set, int size) =>
        set.Files.Where(file => file.Size == size && !file.IsArtwork).ToArray() is [var only] ? only : null;

    private static Image ImageOf(IEnumerable<SetFile> dumps) => new([.. dumps.SelectMany(file => file.Content).Select(value => (ushort)value)]);

    private static Artwork ArtworkOf(SetFile file, string place) => new(file.Path, () => file.Content) { IsBeside = Says(place, "right") };

    private static bool Says(string name, string place) => name.Contains($"_{place}", StringComparison.OrdinalIgnoreCase);

    // An option can take a row of keys away.
    private static Button ButtonOf(string name, string[] pins, Chip chip) =>
        new(name, [.. pins.Select(pin => Button.FindPin(chip, pin)).OfType<InputPin>().Select(pin => new Contact(pin))]);
}
