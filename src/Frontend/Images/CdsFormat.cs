using Recompiler.Files;

namespace Recompiler.Frontend.Images;

/// <summary>The image that Elan's tools build. It holds every word of the ROM, used or not.</summary>
internal sealed class CdsFormat : ImageFormat
{
    // A blank word is a valid instruction too, so only a run of them counts as unused.
    private const int ShortestGap = 4;

    public override string[] Extensions => [CdsFile.Extension];

    public override bool Recognizes(byte[] content) => CdsFile.HasTrailer(content);

    public override string? WhyUnsuited(ImageShape shape) =>
        shape.ElanName is null ? "a .cds image is for an Elan EM78, and this chip is not one" : null;

    public override Image Read(byte[] content, string name, ImageShape shape)
    {
        var file = CdsFile.Parse(content, name);
        var words = file.Words[..(file.Words.AsSpan().LastIndexOfAnyExcept(shape.BlankWord) + 1)];
        if (words.Length == 0) throw new InputException(name, "the image is empty: every word is blank");
        if (words.Length > shape.RomWords)
        {
            var madeFor = file.Chip is null ? "" : $"; it was built for {TextFile.Quote(file.Chip)}";
            throw new InputException(
                name, $"the image is too large: it uses {words.Length} words, and the ROM holds {shape.RomWords}{madeFor}");
        }
        if (Array.FindIndex(words, word => word > shape.WordMask) is >= 0 and var wide)
            throw new InputException(name, shape.WhyTooWide(wide, words[wide]));

        var image = new Image(words);
        for (var start = 0; start < words.Length; start++)
        {
            var blanks = words.AsSpan(start).IndexOfAnyExcept(shape.BlankWord);
            if (blanks >= ShortestGap) image.Programmed.AsSpan(start, blanks).Clear();
            start += blanks;
        }
        return image;
    }

    public override byte[] Write(Image image, ImageShape shape) =>
        new CdsFile(image.ToRom(shape.RomWords, shape.BlankWord), shape.ElanName, []).ToBytes();
}
