using Recompiler.Files;

namespace Recompiler.Frontend.Images;

/// <summary>Reads and writes images in whichever format the file calls for.</summary>
internal static class ImageFile
{
    private const int LargeImage = 1 << 16, Glimpse = 4096;

    private static readonly ImageFormat Raw = new RawFormat();
    private static readonly ImageFormat[] Formats = [new IntelHexFormat(), Raw, new CdsFormat()];

    public static Image Read(string path, ImageShape shape) => Parse(InputFile.ReadBytes(path, Limits.ImageBytes), path, shape);

    /// <summary>Reads a file that is in memory already. Its content picks the format where it can, and else its name.</summary>
    public static Image Parse(byte[] content, string name, ImageShape shape)
    {
        if (content.Length == 0) throw new InputException(name, "the file is empty");

        // To try every text encoding on a whole large dump would take longer than the rest of start-up.
        if (content.Length > LargeImage && TextFile.TryDecode(content.AsSpan(0, Glimpse)) is null && ByExtension(name) == Raw)
            return Raw.Read(content, name, shape);
        if (shape.WordBytes == 1 && HexTextFormat.TryDecode(content, name) is { } spelled) return Raw.Read(spelled, name, shape);
        var format = Array.Find(Formats, format => format.Recognizes(content)) ?? ByExtension(name);

        // Dumps come with all sorts of names, but a text read as one would run as nonsense.
        if (format is null && TextFile.TryDecode(content) is { } text && text.Contains('\n'))
            throw new InputException(name, "this is text, not an image; if it is a raw image after all, name it .bin");
        return Suited(format ?? Raw, name, shape).Read(content, name, shape);
    }

    public static void Write(string path, Image image, ImageShape shape)
    {
        var endings = Formats.Where(format => format.WhyUnsuited(shape) is null).Select(format => format.Extensions[0]);
        var format = ByExtension(path)
            ?? throw new InputException(path, $"the name must end in {string.Join(" or ", endings)}, which picks the format");
        AtomicFile.Write(path, Suited(format, path, shape).Write(image, shape));
    }

    private static ImageFormat Suited(ImageFormat format, string name, ImageShape shape) =>
        format.WhyUnsuited(shape) is { } cause ? throw new InputException(name, cause) : format;

    private static ImageFormat? ByExtension(string path) =>
        Array.Find(Formats, format => format.Extensions.Contains(Path.GetExtension(path).ToLowerInvariant()));
}
