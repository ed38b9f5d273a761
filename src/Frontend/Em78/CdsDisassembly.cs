using Recompiler.Files;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Images;

namespace Recompiler.Frontend.Em78;

/// <summary>Disassembles a <c>.cds</c> image for whichever part it names, under comments that keep its trailer.</summary>
internal static class CdsDisassembly
{
    public static string Of(string path)
    {
        var content = InputFile.ReadBytes(path, Limits.ImageBytes);
        var file = CdsFile.Parse(content, path);

        // The largest chip holds the program of a part that is not known.
        var family = Em78Parts.FamilyOf(file.Chip) ?? Em78Parts.Families[^1];
        var (chip, dialect) = Em78Parts.Relative(file.Chip) is { } relative
            ? (file.Chip!.ToLowerInvariant(), relative)
            : (family.Chip, family.Dialect);

        List<string> comments = [$"Built for {file.Chip ?? "an unnamed part"}. Assemble with --chip {chip}."];
        comments.AddRange(file.Options.Chunk(8).Select(options => string.Join("  ", options)));
        var source = Disassembler.Disassemble(dialect, new CdsFormat().Read(content, path, dialect.Shape));
        return $"{string.Concat(comments.Select(comment => $"; {comment}\n"))}\n{source}";
    }
}
