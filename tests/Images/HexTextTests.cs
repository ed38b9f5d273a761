using System.Text;
using Recompiler.Frontend.Images;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Images;

public class HexTextTests
{
    private static readonly ImageShape Shape = new(WordBits: 8, RomWords: 10_000);

    [Fact]
    public void Plain_hex_reads_however_it_was_saved() => Assert.All(
        SavedForms.Of("5f12 66\n\t0A\n"),
        saved => Assert.Equal([0x5F, 0x12, 0x66, 0x0A], ImageFile.Parse(saved, "a.HEX", Shape).Words));

    [Theory]
    [InlineData("5F12\n6G\n", "a.hex:2: 'G' is not a hexadecimal digit"), InlineData("5F1\n", "a.hex:1: the number of digits is odd")]
    public void Bad_plain_hex_is_refused_with_its_line(string text, string message) =>
        Assert.StartsWith(message, Refusal.Of(() => ImageFile.Parse(Encoding.ASCII.GetBytes(text), "a.hex", Shape)));

    [Fact]
    public Task Damaged_plain_hex_is_read_or_refused() =>
        Mutations.AssertSurvivedBy(bytes => ImageFile.Parse(bytes, "a.hex", Shape), "5f12 66\n\t0A 00 01\n7F7F\n"u8.ToArray());

    [Fact]
    public void Work_grows_no_faster_than_plain_hex() => Growth.AssertLinear(
        lines => Encoding.ASCII.GetBytes(Growth.Repeat(lines, _ => "5F 12\n")),
        bytes => ImageFile.Parse(bytes, "a.hex", Shape));

    [Fact]
    public void A_raw_image_that_looks_like_hex_stays_raw() =>
        Assert.Equal([0x31, 0x66], ImageFile.Parse("1f"u8.ToArray(), "a.bin", Shape).Words);
}
