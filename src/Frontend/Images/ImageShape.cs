namespace Recompiler.Frontend.Images;

/// <summary>A ROM: how wide its words are, how many it has, and what an unprogrammed one reads as.</summary>
internal sealed record ImageShape(int WordBits, int RomWords, ushort BlankWord = 0)
{
    /// <summary>What Elan's tools call the chip in a <c>.cds</c> file; null for a chip of another maker.</summary>
    public string? ElanName { get; init; }

    /// <summary>How many bytes a word takes in a file, low byte first.</summary>
    public int WordBytes => (WordBits + 7) / 8;

    public int RomBytes => RomWords * WordBytes;
    public int WordMask => (1 << WordBits) - 1;

    /// <summary>An image in which nothing is programmed yet.</summary>
    public Image Blank(int words)
    {
        var image = new Image(new ushort[words], new bool[words]);
        if (BlankWord != 0) Array.Fill(image.Words, BlankWord);
        return image;
    }

    public string FormatWord(ushort word) => WordBytes == 1 ? $"{word:X2}" : $"{word:X4}";

    public string FormatAddress(int address) => $"{address:X}".PadLeft($"{RomWords - 1:X}".Length, '0');

    public string WhyTooWide(int address, int word) => $"the word at 0x{address:X3} is 0x{word:X4}, wider than this chip's {WordBits} bits";
}
