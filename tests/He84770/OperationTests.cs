using Recompiler.Tests.Support;

namespace Recompiler.Tests.He84770;

/// <summary>What docs/isa-tables.md says of each operation and mode, on the sample table that has them all.</summary>
public class OperationTests
{
    [Theory]
    [InlineData("lda #0F0h | anda #3Ch | ora #1 | xora #0FFh", "a == 0xCE && !z")]
    [InlineData("lda #0F0h | bita #0Fh", "a == 0xF0 && z")]
    [InlineData("lda #0FFh | adda #1", "a == 0 && z && c")]
    [InlineData("sec | lda #1 | adca #1", "a == 3 && !c")]
    [InlineData("lda #1 | suba #2", "a == 0xFF && c")]
    [InlineData("sec | lda #0 | sbca #0FFh", "a == 0 && z && c")]
    [InlineData("lda #5 | cmpa #5", "a == 5 && z && !c")]
    [InlineData("clc | lda #0FFh | inc", "a == 0 && z && !c")]
    [InlineData("ldx #0FFh | inx", "x == 0 && z && c")]
    [InlineData("deca 90h", "a == 0xFF && c && ram[0x90] == 0")]
    [InlineData("lda #81h | shl", "a == 2 && c")]
    [InlineData("lda #81h | shr", "a == 0x40 && c")]
    [InlineData("lda #81h | rol", "a == 3 && c")]
    [InlineData("lda #81h | ror", "a == 0xC0 && c")]
    [InlineData("sec | lda #40h | rolc", "a == 0x81 && !c")]
    [InlineData("sec | lda #2 | rorc", "a == 0x81 && !c")]
    [InlineData("lda #12h | swap | not", "a == 0xDE")]
    [InlineData("bset 90h,7 | bset 90h,1 | bclr 90h,7", "ram[0x90] == 2")]
    [InlineData("bset 90h,3 | bts 90h,3 | lda #1 | bts 90h,2 | inx", "a == 0 && x == 1")]
    [InlineData("inc 90h | dsz 90h | inc 100h | dsz 90h | inc 101h", "ram[0x100] == 0 && ram[0x101] == 1")]
    [InlineData("ldq #9 | sta 90h | addm 90h | ldq #1 | xch a,90h", "a == 18 && ram[0x90] == 1")]
    [InlineData("ldq #7 | push | inc 90h | push 90h | pop | pop 91h", "a == 1 && ram[0x91] == 7 && ram[0xFF] == 7 && sp == 0")]
    [InlineData("ldq #3 | tax | sta 90h,x | clr | lda 90h,x", "a == 3 && ram[0x93] == 3")]
    [InlineData("ldq #2 | sta r_dph | sta [dp] | clr | lda @0", "a == 2 && ram[0x200] == 2")]
    [InlineData("dec r_dpl | lda [dp]+", "dph == 1 && dpl == 0")]
    [InlineData("ldq #3 | sta 91h | sta [90h]", "ram[0x300] == 3")]
    [InlineData("lda #r_iced | sta 90h | sta [90h] | clr | lda [90h]", "iced == 0x33 && a == 0x33")]
    [InlineData("sec | skc | inc 100h | clc | skc | inx", "ram[0x100] == 0 && x == 1")]
    [InlineData("bsr 1$ | sjmp 2$ | 1$: ldq #1 | retz | inx | ldq #0 | retz | inx | 2$:", "x == 1 && sp == 0")]
    [InlineData("ldx #1 | jmp 1$,x | 1$: inx | inx", "x == 2")]
    [InlineData("lda #>1$ | sta r_dph | lda #<1$ | sta r_dpl | jmp [dp] | inx | 1$:", "x == 0")]
    [InlineData("dec r_tpl | dec r_tph | ldvi", "tpp == 1 && tph == 0 && tpl == 0")]
    [InlineData("lda #83h | sta r_op1 | lda r_op1", "a == 0x83 && c")]
    public void A_row_does_what_the_manual_says(string code, string result) => AssertLeaves(code, result, He.OtherIsa);

    [Theory]
    [InlineData("borrow = 'clears-carry'", "lda #1 | suba #2", "a == 0xFF && !c")]
    [InlineData("borrow = 'clears-carry'", "clc | lda #5 | sbca #2", "a == 2 && c")]
    [InlineData("byte-order = 'high-first'", "ldq #3 | sta 90h | sta [90h] | sta 123h", "ram[0x300] == 3 && ram[0x123] == 3")]
    [InlineData("byte-order = 'high-first'", "bsr 1$ | 1$:", "ram[0xFE] == 0 && ram[0xFF] == 2")]
    public void A_table_chooses_its_conventions(string setting, string code, string result)
    {
        using var folder = new TempFolder();
        AssertLeaves(code, result, $"isa={folder.Write("t.toml", $"{setting}\n{File.ReadAllText(He.OtherTable)}")}");
    }

    [Fact]
    public void A_row_takes_its_cycles_on_the_system_clock()
    {
        var machine = He.Boot("ldq #0 | jnz . | jz 1$ | 1$: nop", He.OtherIsa, "clocks=slow");
        machine.RunInstructions(4);
        Assert.Equal(Duration.FromClocks(1 + 2 + 5 + 4), machine.Time);
    }

    [Fact]
    public void SLOW_moves_the_CPU_to_the_slow_clock()
    {
        var machine = He.Boot("lda #0A0h | sta r_op1 | nop", "fck=196608");
        machine.RunInstructions(3);
        Assert.Equal(Duration.FromClocks(1 + 3), machine.Time);
    }

    private static void AssertLeaves(string code, string result, string isa)
    {
        var machine = He.Boot($"{code} | done: jmp done", isa);
        machine.Wait(10);
        Assert.Equal(1, machine.Evaluate($"pc == done && !fault && {result}"));
    }
}
