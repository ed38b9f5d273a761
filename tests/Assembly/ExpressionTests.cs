using Recompiler.Frontend.Assembly;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Assembly;

public class ExpressionTests
{
    // The expected values are C#'s reading of the same text wherever the two languages agree.
    [Theory]
    [InlineData("0x1F + 0b101 + 010 + 1_000", 0x1F + 0b101 + 010 + 1_000)]
    [InlineData("'A' + '\\n' + ';'", 'A' + '\n' + ';')]
    [InlineData("2 + 3 * 4 - 6 / 4 % 3", 2 + 3 * 4 - 6 / 4 % 3)]
    [InlineData("10 - 4 - 3", 10 - 4 - 3)]
    [InlineData("-7 / 2 * 10 + -7 % 2", -7 / 2 * 10 + -7 % 2)]
    [InlineData("1 << 2 + 1 >> 1", 1 << 2 + 1 >> 1)]
    [InlineData("1 | 6 ^ 3 & 5", 1 | 6 ^ 3 & 5)]
    [InlineData("~(1 + 2) * +2", ~(1 + 2) * +2)]
    [InlineData("2 & 2 == 2", 0)]
    [InlineData("1 < 2 == 2 > 1", 1)]
    [InlineData("(2 <= 2) + (2 >= 3) * 2 + (2 != 3) * 4", 5)]
    [InlineData("7 || 0 && 0", 1)]
    [InlineData("!5 + !0", 1)]
    [InlineData("0 && 1 / 0", 0)]
    [InlineData("0 ? 1 / 0 : 1 ? 2 : 3", 2)]
    [InlineData("high(0x1234) * 1000 + LOW(0x1234)", 0x12 * 1000 + 0x34)]
    [InlineData("defined(known) * 2 + defined(unknown)", 2)]
    [InlineData("$ + 1", 0x41)]
    [InlineData("0x7FFFFFFFFFFFFFFF", long.MaxValue)]
    public void Expressions_follow_C(string expression, long value) =>
        Assert.Equal(value, Assembler.AssembleText(Iz, $".org 0x40\nknown = 0\nx = {expression} ; comment").Symbols["x"]);

    [Theory]
    [InlineData("1 / 0", "division by zero")]
    [InlineData("1 % 0", "division by zero")]
    [InlineData("1 << 64", "cannot shift by 64")]
    [InlineData("1 << 63", "does not fit 64 bits")]
    [InlineData("0x7FFFFFFFFFFFFFFF + 1", "does not fit 64 bits")]
    [InlineData("0x100000000 * 0x100000000", "does not fit 64 bits")]
    [InlineData("(-0x7FFFFFFFFFFFFFFF - 1) / -1", "does not fit 64 bits")]
    [InlineData("99999999999999999999", "is not a number")]
    [InlineData("0x", "is not a number")]
    [InlineData("(1 + 2", "expected ')'")]
    [InlineData("1 +", "expected a value, found the end of the line")]
    [InlineData("1 ? 2", "expected ':'")]
    [InlineData("1 2", "unexpected '2'")]
    [InlineData("1 ` 2", "unexpected character '`'")]
    [InlineData("'ab'", "single quotes hold one character")]
    public void A_bad_expression_says_why(string expression, string cause) => AssertError($"RTN\n.word {expression}", 2, cause);
}
