using Recompiler.Chips;
using Recompiler.Chips.Sharp;
using Recompiler.Devices.Loading;
using Recompiler.Files;
using Recompiler.Frontend.Assembly;

namespace Recompiler.Devices.Mame;

/// <summary>Loads a MAME ROM set, as docs/mame-sets.md describes it.</summary>
internal sealed class MameSetLoader : ILoader
{
    public Device? TryLoad(LoadRequest request)
    {
        if (Open(request) is not { } set) return null;
        return Identify(set, request.Name) is { } machine ? LoadKnown(set, machine, request) : UnknownSet.Load(set, request);
    }

    private static RomSet? Open(LoadRequest request)
    {
        var onDisk = request.Files is DiskFiles;
        if (onDisk && Directory.Exists(request.Path)) return RomSet.FromFolder(request.Path);
        if (request.Extension == RomSet.ZipExtension) return RomSet.FromZip(request.Content(Limits.SetBytes), request.Path);
        if (request.Extension == ".7z") throw new InputException(request.Path, "7-Zip files are not read; unpack it and give the folder");

        // MAME names the two dumps of a chip with a melody NAME.program and NAME.melody.
        var melody = onDisk && request.Extension == ".program" ? Path.ChangeExtension(request.Path, ".melody") : null;
        if (!File.Exists(melody) || !File.Exists(request.Path)) return null;
        return new(request.Path, [SetFile.OnDisk(request.Path), SetFile.OnDisk(melody)]);
    }

    // Machines share programs, so the set's name comes first; then the most files of the right content, then of the right name.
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
        var chip = model.Create(SetFile.ToImage(machine.Files.Where(listed => !listed.IsArtwork).Select(FindDump)), options);
        var buttons = machine.Buttons.Select(button => ButtonOf(button.Name, button.Pins, chip));
        return new Device(machine.Name, chip)
        {
            Description = machine.Title,
            Buttons = [.. buttons.Where(button => button.Contacts.Count > 0)],
            Artwork = [.. machine.Files.Where(listed => listed.IsArtwork).Select(FindArtwork).OfType<Artwork>()],
            Warnings = warnings,
        };

        SetFile FindDump(MameFile listed)
        {
            var elsewhere = machine.Parent is null ? "" : $", and no set {machine.Parent} beside it has one";
            var file = set.Find(listed) ?? set.OnlyDump(listed.Size) ?? parent.Value?.Find(listed) ?? throw new InputException(
                set.Path, $"the set lacks {machine.Name}'s {listed.Role}, '{listed.Name}' of {listed.Size} bytes{elsewhere}");
            if (file.Size != listed.Size)
                throw new InputException(file.Path, $"wrong size: {machine.Name}'s {listed.Role} has {listed.Size} bytes, not {file.Size}");
            if (!file.HasContentOf(listed)) warnings.Add($"{file.Path}: the checksum differs from MAME's, which has CRC {listed.Crc:x8}");
            return file;
        }

        Artwork? FindArtwork(MameFile listed)
        {
            var alone = machine.Files.Count(other => other.IsArtwork) == 1 && set.Files.Count(other => other.IsArtwork) == 1;
            var file = set.Find(listed) ?? parent.Value?.Find(listed) ?? (alone ? set.Files.First(other => other.IsArtwork) : null);
            if (file is not null) return file.ToArtwork(listed.Role);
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

    // An option can take a row of keys away.
    private static Button ButtonOf(string name, string[] pins, Chip chip) =>
        new(name, [.. pins.Select(pin => Button.FindPin(chip, pin)).OfType<InputPin>().Select(pin => new Contact(pin))]);
}
