using Recompiler.Frontend.Em78;
using static Recompiler.Tests.Em78.Em78Rig;

namespace Recompiler.Tests.Em78;

public class Em78InstructionTests
{
    // Each starts from R10 = 0x96 and A = 0x3C, once with C, DC and Z clear and once with them set. R3 has T and P set.
    private static readonly (string Instruction, string FromClear, string FromSet)[] Data =
    [
        ("NOP", "a=3C [10]=96 r3=18", "r3=1F"),
        ("MOV 0x10,A", "a=3C [10]=3C r3=18", "r3=1F"),
        ("CLRA", "a=0 [10]=96 r3=1C", "r3=1F"),
        ("CLR 0x10", "a=3C [10]=0 r3=1C", "r3=1F"),
        ("SUB A,0x10", "a=5A [10]=96 r3=19", "a=5A r3=19"),
        ("SUB 0x10,A", "a=3C [10]=5A r3=19", "[10]=5A r3=19"),
        ("DECA 0x10", "a=95 [10]=96 r3=18", "r3=1B"),
        ("DEC 0x10", "a=3C [10]=95 r3=18", "r3=1B"),
        ("OR A,0x10", "a=BE [10]=96 r3=18", "r3=1B"),
        ("OR 0x10,A", "a=3C [10]=BE r3=18", "r3=1B"),
        ("AND A,0x10", "a=14 [10]=96 r3=18", "r3=1B"),
        ("AND 0x10,A", "a=3C [10]=14 r3=18", "r3=1B"),
        ("XOR A,0x10", "a=AA [10]=96 r3=18", "r3=1B"),
        ("XOR 0x10,A", "a=3C [10]=AA r3=18", "r3=1B"),
        ("ADD A,0x10", "a=D2 [10]=96 r3=1A", "a=D2 r3=1A"),
        ("ADD 0x10,A", "a=3C [10]=D2 r3=1A", "[10]=D2 r3=1A"),
        ("MOV A,0x10", "a=96 [10]=96 r3=18", "r3=1B"),
        ("MOV 0x10,0x10", "a=3C [10]=96 r3=18", "r3=1B"),
        ("COMA 0x10", "a=69 [10]=96 r3=18", "r3=1B"),
        ("COM 0x10", "a=3C [10]=69 r3=18", "r3=1B"),
        ("INCA 0x10", "a=97 [10]=96 r3=18", "r3=1B"),
        ("INC 0x10", "a=3C [10]=97 r3=18", "r3=1B"),
        ("DJZA 0x10", "a=95 [10]=96 r3=18", "r3=1F"),
        ("DJZ 0x10", "a=3C [10]=95 r3=18", "r3=1F"),
        ("RRCA 0x10", "a=4B [10]=96 r3=18", "a=CB r3=1E"),
        ("RRC 0x10", "a=3C [10]=4B r3=18", "[10]=CB r3=1E"),
        ("RLCA 0x10", "a=2C [10]=96 r3=19", "a=2D r3=1F"),
        ("RLC 0x10", "a=3C [10]=2C r3=19", "[10]=2D r3=1F"),
        ("SWAPA 0x10", "a=69 [10]=96 r3=18", "r3=1F"),
        ("SWAP 0x10", "a=3C [10]=69 r3=18", "r3=1F"),
        ("JZA 0x10", "a=97 [10]=96 r3=18", "r3=1F"),
        ("JZ 0x10", "a=3C [10]=97 r3=18", "r3=1F"),
        ("BC 0x10,7", "a=3C [10]=16 r3=18", "r3=1F"),
        ("BS 0x10,3", "a=3C [10]=9E r3=18", "r3=1F"),
        ("MOV A,@0", "a=0 r3=18", "r3=1F"),
        ("OR A,@0x96", "a=BE r3=18", "r3=1B"),
        ("AND A,@0xC3", "a=0 r3=1C", "r3=1F"),
        ("XOR A,@0x96", "a=AA r3=18", "r3=1B"),
        ("SUB A,@0x2D", "a=F1 r3=1A", "a=F1 r3=1A"),
        ("SUB A,@0x3C", "a=0 r3=1F", "a=0 r3=1F"),
        ("ADD A,@0xC4", "a=0 r3=1F", "a=0 r3=1F"),
        ("ADD A,@0xD0", "a=0C r3=19", "a=0C r3=19"),
    ];

