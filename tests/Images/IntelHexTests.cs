using System.Text;
using Recompiler.Frontend;
using Recompiler.Frontend.Images;
using Recompiler.Tests.Support;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Images;

public class IntelHexTests
{
    private const string End = ":00000001FF\n";
    private const string Sample = ":040000003412CDAB3E\n:020020000100DD\n" + End;

    private static readonly (int, int)[] SampleWords = [(0, 0x1234), (1, 0xABCD), (0x10, 1)];

    [Fact]
    public void Addresses_count_bytes_and_gaps_stay_gaps()
    {
        Assert.Equal(SampleWords, Programmed(Read(Sample)));
        Assert.Equal(Sample, Encoding.ASCII.GetString(new IntelHexFormat().Write(Read(Sample), Iz.Shape)));
    }

    [Fact]
    public void A_file_reads_the_same_however_it_was_saved() => Assert.All(
        SavedForms.Of(Sample).Concat(SavedForms.Of("; by a linker\n" + Sample.ToLowerInvariant())),
        saved => Assert.Equal(SampleWords, Programmed(ImageFile.Parse(saved, "a.hex", Iz.Shape))));

    [Fact]
    public void Segments_move_the_address_and_start_records_do_not() =>
        Assert.Equal([(0x80, 1)], Programmed(Read(":020000020010EC\n:0400000500000000F7\n:020000000100FD\n" + End)));

    [Theory]
    [InlineData("\n\n", "a.hex: the file is empty")]
    [InlineData(End, "a.hex:1: the image is empty")]
    [InlineData(":020000000100FD\n", "a.hex:1: the file is truncated")]
    [InlineData(":020000000100FD\n:0200020001", "a.hex:2: the record is truncated: it has 10 digits, not 14")]
    [InlineData(":020000000100FD00\n" + End, "a.hex:1: the record is too long")]
    [InlineData("\n:020000000100FE\n" + End, "a.hex:2: bad checksum: the record says FE, its bytes give FD")]
    [InlineData(":02000000O100FD\n" + End, "a.hex:1: 'O' is not a hex digit")]
    [InlineData("S1050000\n", "a.hex:1: not an Intel HEX record")]
    [InlineData(":00000006FA\n" + End, "a.hex:1: unknown record type 06")]
    [InlineData(":0100000400FB\n" + End, "a.hex:1: a record of type 04 cannot hold 1 bytes")]
    [InlineData(":021400000100E9\n" + End, "a.hex:1: byte address 0x1400 is beyond the ROM")]
    [InlineData(":02000004FFFFFC\n:020000000100FD\n" + End, "a.hex:2: byte address 0xFFFF0000 is beyond the ROM")]
    [InlineData(":020000000100FD\n:020000000200FC\n" + End, "a.hex:2: byte address 0x0000 overlaps line 1")]
    [InlineData(":0100000001FE\n" + End, "a.hex:1: only one byte of the word at 0x000 is given")]
    [InlineData(Sample + Sample, "a.hex:4: a record follows the end-of-file record")]
    public void A_bad_file_says_where_and_why(string text, string message) => Assert.StartsWith(message, Refusal.Of(() => Read(text)));

    [Fact]
    public Task A_damaged_file_is_read_or_refused() => Mutations.AssertSurvivedBy(
        bytes => ImageFile.Parse(bytes, "a.hex", Iz.Shape), Encoding.ASCII.GetBytes(":020000020010EC\n" + Sample));

    [Fact]
    public void Ten_times_the_file_takes_ten_times_the_memory() => Growth.AssertLinear(
        words => new IntelHexFormat().Write(new Image(new ushort[words]), Iz.Shape),
        file => ImageFile.Parse(file, "a.hex", Iz.Shape with { RomWords = file.Length }));

    private static Image Read(string text) => ImageFile.Parse(Encoding.ASCII.GetBytes(text), "a.hex", Iz.Shape);
}
