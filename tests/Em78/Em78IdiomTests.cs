using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Interpreter;
using Recompiler.IR;
using static Recompiler.Tests.Em78.Em78Rig;

namespace Recompiler.Tests.Em78;

/// <summary>Loops and tables that the lifter takes in one step.</summary>
public class Em78IdiomTests
{
    public static TheoryData<string> Loops =>
    [
        "MOV 0x10,@N; l: DJZ 0x10; JMP l",
        "MOV 0x20,@-N; l: JZ 0x20; JMP l",
        "MOV 0x10,@N; l: NOP; WDTC; JMP $+1; DJZ 0x10; JMP l",
        "MOV 0x11,@N; outer: MOV 0x10,@N; inner: NOP; DJZ 0x10; JMP inner; DJZ 0x11; JMP outer",
        "MOV 0x11,@N; l: DJZ 0x10; JMP l; DJZ 0x11; JMP l",
        "MOV 0x12,@N; x: MOV 0x11,@3; y: CLR 0x10; z: JZ 0x10; JMP z; DJZ 0x11; JMP y; DJZ 0x12; JMP x",
        "MOV 0x10,@N; l: JBS 6,0; JMP done; DJZ 0x10; JMP l; done: NOP",
    ];

    [Theory, MemberData(nameof(Loops))]
    public void A_delay_loop_costs_the_same_however_long_it_counts(string loop)
    {
        foreach (var rig in (Func<string, string[], Em78Rig>[])[P862A, P153])
        {
            Em78Rig brief = rig($"N == 3; {loop}; SLEP", []), lasting = rig($"N == 200; {loop}; SLEP", []);
            var end = brief.Period * 2_000_000;
            Assert.True(lasting.RunTo(end).Instructions > 20 * brief.RunTo(end).Instructions);
            Assert.Equal(Steps(brief.Chip, brief.Chip.Lifter, end), Steps(lasting.Chip, lasting.Chip.Lifter, end));
        }
    }

    [Theory]
    [InlineData("JMP $"), InlineData("l: WDTC; NOP; JMP l"), InlineData("l: JBC 6,0; JMP l"), InlineData("l: JBC 0x10,0; CALL 0; JMP l")]
    public void A_waiting_loop_costs_nothing_between_events(string loop)
    {
        var rig = P153(loop).Wait(1000);
        Assert.InRange(Steps(rig.Chip, rig.Chip.Lifter, rig.Ticks), 1, 8);
    }

    [Theory]
    [InlineData(0x07), InlineData(0x25)]
    public void Waiting_for_a_bit_of_TCC_costs_a_few_steps_for_each_change(int cont)
    {
        var rig = P862A($"CONTW @{cont}; BS 0xA,6; CLR 1; high: JBS 1,7; JMP high; low: JBC 1,7; JMP low; INC 0x10; JMP high").Wait(40_000);
        Assert.InRange(Steps(rig.Chip, rig.Chip.Lifter, rig.Ticks), 1, 14 * (rig.Ram(0x10) + 1));
    }

    [Theory, MemberData(nameof(Loops))]
    public void A_loop_is_exact_at_every_stop_and_interrupt(string loop)
    {
        var source = $"N == 5; JMP go; ORG 8; MOV A,0x10; ADD 0x13,A; CLR 0xF; RETI;"
            + $"go: CONTW @8; BS 0xE,6; IOW 0xF,@1; ENI; again: {loop}; JMP again";
        for (var stride = 1; stride < 700; stride = stride * 2 + 1)
        {
            var rig = P862A(source);
            for (var stops = 0; stops < 40; stops++) rig.Wait(stride);
        }
    }

    [Theory]
    [InlineData("TBL", 0, "a=11"), InlineData("ADD 2,A", 1, "a=22"), InlineData("TBL", 2, "a=33")]
    public void A_table_gives_its_entry_in_four_cycles(string jump, int index, string expected)
    {
        var rig = P862A($"MOV A,@{index}; CALL t; SLEP; t: {jump}; RETL 0x11; RETL 0x22; MOV A,@0x33; RET").Wait(100).Expect(expected);
        Assert.Equal(index < 2 ? 4 : 6, Steps(rig.Chip, rig.Chip.Lifter, rig.Ticks));
    }

    [Fact]
    public void The_stepwise_lifter_shows_every_instruction()
    {
        var rig = P153("MOV 0x10,@9; l: DJZ 0x10; JMP l; CLRA; CALL t; SLEP; t: TBL; RETL 1").Wait(10);
        Assert.Equal(rig.Instructions, Steps(rig.Chip, rig.Chip.Lifter.Stepwise(), rig.Ticks));
    }

    [Theory]
    [InlineData(Engine.Interpreter), InlineData(Engine.Jit), InlineData(Engine.Warp)]
    public void A_condition_is_met_in_the_middle_of_a_delay_loop(Engine engine)
    {
        using var folder = new Support.TempFolder();
        var source = "l: DJZ 0x10\nJMP l\nDJZ 0x11\nJMP l\nDJZ 0x12\nJMP l";
        var machine = Machine.Load(folder.Write("delay.asm", source), "em78p153", engine);
        Assert.True(machine.RunUntil("ram[0x12] == 250 && ram[0x11] == 7 && ram[0x10] == 99", Duration.FromSeconds(10)));
        Assert.Equal((6 * 256 + 249) * 513 + 6 + 157 * 2 - 1, machine.Instructions);
    }

    [Fact]
    public void The_code_around_a_long_delay_is_compiled_too()
    {
        var chip = P153("top: MOV 0x11,@250; l: DJZ 0x10; JMP l; DJZ 0x11; JMP l; .repeat 40; INC 0x12; .endr; JMP top").Chip;
        var simulation = new Simulation(chip, Engine.Jit);
        simulation.Run(chip.TicksPerSecond * 2000);
        var warm = simulation.Statistics.Interpreted;

        // Some 2,000 rounds, each of which has 43 instructions outside the delay.
        simulation.Run(chip.TicksPerSecond * 2200);
        Assert.InRange(simulation.Statistics.Interpreted - warm, 0, 2000);
    }

    // The blocks of IR that a run takes.
    private static long Steps(Chip chip, Lifter lifter, long end)
    {
        var counter = new StepCounter();
        new Simulation(chip, Engine.Interpreter, new() { Lifter = lifter }).Run(end, ref counter);
        return counter.Count;
    }

    private struct StepCounter : IProbe
    {
        public long Count;

        public bool StopsAt(int site)
        {
            if (!Site.IsScheduler(site)) Count++;
            return false;
        }
    }
}
