using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Frontend.Images;

namespace Recompiler.Devices.Loading;

/// <summary>Loads a file that holds a ROM and says nothing of its chip.</summary>
internal static class ImageLoader
{
    public static Device Load(LoadRequest request)
    {
        var content = request.Content(Limits.ImageBytes);
        var model = request.RequireModel();
        var options = ChipOptions.Parse(model, request.Options);
        var image = ImageFile.Parse(content, request.Path, model.DialectFor(options).Shape);
        return new Device(request.Name, model.Create(image, options)) { Warnings = [.. model.Warnings(options, fromSource: false)] };
    }
}
