using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Frontend.Em78;
using Recompiler.Frontend.Images;

namespace Recompiler.Devices.Loading;

/// <summary>Loads an Elan image whose trailer names its chip.</summary>
internal sealed class CdsLoader : ILoader
{
    public Device? TryLoad(LoadRequest request)
    {
        if (PartOf(request) is not { } part) return null;
        var emulated = Em78Parts.FamilyOf(part)?.Chip;
        var builtFor = $"the image was built for {TextFile.Quote(part)}";
        var chips = string.Join(" or ", Em78Parts.Families.Select(family => family.Chip));
        var model = request.Model ?? Catalogue.Find(emulated
            ?? throw new InputException(request.Path, $"{builtFor}, which is not emulated; to try a relative, give --chip {chips}"));

        var device = ImageLoader.Load(request with { Model = model });
        return model.Name == emulated ? device : device with { Warnings = [$"{request.Path}: {builtFor}, not for {model.Name}"] };
    }

    /// <summary>The chip as the trailer names it; null for a file that has none or is no <c>.cds</c> image.</summary>
    private static string? PartOf(LoadRequest request)
    {
        var content = request.Content(Limits.ImageBytes);
        var isCds = CdsFile.HasTrailer(content) || request.Extension == CdsFile.Extension;
        return isCds ? CdsFile.Parse(content, request.Path).Chip : null;
    }
}
