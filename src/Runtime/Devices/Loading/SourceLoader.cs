using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Frontend.Assembly;

namespace Recompiler.Devices.Loading;

internal sealed class SourceLoader : ILoader
{
    public Device? TryLoad(LoadRequest request)
    {
        // Elan's tools name a source .dt.
        if (request.Extension is not (".asm" or ".s" or ".dt")) return null;

        // A missing file is the better thing to report first.
        if (request.Model is null) request.Content(Limits.SourceBytes);
        var model = request.RequireModel();
        var options = ChipOptions.Parse(model, request.Options);
        var program = Assembler.Assemble(model.DialectFor(options), request.Path, request.Files);
        return new Device(request.Name, model.Create(program.Image, options))
        {
            Program = program,
            Warnings = [.. program.Messages, .. model.Warnings(options, fromSource: true)],
        };
    }
}
