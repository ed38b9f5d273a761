namespace Recompiler.Frontend;

/// <summary>A program as words by address. Addresses that the source or file left out are not programmed.</summary>
internal sealed class Image(ushort[] words, bool[] programmed)
{
    /// <summary>An image in which every given word is programmed.</summary>
    public Image(ushort[] words) : this(words, new bool[words.Length]) => Array.Fill(Programmed, true);

    public ushort[] Words { get; } = words;
    public bool[] Programmed { get; } = programmed;

    /// <summary>The ROM as a chip sees it: <paramref name="length"/> words, <paramref name="blank"/> where not programmed.</summary>
    public ushort[] ToRom(int length, ushort blank = 0)
    {
        var rom = new ushort[length];
        for (var address = 0; address < length; address++)
            rom[address] = address < Words.Length && Programmed[address] ? Words[address] : blank;
        return rom;
    }
}
