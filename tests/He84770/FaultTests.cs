namespace Recompiler.Tests.He84770;

public class FaultTests
{
    private const string Tpp = "lda #4 | sta r_tpp", Tph = "clr r_tph", Tpl = "clr r_tpl", Wait = "nop | nop | nop";

    [Theory]
    [InlineData($"{Tpp} | {Tph} | {Tpl} | {Wait} | ldv", "clocks=dual", "")]
    [InlineData($"{Tpp} | {Tph} | {Tpl} | nop | nop | ldv", "clocks=dual", "data-rom-wait")]
    [InlineData($"{Tpp} | {Tph} | {Tpl} | ldv", "fck=600000", "")]
    [InlineData($"{Tpp} | {Tph} | {Tpl} | ldv", "fck=600001", "data-rom-wait")]
    [InlineData($"{Tph} | {Tpp} | {Tpl} | {Wait} | ldv", "clocks=dual", "data-rom-order")]
    [InlineData($"{Tpp} | {Tpl} | {Tph} | {Wait} | ldv", "clocks=dual", "data-rom-order")]
    [InlineData($"{Tpl} | {Tph} | ldv", "clocks=dual", "")]
    [InlineData("lda #1 | sta r_lcdc", "clocks=dual", "lcd-on-in-sleep")]
    [InlineData("lda #1 | sta r_lcdc | clr r_lcdc", "clocks=fast", "lcd-without-slow-clock")]
    [InlineData("lda #91h | sta r_pwmc", "clocks=dual", "pwm-order")]
    [InlineData("lda #4 | sta r_voc | lda #91h | sta r_pwmc", "clocks=slow", "pwm-without-fast-clock")]
    [InlineData("sta 3FFFh | sta 4000h", "clocks=dual", "unmapped-access")]
    [InlineData("pop", "clocks=dual", "stack-underflow")]
    [InlineData(".repeat 32 | push | .endr", "clocks=dual", "")]
    [InlineData(".repeat 33 | push | .endr", "clocks=dual", "stack-overflow")]
    public void What_the_datasheet_forbids_is_a_fault(string code, string option, string kind) =>
        Assert.Equal(kind, string.Join(" ", He.Run(code, option).FaultKinds()));

    [Theory]
    [InlineData("nop", "outside-rom")]
    [InlineData("nop | .db 0FFh | nop", "illegal-opcode")]
    public void The_CPU_stays_at_a_byte_that_is_no_instruction(string code, string kind)
    {
        var machine = He.Boot(code);
        machine.Wait(100);
        Assert.Equal((kind, 1, 1), (Assert.Single(machine.Faults).Kind, machine.Faults[0].Pc, machine.Registers["pc"]));
    }
}