    public static TheoryData<string> DataInstructions => [.. Data.Select(row => row.Instruction)];

    [Theory, MemberData(nameof(DataInstructions))]
    public void An_instruction_gives_its_result_and_flags_in_one_cycle(string instruction)
    {
        var row = Data.Single(row => row.Instruction == instruction);
        foreach (var (status, expected) in new[] { (0, row.FromClear), (7, row.FromSet) })
        {
            var setUp = $"MOV 0x10,@0x96; MOV 4,@0x10; MOV 3,@{status}; MOV A,@0x3C;";
            var direct = P862A(setUp + instruction).Through().Expect(expected);
            Assert.Equal(8 * 2 * direct.Period, direct.Ticks);
            P153(setUp + instruction.Replace("0x10", "0", StringComparison.Ordinal)).Through().Expect(expected);
        }
    }

    [Theory]
    [InlineData(0xAA, 0, "a=10 c=1 dc=0 z=0")]
    [InlineData(0xFF, 0, "a=65 c=1")]
    [InlineData(0x00, 3, "a=66 c=1 dc=1")]
    [InlineData(0x80, 3, "a=E6 c=1")]
    [InlineData(0x9A, 0, "a=00 c=1 z=0")]
    [InlineData(0x99, 4, "a=99 c=0 z=1")]
    [InlineData(0x12, 2, "a=18 c=0")]
    public void DAA_adjusts_from_the_old_A(int a, int status, string expected) =>
        P862A($"MOV 3,@{status}; MOV A,@{a}; DAA").Through().Expect(expected);

    [Theory]
    [InlineData("MOV 3,@0xE7", "r3=5F")]
    [InlineData("MOV 3,@7; CLR 3", "r3=1C")]
    [InlineData("MOV A,@7; ADD 3,A", "r3=18")]
    [InlineData("MOV 3,@6; RRC 3", "r3=1E")]
    [InlineData("MOV 0x10,@0xFF; INC 0x10", "[10]=0 r3=1C")]
    [InlineData("DEC 0x10", "[10]=FF r3=18")]
    public void Flags_win_over_a_write_to_R3_and_T_and_P_stay(string program, string expected) => P862A(program).Through().Expect(expected);

    // The instruction stands at 0x5FD, with PS = 2, R10 = 1, R11 = 0xFF, A = 4, and 0x0005 on the stack.
    private static readonly (string Instruction, int Cycles, string Expected)[] Control =
    [
        ("JMP 0x123", 2, "pc=923 sp=1"),
        ("CALL 0x123", 2, "pc=923 sp=2"),
        ("RET", 2, "pc=9 sp=0 r5=F2 cont=BF"),
        ("RETL @7", 2, "pc=9 a=7"),
        ("RETI", 2, "pc=9 cont=FF"),
        ("INT", 2, "pc=1 sp=2 r5=F2"),
        ("TBL", 2, "pc=502 c=1 dc=1 z=0 a=4"),
        ("MOV 2,A", 2, "pc=804"),
        ("ADD 2,A", 2, "pc=802 c=1"),
        ("BC 2,7", 2, "pc=87E"),
        ("MOV 0,A", 2, "pc=804"),
        ("MOV A,2", 1, "pc=5FE a=FE"),
        ("PAGE 9", 1, "pc=5FE r5=F9"),
        ("JBS 0x10,0", 2, "pc=5FF"),
        ("JBS 0x10,1", 1, "pc=5FE"),
        ("JBC 0x10,1", 2, "pc=5FF"),
        ("JBC 0x10,0", 1, "pc=5FE"),
        ("DJZ 0x10", 2, "pc=5FF [10]=0 z=0"),
        ("DJZA 0x10", 2, "pc=5FF [10]=1 a=0"),
        ("JZ 0x11", 2, "pc=5FF [11]=0 z=0"),
        ("JZA 0x11", 2, "pc=5FF [11]=FF a=0"),
        ("ENI", 1, "cont=FF"),
        ("DISI", 1, "cont=BF"),
        ("CONTW", 1, "cont=04"),
        ("CONTR", 1, "a=BF"),
        ("IOW 7", 1, "ioc7=4"),
        ("IOR 5", 1, "a=F0"),
        ("WDTC", 1, "t=1 p=1"),
        ("SLEP", 1, "t=1 p=0 pc=5FE"),
    ];

