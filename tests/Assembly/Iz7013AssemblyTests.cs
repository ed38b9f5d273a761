using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Images;
using Recompiler.Frontend.Iz7013;
using Recompiler.Tests.Support;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Assembly;

public class Iz7013AssemblyTests
{
    private const int RomWords = Iz7013Instructions.RomWords;

    [Theory]
    [InlineData("busy")]
    [InlineData("changed")]
    [InlineData("chaos")]
    [InlineData("redraw")]
    public void A_sample_assembles_to_its_hex(string name)
    {
        var program = Assembler.Assemble(Iz, Paths.Sample($"iz7013/{name}.asm"), new DiskFiles());
        Assert.Equal(ImageFile.Read(Paths.Sample($"iz7013/{name}.hex"), Iz.Shape).ToRom(RomWords), program.Image.ToRom(RomWords));
    }

    [Theory]
    [InlineData("MV R1, H7", 0xBBE1)]
    [InlineData("mvi bm,2", 0x8045)]
    [InlineData("MVI R5, 2", 0x8045)]
    [InlineData("AI R8, -1", 0x3FE8)]
    [InlineData("SI/ M0, 10", 0xC150)]
    [InlineData("S/R1,R2", 0xE841)]
    [InlineData("ORI R0, 0x03", 0xA460)]
    [InlineData("ORI R0, 0x30", 0xA660)]
    [InlineData("ANI R7, 0xBF", 0xBF67)]
    [InlineData("ANI R7, 0xFB", 0xBD67)]
    [InlineData("ANI R7, ~0x80", 0xBEE7)]
    [InlineData("ANI/ R7, 0x80", 0xB707)]
    [InlineData("MVB H3.6, R2.0", 0x10DB)]
    [InlineData("B = 5\nMVB H3.B, R3.(B + 2)", 0x1FBB)]
    [InlineData("JMI 2", 0xF402)]
    [InlineData("JSR 0x104", 0xFC41)]
    [InlineData(".org 0x900\nJZ 0x801", 0x4801)]
    public void Instructions_encode_as_the_datasheet_says(string source, int word) => Assert.Equal(word, Words(source)[^1]);

    [Theory]
    [InlineData("ORI R0, 0x18", "spans both nibbles")]
    [InlineData("ANI R0, 0x7E", "one of them must be F")]
    [InlineData("XRI R0, 0x100", "does not fit 8 bits")]
    [InlineData("MVI R0, 256", "256 (0x100) does not fit 8 bits")]
    [InlineData("MVI R0, R1", "expected a value, found the register 'R1'; write 'MVI register, value'")]
    [InlineData("MV R0, 5", "expected a register")]
    [InlineData("MV R0", "expected ',', found the end of the line")]
    [InlineData("RTN 1", "unexpected '1'")]
    [InlineData("MVB R0.8, R2.0", "bit 8 is out of range: 0 to 7")]
    [InlineData("MVB R0.1, R4.0", "expected R2 or R3")]
    [InlineData("JSR 6", "must be a multiple of 4")]
    [InlineData("JZ 0x800", "out of reach")]
    [InlineData("JMP 0x1000", "is not an address")]
    [InlineData("JMP -1", "is not an address")]
    [InlineData("JMI 0x200", "page 512 (0x200) is out of range")]
    public void A_bad_operand_says_why(string source, string cause) => AssertError(source, 1, cause);

    [Fact]
    public void Every_word_survives_disassembly_in_both_halves_of_the_ROM()
    {
        const int Chunk = 0x200;
        var asData = 0;
        for (var first = 0; first < 0x10000; first += Chunk)
        {
            var image = Iz.Shape.Blank(RomWords);
            for (var i = 0; i < 2 * Chunk; i++)
            {
                var address = i < Chunk ? i : 0x800 + i - Chunk;
                (image.Words[address], image.Programmed[address]) = ((ushort)(first + i % Chunk), true);
            }
            asData += AssertRoundTrip(Iz, image).Split(".word").Length - 1;
        }

        // 0xF000-0xF7FF less JMI, TBL, RTI, RTN, WT and HLT, and the second spelling of the four masks that change nothing.
        Assert.Equal(2 * (0x800 - 256 - 5 + 4 * 32), asData);
    }

    [Property(MaxTest = 10, Replay = "(7013,1)")]
    public Property Any_image_survives_disassembly() =>
        Prop.ForAll(Gen.Choose(0, int.MaxValue).ToArbitrary(), seed => { AssertRoundTrip(Iz, RandomImage(Iz.Shape, seed)); });

    [Fact]
    public void A_disassembly_has_labels_data_and_fills()
    {
        var text = Disassembler.Disassemble(Iz, new Image([0x0002, 0xF001, 0x4002, 0xA600, 0x0FFF, 0, 0, 0, 0, 0, 0, 0, 0]));
        Assert.Equal("""
                    .org 0x000
                    JMP  L_002              ; 000: 0002
                    .word 0xF001            ; 001: F001
            L_002:  JNZ  L_002              ; 002: 4002
                    .word 0xA600            ; 003: A600 ORI R0, 0x00
                    JMP  0xFFF              ; 004: 0FFF
                    .space 8, 0x0000        ; 005

            """, text);
    }

    [Fact]
    public void One_line_gives_text_and_length()
    {
        Assert.Equal(("MVB H3.6, R2.0", 1), Disassembler.Line(Iz, [0, 0x10DB], 1));
        Assert.Equal((".word 0xF001", 1), Disassembler.Line(Iz, [0xF001], 0));
        Assert.Equal((".word 0x0000", 1), Disassembler.Line(Iz, [0xF001], 5));
    }
}
