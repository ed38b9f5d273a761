using Recompiler.Chips;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Images;
using Recompiler.Tests.Assembly;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Sharp;

public class SharpAssemblyTests
{
    [Fact]
    public void Code_follows_the_polynomial_counter() => Assert.Equal(
        [(0x80, 0x21), (0xA0, 0x5F), (0xB0, 0x35), (0xB8, 0xA0)],
        Asm.Programmed(Assembler.AssembleText(Of("sm510"), ".page 2\nLAX 1\nback: LBL 3, 5\nT back").Image));

    [Theory]
    [InlineData("sm5a", "LB 1, 11", "4D"), InlineData("sm5a", "LB 0x1B", "4D"), InlineData("sm510", "LB 0x5D", "45")]
    [InlineData("sm510", "LBL 0x7E", "5F7E"), InlineData("sm510", "EXC|LDA 3", "101B")]
    [InlineData("sm5a", "JUMP 0x4A5", "72A5"), InlineData("sm5a", "CALL 0x3C1", "7FC1"), InlineData("sm5a", "TRSA 0x0C3", "F3")]
    [InlineData("sm510", "TL 0xE85", "7AC5"), InlineData("sm510", "TML 0x4C1", "7F41"), InlineData("sm511", "TML 0x4C1", "6B41")]
    [InlineData("sm511", "TL 0x7C1", "7F41"), InlineData("sm510", "v: .vector 0x925|TM v", "A5C0")]
    [InlineData("sm510", "ADDC|TG|RTNS", "09586F"), InlineData("sm500", "TAL|TMI 1|ADD11", "505509")]
    [InlineData("sm512", "PRE tune|.melody|.byte 1, 2|tune: .byte 3", "6102010203")]
    public void A_line_assembles(string chip, string source, string bytes) =>
        Assert.Equal(bytes, string.Concat(Asm.Words(source.Replace('|', '\n'), Of(chip)).Select(word => $"{word:X2}")));

    [Theory]
    [InlineData("sm5a", ".page 3|.space 63|SKIP", 3, "page 3 (0x0C0) is full")]
    [InlineData("sm511", ".space 62|TL 0", 2, "page 0 (0x000) is full")]
    [InlineData("sm510", ".org 0x3F|RC|RC", 3, "stays at step 0x3F")]
    [InlineData("sm510", ".page 11", 1, "no ROM at page 11"), InlineData("sm500", ".page 19", 1, "no ROM at page 19")]
    [InlineData("sm510", "T 0x40", 1, "out of reach"), InlineData("sm510", "TML 0x100", 1, "first 4 pages")]
    [InlineData("sm510", "TL 0x300", 1, "first 12 pages"), InlineData("sm5a", "TR 0x800", 1, "not an address")]
    [InlineData("sm5a", "TRSA 0x10", 1, "TRSA cannot reach"), InlineData("sm510", ".vector 0x140", 1, "TM cannot reach")]
    [InlineData("sm5a", "LB 0, 1", 1, "0, 9, 10, 11"), InlineData("sm5a", "LB 0x40", 1, "use LBL")]
    [InlineData("sm500", "LBL 4, 0", 1, "BM cannot be 4"), InlineData("sm500", "ADX 0", 1, "ATS")]
    [InlineData("sm511", ".melody|.space 257", 2, "past the end")]
    public void A_mistake_is_named(string chip, string source, int line, string cause) =>
        Asm.AssertError(source.Replace('|', '\n'), line, cause, Of(chip));

    [Theory, MemberData(nameof(SharpEquivalenceTests.Chips), MemberType = typeof(SharpEquivalenceTests))]
    public void Any_image_comes_back_from_its_disassembly(string chip) =>
        Asm.AssertRoundTrip(Of(chip), Asm.RandomImage(Of(chip).Shape, seed: 1));

    [Theory, InlineData("sm5a"), InlineData("sm510"), InlineData("sm512")]
    public void A_whole_dump_comes_back_too(string chip) =>
        Asm.AssertRoundTrip(Of(chip), ImageFile.Read(Paths.Sample($"sharp/{chip}-1.hex"), Of(chip).Shape));

    [Fact]
    public void A_jump_after_ssr_is_shown_in_the_selected_page()
    {
        var source = Asm.AssertRoundTrip(Of("sm5a"), Assembler.AssembleText(Of("sm5a"), "JUMP 0x0A0\nTRS 0x405\n.org 0xA0\nRC").Image);
        Assert.Contains("TR   L_0A0", source);
        Assert.Contains("TRS  0x405", source);
    }

    [Theory, InlineData("sm510", ".org 0x2C0", 0x2C0), InlineData("sm511", ".melody", 0x1000)]
    public void Code_where_the_chip_fetches_none_draws_one_warning_and_data_none(string chip, string origin, int address)
    {
        Assert.Equal(
            [$"source.asm:2: this instruction can never run: the chip fetches no code from 0x{address:X3}"],
            Assembler.AssembleText(Of(chip), $"{origin}\nRC\nSC").Messages);
        Assert.Empty(Assembler.AssembleText(Of(chip), $"{origin}\n.byte 1").Messages);
    }

    private static Dialect Of(string chip) => Catalogue.Find(chip).DialectFor(ChipOptions.Defaults);
}
