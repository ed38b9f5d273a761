using System.Text;
using Recompiler.Conditions;
using Recompiler.IR;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Scripts;

public class ConditionTests
{
    private readonly Machine _machine = Boot.Source("""
        COUNT = R8 | HOUR = M2 | CLOCK = 2 | TIMER = 0x10 | MODE = 3
        MVI R0, 6 | MVI COUNT, 0x35 | MVI BM, CLOCK | MVI M0, 9 | MVI HOUR, 23 | MV R1, H0
        MVI BH, 0xFD | MVI H0, 0x80 | MVI R4, 0x12 | WT
        running: WT | .inner: WT
        """).After("20clk");

    [Theory]
    [InlineData("ram[0]", 6)]
    [InlineData("RAM[ 0b1000 ]", 0x35)]
    [InlineData("ram[COUNT] + count + r8", 3 * 0x35)]
    [InlineData("ram[CLOCK * 8 + HOUR]", 23)]
    [InlineData("ram[8].2 + ram[8].1 * 2", 1)]
    [InlineData("R0 + 2 * 3 - 8 / 4 % 3", 10)]
    [InlineData("(R0 + 2) * 3", 24)]
    [InlineData("R0 << 2 | 1 ^ 3 & 2", 27)]
    [InlineData("-R0 >> 1", -3)]
    [InlineData("~R0 & 0xF", 9)]
    [InlineData("R0 / (R1 - R1)", 0)]
    [InlineData("R8 & 0x0F == 5", 1)]
    [InlineData("R0 < 7 && R0 <= 6 && R0 > 5 && R0 >= 6 && R0 != 5 && R0 = 6", 1)]
    [InlineData("R0 || R1 && !R0", 1)]
    [InlineData("R0 && R8", 1)]
    [InlineData("not R0 == 5 and (R1 or R0)", 1)]
    [InlineData("timer", 20)]
    [InlineData("ram[TIMER]", 9)]
    [InlineData("timer > TIMER", 1)]
    [InlineData("pc == running && pc + 1 == running.inner", 1)]
    [InlineData("mode == sleeping && mode != running && !mode halted", 1)]
    [InlineData("buzzer && AL && OUT1 && !pin out2 && !IN1", 1)]
    [InlineData("segment \"1.4\" && !segment 1.6", 1)]
    [InlineData("fault && fault unmapped-access and !fault Stack-Overflow", 1)]
    public void An_expression_has_its_value(string text, long value) => Assert.Equal(value, _machine.Evaluate(text));

    [Theory]
    [InlineData("text \"2026-01-01  00:00:01 THU\"", 1)]
    [InlineData("text == '2026-01-01'", 0)]
    [InlineData("text != \"2026-01-01\"", 1)]
    [InlineData("text contains “00:01 T”", 1)]
    [InlineData("text contains \"\\\"\"", 0)]
    [InlineData("pin MODE || SET", 0)]
    public void The_text_is_compared_whole_or_in_part(string text, long value) =>
        Assert.Equal(value, new Machine(Boot.Watch).After("1s").Evaluate(text));

    [Theory]
    [InlineData("", "expected a name or a number, but nothing follows")]
    [InlineData("R0 ==", "expected a name or a number")]
    [InlineData("R0 R1", "expected an operator or the end of the condition, but found 'R1'")]
    [InlineData("(R0", "expected ')'")]
    [InlineData("0 < R0 < 9", "cannot be chained")]
    [InlineData("buzer", "did you mean 'buzzer'?")]
    [InlineData("CLOCK == 2", "write ram[NAME] for a cell")]
    [InlineData("R0 && CLOCK == 2", "reads nothing from the machine")]
    [InlineData("R0 || CLOCK", "reads nothing from the machine")]
    [InlineData("running", "pc == NAME for a label")]
    [InlineData("MODE == 3", "write pin MODE or ram[MODE]")]
    [InlineData("HOUR == 23", "write ram[BANK * 8 + HOUR]")]
    [InlineData("ram[HOUR] == 23", "write ram[BANK * 8 + HOUR]")]
    [InlineData("ram[0x50]", "RAM ends at 0x4F")]
    [InlineData("ram[-1]", "there is no ram[-1]")]
    [InlineData("ram[pc]", "must be made of numbers and symbols")]
    [InlineData("R0.64", "there is no bit 64")]
    [InlineData("R0 == 0xFFFFFFFFFFFFFFFF", "too large")]
    [InlineData("segment \"5.1\"", "unknown segment '5.1'")]
    [InlineData("segment \"1.1", "lacks its closing quote")]
    [InlineData("pin IN9", "unknown pin or button 'IN9'")]
    [InlineData("fault fire", "there are illegal-opcode, ")]
    [InlineData("text \"12\"", "has no LCD text")]
    public void A_mistake_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => _machine.Evaluate(text)));

    [Theory]
    [InlineData("(")]
    [InlineData("!")]
    [InlineData("R0 + ")]
    [InlineData("R0 && ")]
    public void Length_and_nesting_are_limited(string part) =>
        Assert.Contains("too long", Refusal.Of(() => _machine.Evaluate(string.Concat(Enumerable.Repeat(part, 100_000)))));

    [Theory]
    [InlineData("R0 && R8")]
    [InlineData("R0 || R8")]
    public void The_right_side_is_read_only_in_a_branch(string text)
    {
        var observation = Condition.Parse(text, _machine.Firmware).Given(new FaultLog());
        var block = IrBuilder.Build(ir => observation.Lift(ir));
        Assert.Equal([_machine.Firmware.Chip.RamCell(0)], block.OfType<Read>().Select(read => read.Cell));
        Assert.Single(block.OfType<If>());
    }

    [Fact]
    public Task Damage_crashes_nothing() => Mutations.AssertSurvivedBy(
        bytes => _machine.Evaluate(Encoding.UTF8.GetString(bytes)),
        "!(ram[CLOCK * 8 + 1].3 << 2) % -R0 >= 0x10 / pc || segment \"1.4\" and mode == halted && fault outside-rom"u8.ToArray());
}
