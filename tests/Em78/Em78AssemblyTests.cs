using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Em78;
using Recompiler.Tests.Support;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Em78;

public class Em78AssemblyTests
{
    private static Dialect P862A => Em78Dialect.P862A;

    public static TheoryData<string> Samples =>
        [.. Directory.GetFiles(Paths.Sample("em78"), "*.words").Select(Path.GetFileNameWithoutExtension)];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_assembles_word_for_word(string name) => Assert.Equal(
        File.ReadLines(Paths.Sample($"em78/{name}.words")).Select(line => line.Split(' '))
            .Select(fields => (Convert.ToInt32(fields[0], 16), Convert.ToInt32(fields[1], 16))),
        Programmed(Assembler.Assemble(P862A, Paths.Sample($"em78/{name}.asm"), new DiskFiles()).Image));

    [Theory]
    [InlineData("MOV A,@1FH // a comment", "MOV A,@31")]
    [InlineData("MOV A,@0x1234\nMOV A,@-1", "MOV A,@0x34\nMOV A,@255")]
    [InlineData("JMP @5\nCALL 0x1405\nPAGE @2", "JMP 5\nCALL 5\nPAGE 2")]
    [InlineData("again: JMP again:", "JMP 0")]
    [InlineData("BS Led\nLed == Port.Pin\nPin EQU 4\nPort EQU 6:RPAGE 0", "BS 6,4")]
    [InlineData("Port == 6\nBC Port.1\nBC 0x07.2\nBC (Port+2).3", "BC 6,1\nBC 7,2\nBC 8,3")]
    [InlineData("Z == 3.2\nJBS 3,Z", "JBS 3,2")]
    [InlineData("t == 1\nJMP t.2\nt.2: NOP", "JMP 1\nNOP")]
    [InlineData("On MACRO r,b\nBS r.b\nBS r.0\nENDM\nOn 5+1,7", "BS 6,7\nBS 6,0")]
    [InlineData("On MACRO pin\nBS pin\nENDM\nLed == 6.1\nOn Led\nOn 6.2", "BS 6,1\nBS 6,2")]
    [InlineData("MOV MACRO to,from\nMOV A,from\nMOV to,A\nENDM\nMOV 16,17\nMOV x,16\nx == 16", "MOV A,17\nMOV 16,A\nMOV 16,16")]
    [InlineData("m MACRO @n\nIF (@n==1) || (@n==2)\nMOV A,@4-@n\nENDIF\nENDM\nm @2\nm @3", "MOV A,@2")]
    [InlineData("m MACRO n\nMOV A,n\nENDM\nm @1+1\nm 1+1", "MOV A,@2\nMOV A,2")]
    [InlineData("m MACRO\nNOP\nMACEXIT\nSLEP\nENDM\nm", "NOP")]
    [InlineData("x == 0\nIFDEF x == 1\nSLEP\nELSEIFNDEF y\nNOP\nENDIF\nIFDEF y == 0\nSLEP\nENDIF\nIFDEF x == 0\nRET\nENDIF", "NOP\nRET")]
    [InlineData("n VAR 1\nn VAR n+1\nRETL n", "RETL @2")]
    [InlineData("PUBLIC f\nf: PROC\nNOP\nENDP\nEOP\nRETL $/256", "NOP\nRETL @4")]
    [InlineData("Error EQU 16\nvar EQU 17\nINC var+1\nCLR var\nCLR Error\nproc: JMP proc", "INC 18\nCLR 17\nCLR 16\nJMP 3")]
    [InlineData(".repeat 2, i\nRETL @i\n.endr", "RETL @0\nRETL @1")]
    public void These_are_the_same_program(string source, string plain) => Assert.Equal(Words(plain, P862A), Words(source, P862A));

