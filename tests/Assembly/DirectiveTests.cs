using Recompiler.Frontend.Assembly;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Assembly;

public class DirectiveTests
{
    [Theory]
    [InlineData(".word 1, -1, 0xFFFF", new[] { 1, 0xFFFF, 0xFFFF })]
    [InlineData(".byte -1, \"A;\"", new[] { 0xFF, 'A', ';' })]
    [InlineData(".asciz \"\\x7F\\\"\"", new[] { 0x7F, '"', 0 })]
    [InlineData(".space 2\n.SPACE 1, 7", new[] { 0, 0, 7 })]
    [InlineData(".word 1\n.end\nanything at all", new[] { 1 })]
    [InlineData(".if 0\n.word 1\n.elif 5\n.word 2\n.elif 1 / 0\n.else\n.word 3\n.endif", new[] { 2 })]
    [InlineData(".if 0\n.if 1\n.word 1\n.else\n.word 2\n.endif\n.else\n.word 3\n.endif", new[] { 3 })]
    [InlineData(".if 0\nx: not ` checked\n.endif\nx: .word 4", new[] { 4 })]
    [InlineData(".ifndef x\n.word 1\n.endif\nx = 0\n.ifdef x\n.word 2\n.endif", new[] { 1, 2 })]
    public void Directives_give_these_words(string source, int[] words) => Assert.Equal(words, Words(source));

    [Fact]
    public void Origins_may_come_in_any_order_and_leave_gaps() =>
        Assert.Equal([(1, 3), (8, 1), (12, 2)], Programmed(Assembler.AssembleText(Iz, """
            .org 8
            .align 4
            .word 1
            .align 4
            .word 2
            .org 1
            .word 3
            """).Image));

    [Fact]
    public void A_message_comes_once_however_many_passes_there_are() =>
        Assert.Equal(["source.asm:2: hello"], Assembler.AssembleText(Iz, "JMP x\n.message \"hello\"\nx:").Messages);

    [Theory]
    [InlineData(".word 0x10000", 1, "does not fit 16 bits")]
    [InlineData(".byte 256", 1, "does not fit 8 bits")]
    [InlineData(".byte \"é\"", 1, "is not ASCII")]
    [InlineData(".byte \"\\q\"", 1, "unknown escape")]
    [InlineData(".byte \"open", 1, "the closing \" is missing")]
    [InlineData("RTN\nRTN\n.org 0\nRTN\nRTN", 4, "address 0x000 overlaps the code from source.asm:1")]
    [InlineData(".org 0x9FF\nRTN\nRTN\nRTN", 3, "past the end of the ROM")]
    [InlineData(".org -1", 1, "must be at least 0")]
    [InlineData(".align 0", 1, "must be at least 1")]
    [InlineData(".space 1 << 40", 1, "past the end of the ROM")]
    [InlineData(".wrod 1", 1, "unknown directive '.wrod'; did you mean '.word'?")]
    [InlineData("RTN\n.if 1\nRTN", 2, "has no '.endif'")]
    [InlineData(".endif", 1, "belongs to no conditional")]
    [InlineData(".if 1\n.else\n.else\n.endif", 3, "after the conditional's last branch")]
    [InlineData(".if nothing\nbad\n.else\nworse\n.endif", 1, "'nothing' is not defined")]
    [InlineData(".error \"no room\"", 1, "no room")]
    [InlineData(".assert last == 1\n.assert last < 1\nRTN\nlast:", 2, "assertion failed: last < 1")]
    [InlineData(".assert 0, \"too long\"", 1, "assertion failed: too long")]
    public void A_bad_directive_says_why(string source, int line, string cause) => AssertError(source, line, cause);

    [Fact]
    public void Every_error_is_reported_in_the_order_of_the_source() =>
        Assert.Equal(
            ["source.asm:1", "source.asm:2", "source.asm:4", "source.asm:5"],
            Errors("x = 1 / 0\nJMP nowhere\nRTN\nFROB\nMVI R0, 300").Select(error => error.Split(": ")[0]));

    [Fact]
    public void An_error_passes_no_control_character_to_the_terminal() => AssertError(".error \"a\u009Bb\"", 1, "a?b");
}
