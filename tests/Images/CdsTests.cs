using Recompiler.Frontend;
using Recompiler.Frontend.Images;
using Recompiler.Tests.Support;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Images;

public class CdsTests
{
    private const ushort Blank = 0x1FFF;

    private static readonly ImageShape Shape = new(WordBits: 13, RomWords: 3, Blank) { ElanName = "X" };

    private static byte[] Sample => [3, 0, 0x01, 0x14, 0xFF, 0x1F, 0xFF, 0x1F, 0, 0, 0, 22, .. "MICRO:X\0\0\0"u8, 0x8A, 0x53, 0xFF];

    [Fact]
    public void The_whole_ROM_is_written_with_the_chip_and_both_checksums() =>
        Assert.Equal(Sample, new CdsFormat().Write(new Image([0x1401]), Shape));

    [Fact]
    public void The_trailer_gives_the_chip_and_its_options_as_text()
    {
        var file = CdsFile.Parse(new CdsFile([1], "EM78P153B", ["Protect:1", "Protect:0"]).ToBytes(), "a.cds");
        Assert.Equal("EM78P153B", file.Chip);
        Assert.Equal(["Protect:1", "Protect:0"], file.Options);
    }

    [Fact]
    public void The_trailer_is_optional_but_makes_the_name_unimportant()
    {
        Assert.Equal([0x1401], ImageFile.Parse(Sample[..8], "a.CDS", Shape).Words);
        Assert.Equal([0x1401], ImageFile.Parse(Sample, "a.bin", Shape).Words);
    }

    [Fact]
    public void A_run_of_blank_words_is_a_gap_and_a_single_one_is_an_instruction()
    {
        var file = new CdsFile([1, Blank, 2, Blank, Blank, Blank, Blank, 3, Blank, Blank], "X", []).ToBytes();
        Assert.Equal([(0, 1), (1, Blank), (2, 2), (7, 3)], Programmed(ImageFile.Parse(file, "a.cds", Shape with { RomWords = 8 })));
    }

    [Theory]
    [InlineData(1, "truncated: it ends before its word count")]
    [InlineData(5, "it announces 3 words and holds 1")]
    [InlineData(10, "truncated: it ends inside its trailer")]
    [InlineData(24, "truncated or damaged: it has 24 bytes, and its trailer says 25")]
    public void A_truncated_file_says_so(int length, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => ImageFile.Parse(Sample[..length], "a.cds", Shape)));

    [Theory]
    [InlineData(2, "a.cds: bad checksum: the trailer says 53FF, the words give 53FE")]
    [InlineData(18, "a.cds: bad checksum: the trailer says 8A, the file's bytes give 89")]
    public void A_changed_byte_fails_a_checksum(int at, string message) => Assert.Equal(message, RefusalOfFlipped(at));

    [Fact]
    public void No_changed_byte_goes_unnoticed() =>
        Assert.All(Enumerable.Range(0, Sample.Length), at => Assert.StartsWith("a.cds: ", RefusalOfFlipped(at)));

    [Theory]
    [InlineData(new ushort[] { Blank }, "the image is empty")]
    [InlineData(new ushort[] { 0x2000 }, "wider than this chip's 13 bits")]
    [InlineData(new ushort[] { 0, 0, 0, 0 }, "it uses 4 words, and the ROM holds 3; it was built for 'BIG'")]
    public void An_image_that_does_not_suit_the_chip_says_why(ushort[] words, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => ImageFile.Parse(new CdsFile(words, "BIG", []).ToBytes(), "a.cds", Shape)));

    [Fact]
    public Task A_damaged_file_is_read_or_refused() => Mutations.AssertSurvivedBy(bytes => ImageFile.Parse(bytes, "a.cds", Shape), Sample);

    [Fact]
    public void Work_grows_no_faster_than_the_file() => Growth.AssertLinear(
        size => new CdsFile(new ushort[size], "X", [.. Enumerable.Repeat("Protect:1", size)]).ToBytes(),
        bytes => ImageFile.Parse(bytes, "a.cds", Shape with { RomWords = 8192 }));

    private static string RefusalOfFlipped(int at)
    {
        var bytes = Sample;
        bytes[at] ^= 1;
        return Refusal.Of(() => ImageFile.Parse(bytes, "a.cds", Shape));
    }
}
