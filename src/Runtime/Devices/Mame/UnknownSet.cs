using Recompiler.Chips;
using Recompiler.Chips.Sharp;
using Recompiler.Devices.Loading;
using Recompiler.Files;
using Recompiler.Frontend.Sharp;

namespace Recompiler.Devices.Mame;

/// <summary>Loads a set that is not in the table by the sizes of its files, or says what the user has to add.</summary>
internal static class UnknownSet
{
    private const int Sm530ProgramBytes = 2048;

    public static Device Load(RomSet set, LoadRequest request)
    {
        if (request.Model is not SharpModel { Variant: var variant } model) throw new InputException(set.Path, Advice(set, request));
        List<SetFile> dumps = [Dump(MameFile.Program, variant.ProgramBytes)];
        if (variant.HasMelody) dumps.Add(Dump(MameFile.Melody, SharpVariant.MelodyBytes));

        var screens = set.Files.Where(file => file.IsArtwork)
            .OrderBy(file => SetFile.Says(file.Name, "bottom") || SetFile.Says(file.Name, "right"));
        return new Device(request.Name, model.Create(SetFile.ToImage(dumps), ChipOptions.Parse(model, request.Options)))
        {
            Artwork = [.. screens.Select(file => file.ToArtwork(file.Name))],
        };

        SetFile Dump(string role, int size) => set.OnlyDump(size) ?? throw new InputException(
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
}