    public static TheoryData<string> ControlInstructions => [.. Control.Select(row => row.Instruction)];

    [Theory, MemberData(nameof(ControlInstructions))]
    public void An_instruction_goes_where_the_datasheet_says_in_its_cycles(string instruction)
    {
        var row = Control.Single(row => row.Instruction == instruction);
        var rig = P862A($"MOV 0x10,@1; MOV 0x11,@0xFF; MOV 4,@2; MOV A,@4; PAGE 1; CALL 0x5FC; ORG 0x5FC; PAGE 2; {instruction}").Step(10);
        var before = rig.Ticks;
        rig.Step(1).Expect(row.Expected);
        Assert.Equal(row.Cycles * 2 * rig.Period, rig.Ticks - before);
    }

    [Fact]
    public void The_cases_cover_every_row_of_the_table()
    {
        var instructions = Data.Select(row => row.Instruction).Concat(Control.Select(row => row.Instruction)).Append("DAA");
        var covered = instructions.Select(text => Em78Instructions.P862A.Decode(P862A(text).Chip.Image.Words[0]).Value.Form);
        Assert.Empty(Em78Instructions.P862A.Forms.Except(covered));
    }

    [Fact]
    public void The_PC_counts_across_pages_and_wraps_without_moving_PS()
    {
        P862A("JMP 0x3FF; ORG 0x3FF; JBC 0x10,0").Step(2).Expect("pc=401 r5=F0");
        P862A("PAGE 15; JMP 0x3FFF; ORG 0x3FFF; NOP").Step(3).Expect("pc=0 r5=FF");
        P153("JMP 0x3FF; ORG 0x3FF; NOP").Step(2).Expect("pc=0");
    }

    [Fact]
    public void Blank_ROM_adds_0xFF_to_A() => Assert.Empty(P862A("NOP").Step(3).Expect("a=FE").Faults);

    [Theory]
    [InlineData(0x0021), InlineData(0x00BF), InlineData(0x1E00), InlineData(0x1E90)]
    public void An_undefined_word_is_a_NOP_that_is_reported(int word) =>
        Assert.Equal(["illegal-opcode@0"], P862A($".word {word}").Step(1).Expect("pc=1 a=0").Faults);

    [Fact]
    public void The_stack_is_a_ring_of_eight()
    {
        // Nine nested calls: the ninth return address replaces the first, and is popped twice.
        var rig = P862A(string.Concat(Enumerable.Repeat("CALL $+2; RET;", 9)) + "RET");
        Assert.Empty(rig.Step(8).Faults);
        rig.Step(2).Expect("pc=11").Step(7).Expect("pc=3").Step(1).Expect("pc=11");
        Assert.Equal(["stack-overflow@16", "stack-underflow@3"], rig.Faults);
    }

    [Fact]
    public void R10_to_R1F_are_shared_and_R20_to_R3F_are_banked() =>
        P862A("MOV 4,@0xBF; MOV 0x1F,@1; MOV 0x20,@2; MOV 0,@3; INC 4; MOV 0x20,@4; MOV A,0x1F").Through()
            .Expect("[1F]=1 [20]=0 [60]=2 [7F]=3 [80]=4 r4=C0 a=1");

    [Theory]
    [InlineData("MOV 0,@5; MOV A,0", "a=0 z=1")]
    [InlineData("MOV 4,@0x0C; MOV 0,@5; INC 0", "rc=6")]
    [InlineData("MOV 4,@4; MOV 0,@0x55", "r4=55")]
    [InlineData("MOV 4,@2; MOV A,0", "a=3")]
    public void R0_reaches_the_special_registers(string program, string expected) => P862A(program).Through().Expect(expected);
}
