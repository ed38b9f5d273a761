using Recompiler.Files;
using Recompiler.Frontend.Assembly;
using Recompiler.Tests.Support;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Assembly;

public class LimitTests
{
    [Theory]
    [InlineData(".macro m\nm\n.endm\nm", 2, "does a macro call itself without end?")]
    [InlineData(".repeat 1 << 40\n.endr", 1, "the limit is 1000000")]
    public void Runaway_expansion_is_stopped(string source, int line, string cause) => AssertError(source, line, cause);

    [Theory]
    [Trait("Category", "Long")]
    [InlineData(".macro m x\nm x + x + x\n.endm\nm 1")]
    [InlineData(".repeat 9999\n.repeat 9999\n.repeat 9999\n.endr\n.endr\n.endr")]
    public void Expansions_that_multiply_are_stopped(string source) => Assert.Contains("expands to more than", Errors(source)[0]);

    [Fact]
    public void Includes_that_multiply_are_stopped()
    {
        var files = InMemory([.. Enumerable.Range(0, 30).Select(i => ($"{i}", Lines(i < 29 ? 2 : 0, _ => $".include \"{i + 1}\"")))]);
        Assert.Contains("more than 4096 files are included", Refusal.Of(() => Assembler.Assemble(Iz, "0", files)));
    }

    [Theory]
    [InlineData("(")]
    [InlineData("-")]
    [InlineData("1+")]
    [InlineData("1?1:")]
    [InlineData("low(")]
    public void A_deep_expression_is_refused_before_the_stack_runs_out(string level) =>
        AssertError($".word {string.Concat(Enumerable.Repeat(level, 15_000))}1", 1, "levels deep");

    [Fact]
    public void A_long_line_or_name_is_refused()
    {
        AssertError("RTN ;" + new string('x', Limits.SourceLineCharacters), 1, "the line is longer than");
        AssertError("JMP " + new string('x', Limits.NameCharacters + 1), 1, "a name is longer than");
    }

    [Theory]
    [InlineData("FROB", "only the first 200 errors are shown")]
    [InlineData("`", "more than 200 errors; stopped here")]
    public void A_flood_of_errors_is_cut_short(string line, string last)
    {
        var errors = Errors(Lines(5000, _ => line));
        Assert.Equal(Limits.AssemblerErrors + 1, errors.Length);
        Assert.EndsWith(last, errors[^1]);
    }

    [Theory]
    [InlineData("c# = later + #")]
    [InlineData("l#:\n.x:\n.assert .x == l#")]
    [InlineData("m# 1\n.macro m# x\n.y:\n.endm")]
    [InlineData(".if # & later\n.else\n.endif")]
    public void Ten_times_the_source_takes_ten_times_the_memory(string line) => Growth.AssertLinear(
        size => Lines(size, i => line.Replace("#", $"{i}")) + "later: RTN", source => Assembler.AssembleText(Iz, source).Listing);
}
