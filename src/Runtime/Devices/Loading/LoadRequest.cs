using Recompiler.Chips;
using Recompiler.Files;
using Recompiler.Frontend.Assembly;

namespace Recompiler.Devices.Loading;

/// <summary>A file to load, on disk or in memory, with what the user or a device file has said about it.</summary>
internal sealed record LoadRequest(string Path, ISourceFiles Files, ChipModel? Model, IReadOnlyList<KeyValuePair<string, string>> Options)
{
    private readonly Lazy<byte[]> _content = new(() => Files.Read(Path));

    public string Name => System.IO.Path.GetFileNameWithoutExtension(System.IO.Path.TrimEndingDirectorySeparator(Path));

    /// <summary>In lower case, with the dot.</summary>
    public string Extension => System.IO.Path.GetExtension(Path).ToLowerInvariant();

    /// <summary>Reads the file once however many loaders look at it, as it may be a pipe.</summary>
    public byte[] Content(int maxBytes) => InputFile.Within(_content.Value, Path, maxBytes);

    /// <summary>For a file that does not name its chip.</summary>
    public ChipModel RequireModel() => Model ?? throw new InputException(
        Path,
        "the file does not say which chip it is for; name one with --chip: "
        + string.Join(", ", Catalogue.Models.Select(model => model.Name)));
}
