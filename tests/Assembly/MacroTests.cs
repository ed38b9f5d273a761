using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Assembly;

public class MacroTests
{
    [Theory]
    [InlineData(".macro pair x, y\n.word y, x\n.endm\nPAIR 1, 2", new[] { 2, 1 })]
    [InlineData(".macro twice n\n.word n * 2\n.endm\ntwice 1 + 2", new[] { 6 })]
    [InlineData("later 3\nlater .macro n\n.word n\n.endm", new[] { 3 })]
    [InlineData(".macro spin\n.here: JMP .here\n.endm\nspin\nspin", new[] { 0, 1 })]
    [InlineData(".macro skip\nJMP .out\n.out: .endm\nskip\nskip", new[] { 1, 2 })]
    [InlineData(".macro go to\n.x: JMP to\n.endm\nmain: go .x\n.x: go .x", new[] { 1, 1 })]
    [InlineData(".macro down n\n.if n == 0\n.exitm\n.endif\n.word n\ndown n - 1\n.endm\ndown 2\n.word 9", new[] { 2, 1, 9 })]
    [InlineData(".macro first\n.repeat 5, i\n.word i\n.exitm\n.endr\n.word 7\n.endm\nfirst\nfirst", new[] { 0, 0 })]
    [InlineData(".macro make name, n\n.macro name\n.word n\n.endm\n.endm\nmake five, 5\nfive", new[] { 5 })]
    [InlineData(".macro unused\nnot ` checked\n.endm\n.word 1", new[] { 1 })]
    [InlineData(".repeat 2, i\n.repeat 2, j\n.word i * 10 + j\n.endr\n.endr", new[] { 0, 1, 10, 11 })]
    [InlineData(".repeat 2\n.x: JMP .x\n.endr\n.repeat 0\nRTN\n.endr", new[] { 0, 1 })]
    public void Macros_and_repeats_give_these_words(string source, int[] words) => Assert.Equal(words, Words(source));

    [Fact]
    public void An_argument_may_be_a_register_or_a_bit_and_a_parameter_may_look_like_a_mnemonic() =>
        Assert.Equal(Words("A R1, R2\nMVB H3.6, R2.0"), Words(".macro m a, to\nA a, R2\nMVB to, R2.0\n.endm\nm R1, H3.6"));

    [Theory]
    [InlineData(".macro m x\nMVI R0, x\n.endm\nm 1\nm 300", 2, "does not fit 8 bits (in the macro called at source.asm:5)")]
    [InlineData(".macro i\nFROB\n.endm\n.macro o\ni\n.endm\no", 2, "(in the macro called at source.asm:5, from source.asm:7)")]
    [InlineData(".macro m x, y\n.endm\nm 1", 3, "write 'm x, y'")]
    [InlineData(".macro m x, y\n.endm\nm 1,", 3, "the argument for 'y' is empty")]
    [InlineData(".macro m x, X\n.endm", 1, "named twice")]
    [InlineData(".macro m\n.endm\n.macro M\n.endm", 3, "already defined at source.asm:1")]
    [InlineData(".macro mvi\n.endm", 1, "cannot take the name")]
    [InlineData("RTN\n.macro m\nRTN", 2, "has no '.endm'")]
    [InlineData(".repeat 2\nRTN", 1, "has no '.endr'")]
    [InlineData(".endm", 1, "has nothing to close")]
    [InlineData(".exitm", 1, "has nothing to close")]
    [InlineData(".repeat -1\n.endr", 1, "cannot repeat -1 times")]
    public void A_bad_macro_says_why(string source, int line, string cause) => AssertError(source, line, cause);
}