    [Theory]
    [InlineData("MOV A,0x40", "64 (0x40) is not a register: they run from 0x00 to 0x3F; a literal needs an @")]
    [InlineData("MOV A,(@5)", "expected a value, found '@'")]
    [InlineData("MOV 16,17", "needs the same operand twice")]
    [InlineData("IOW 4", "4 is not a control register: they run from 0x05 to 0x0F")]
    [InlineData("BS 6,8", "bit 8 is out of range")]
    [InlineData("BS 6.8", "bit 8 is out of range")]
    [InlineData("BS 64.1", "is not a register")]
    [InlineData("BS 6", "6 names no bit")]
    [InlineData("CLR 3.2", "the bit 0x03.2 is not a register")]
    [InlineData("MOV A,@3.2", "the bit 0x03.2 is not a number")]
    [InlineData("MOV A,@1<<3.2", "the bit 0x03.2 is not a number")]
    [InlineData("JMP -1", "is not an address")]
    [InlineData("PAGE 16", "page 16 (0x10) is out of range")]
    [InlineData("CLR STATUS", "'STATUS' is not defined")]
    [InlineData("RETL @x.h\nx.h EQU x.h", "'x.h' has no value")]
    [InlineData("ERROR", "stopped by an error directive")]
    [InlineData("NOP /* open", "this comment has no closing */")]
    public void A_bad_line_says_why(string source, string cause) => AssertError(source, 1, cause, P862A);

    [Fact]
    public void A_macro_that_calls_itself_is_stopped() => AssertError("m MACRO @n\nm @n\nENDM\nm @1", 2, "call itself without end", P862A);

    [Fact]
    public void A_mnemonic_is_reserved_only_on_chips_that_have_it()
    {
        const string Source = "PAGE MACRO n\nBS 3,5\nENDM\nPAGE 1";
        Assert.Equal([0x1E81], Words(Source, P862A));
        Assert.Equal([0x0B43], Words(Source, Em78Dialect.P153));
    }

    [Theory]
    [InlineData("em78p520n", 0x1E01)]
    [InlineData("em78p372n", 0x1E91)]
    public void Later_parts_have_banks_and_long_jumps(string part, int bank) =>
        Assert.Equal([bank, 0x1EA0, 0x0765, 0x1EB0, 3], Words("BANK 1\nLCALL 0x765\nLJMP $", Em78Parts.Relative(part)));

    [Fact]
    public void A_string_may_end_in_a_backslash_and_an_include_may_have_angle_brackets()
    {
        var files = InMemory(("a.asm", "MESSAGE \"C:\\\"\nINCLUDE <B.H>"), ("b.h", "SLEP"));
        Assert.Equal([3], Words(Assembler.Assemble(P862A, "a.asm", files)));
    }

    [Fact]
    public void The_listing_shows_a_bit_by_register_and_number() =>
        Assert.Equal("Z                        = 0x03.2   ; constant\n", Assembler.AssembleText(P862A, "Z == 3.2").SymbolListing);

    [Fact]
    public void Every_word_survives_disassembly()
    {
        var text = AssertRoundTrip(P862A, new Image([.. Enumerable.Range(0, 0x2000).Select(word => (ushort)word)]));

        // 0x0021-0x003F, 0x0081-0x00BF, and 0x1Exx less INT and PAGE.
        Assert.Equal(31 + 63 + 256 - 17, text.Split(".word").Length - 1);
    }

    [Fact]
    public void Any_image_survives_disassembly_on_every_part() => Assert.All(
        Em78Parts.Relatives.Concat([Em78Dialect.P862A, Em78Dialect.P153]),
        (dialect, seed) => AssertRoundTrip(
            dialect, RandomImage(dialect.Shape with { RomWords = Math.Min(dialect.Shape.RomWords, 0x900) }, seed)));

    [Fact]
    public void A_disassembly_follows_a_jump_into_the_page_just_selected() => Assert.StartsWith("""
                ORG 0x0000
                PAGE 5                  ; 0000: 1E85
                CALL L_1720             ; 0001: 1320
        L_0002: JMP  L_0002             ; 0002: 1402
        """, AssertRoundTrip(P862A, Assembler.AssembleText(P862A, "PAGE 5\nCALL f\nJMP $\nORG 0x1720\nf: RET").Image));

    [Theory]
    [InlineData("macros")]
    [InlineData("symbols")]
    [InlineData("encoding-gbk")]
    public Task A_damaged_source_is_assembled_or_refused(string name) =>
        Mutations.AssertSurvivedBy(bytes => _ = AssembleBytes(P862A, bytes).Listing, File.ReadAllBytes(Paths.Sample($"em78/{name}.asm")));
}
