using Recompiler.Frontend.Assembly;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Assembly;

public class SymbolTests
{
    [Fact]
    public void Labels_work_in_both_directions_and_any_letter_case() =>
        Assert.Equal([2, 0, 2], Words("Start: JMP finish\nJMP START\nFinish: also: JMP ALSO"));

    [Fact]
    public void A_local_label_belongs_to_the_plain_label_above_it()
    {
        var program = Assembler.AssembleText(Iz, "one: JMP .next\n.next: JMP .next\ntwo: JMP .next\n.next: JMP one");
        Assert.Equal([1, 1, 3, 0], Words(program));
        Assert.Equal(3, program.Labels["TWO.next"]);
    }

    [Theory]
    [InlineData("x = 5")]
    [InlineData("x .equ 5")]
    [InlineData(".equ x, 5")]
    [InlineData("x = y + 1\ny = z * 2\nz = 2")]
    public void A_constant_may_be_defined_after_its_use(string definition) => Assert.Equal([5], Words($".word x\n{definition}"));

    [Fact]
    public void A_chain_of_constants_may_be_of_any_length_and_order() =>
        Assert.Equal([5000], Words(".word c0\nc5000 = 0\n" + Lines(5000, i => $"c{i} = c{i + 1} + 1")));

    [Fact]
    public void A_variable_has_the_value_that_it_was_last_given() =>
        Assert.Equal([1, 2, 5], Words(".set n, 1\n.word n\nk = n + last\nn .set n + 1\n.word n, k\nlast = 4"));

    [Fact]
    public void A_constant_may_name_a_register() =>
        Assert.Equal(Words("MV R1, H7"), Words("MV acc, port\nacc = R1\nport = other\nother = H7"));

    [Fact]
    public void Code_whose_size_depends_on_a_later_label_settles() =>
        Assert.Equal([9, 4], Words(".if last > 0\n.word 9\n.endif\n.org 4\nlast: .word last"));

    [Theory]
    [InlineData("RTN\nJMP strat\nstart: RTN", 2, "'strat' is not defined; did you mean 'start'?")]
    [InlineData("x: RTN\nX: RTN", 2, "'X' is already defined at source.asm:1")]
    [InlineData("x = 1\n.set x, 2", 2, "already defined")]
    [InlineData("RTN\nx = x + 1", 2, "'x' is defined in terms of itself")]
    [InlineData("x = nothing\n.word x", 1, "'nothing' is not defined")]
    [InlineData("R1 = 4", 1, "'R1' is a register")]
    [InlineData("acc = R1\n.word acc", 2, "found the register 'acc'")]
    [InlineData(".word n\n.set n, 1", 1, "'n' is not defined")]
    [InlineData("loop MVI R0, 1", 1, "a label needs a colon")]
    [InlineData(".if last == 0\nRTN\n.endif\nlast:", 4, "'last' still changes after 16 passes")]
    public void A_bad_name_says_why(string source, int line, string cause) => AssertError(source, line, cause);
}
