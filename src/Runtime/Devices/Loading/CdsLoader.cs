using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Frontend.Images;

namespace Recompiler.Devices.Loading;

/// <summary>Loads an Elan image whose trailer names its chip.</summary>
internal sealed class CdsLoader : ILoader
{
    // A name that starts with one of these is a variant of that chip, such as EM78P153B48.
    private static readonly (string Family, string Chip)[] Families = [("EM78P153", "em78p153"), ("EM78P862", "em78p862a")];

    public Device? TryLoad(LoadRequest request)
    {
        if (PartOf(request) is not { } part) return null;
        var emulated = Array.Find(Families, known => part.StartsWith(known.Family, StringComparison.OrdinalIgnoreCase)).Chip;
        var builtFor = $"the image was built for {TextFile.Quote(part)}";
        var chips = string.Join(" or ", Families.Select(known => known.Chip));
        var model = request.Model ?? Catalogue.Find(emulated
            ?? throw new InputException(request.Path, $"{builtFor}, which is not emulated; to treat it as a relative, give --chip {chips}"));

        var device = ImageLoader.Load(request with { Model = model });
        return model.Name == emulated ? device : device with { Warnings = [$"{request.Path}: {builtFor}, not for {model.Name}"] };
    }

    /// <summary>The chip as the trailer names it; null for a file that has none or is no <c>.cds</c> image.</summary>
    public static string? PartOf(LoadRequest request)
    {
        var content = request.Content(Limits.ImageBytes);
        var isCds = CdsFile.HasTrailer(content) || request.Extension == CdsFile.Extension;
        return isCds ? CdsFile.Parse(content, request.Path).Chip : null;
    }
}
