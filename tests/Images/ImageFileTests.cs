using Recompiler.Files;
using Recompiler.Frontend;
using Recompiler.Frontend.Images;
using Recompiler.Tests.Support;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Images;

public sealed class ImageFileTests : IDisposable
{
    private static readonly ImageShape Small = new(WordBits: 13, RomWords: 4, BlankWord: 0x1FFF);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(16, 0xA00)]
    [InlineData(13, 0x400)]
    [InlineData(8, 0x21000)]
    public void An_image_reads_back_as_it_was_written(int wordBits, int romWords)
    {
        var shape = new ImageShape(wordBits, romWords, BlankWord: 0xFF);
        var image = RandomImage(shape, seed: wordBits);
        ImageFile.Write(_folder["a.HEX"], image, shape);
        ImageFile.Write(_folder["a.bin"], image, shape);
        Assert.Equal(Programmed(image), Programmed(ImageFile.Read(_folder["a.HEX"], shape)));
        Assert.Equal(image.Words, ImageFile.Read(_folder["a.bin"], shape).ToRom(romWords, shape.BlankWord));
    }

    [Fact]
    public void A_raw_image_has_low_bytes_first_and_blanks_in_its_gaps()
    {
        ImageFile.Write(_folder["a.bin"], new Image([0x1234, 0, 5, 0], [true, false, true, false]), Small);
        Assert.Equal([0x34, 0x12, 0xFF, 0x1F, 5, 0], File.ReadAllBytes(_folder["a.bin"]));
    }

    [Theory]
    [InlineData("dump.dat", "\u0001\0")]
    [InlineData("misnamed.bin", ":020000000100FD\n:00000001FF\n")]
    [InlineData("misnamed.bin", "; by a linker\n\n:020000000100FD\n:00000001FF\n")]
    public void The_content_picks_the_format_where_the_name_does_not(string name, string content) =>
        Assert.Equal([1], ImageFile.Read(_folder.Write(name, content), Small).Words);

    [Theory]
    [InlineData("a.bin", "", "the file is empty")]
    [InlineData("a.bin", "\0\0\0", "the image is truncated")]
    [InlineData("a.bin", "\0\0\0\0\0\0\0\0\0\0", "the image is too large: it has 10 bytes, and the ROM holds 8")]
    [InlineData("a.bin", "\0\0\0 ", "the word at 0x001 is 0x2000, wider than this chip's 13 bits")]
    [InlineData("notes.txt", "NOP\nNOP\n", "this is text, not an image")]
    [InlineData("a.hex", "\0\u0001\u0002", "this is not a text file")]
    [InlineData("a.cds", "\u0001\0\0\0", "a .cds image is for an Elan EM78")]
    public void A_bad_image_says_why(string name, string content, string cause) =>
        Assert.StartsWith($"{_folder[name]}: {cause}", Refusal.Of(() => ImageFile.Read(_folder.Write(name, content), Small)));

    [Fact]
    public void A_missing_or_huge_file_is_refused()
    {
        Assert.EndsWith("a.hex: no such file", Refusal.Of(() => ImageFile.Read(_folder["a.hex"], Small)));
        var huge = _folder.Write("a.hex", new byte[Limits.ImageBytes + 1]);
        Assert.EndsWith("a.hex: the file is too large: the limit is 8 MB", Refusal.Of(() => ImageFile.Read(huge, Small)));
    }

    [Theory]
    [InlineData("a.txt", "must end in .hex or .bin,")]
    [InlineData("a.cds", "is for an Elan EM78")]
    public void An_unsuitable_name_writes_nothing(string name, string cause)
    {
        Assert.Contains(cause, Refusal.Of(() => ImageFile.Write(_folder[name], new Image([1]), Small)));
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public Task A_damaged_raw_image_is_read_or_refused() =>
        Mutations.AssertSurvivedBy(bytes => ImageFile.Parse(bytes, "dump", Small with { RomWords = 64 }), [.. new byte[62], 0xFF, 0x1F]);
}
