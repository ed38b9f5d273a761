using Recompiler.Engines;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Warp;

/// <summary>Firmware made to catch a skipping engine out. Where the JIT would take too long, the right answer is worked out here.</summary>
public class TrapTests
{
    private const long Day = 86_400;

    // Calls `second` once a second and `day` once a day. R8, R9, RA and RB are its counters.
    private const string Frame = """
                JMP  start
                .org 0xBF
                JMP  tick
                .org 0xFF
                JMP  key
        start:  MVI  BM, 2
                MVI  BH, 0xFB
                MVI  H6, 1
                MVI  R7, 0x86
        idle:   WT
                JMP  idle
        .macro  every cell, limit
                AI   cell, 1
                SI/  cell, limit
                JNZ  done
                MVI  cell, 0
        .endm
        tick:   ANI  R7, 0xBF
                every R8, 8
                JSR  second
                every R9, 60
                every RA, 60
                every RB, 24
                JSR  day
        done:   RTI
        key:    MVI  H6, 0
                MVI  H6, 1
                JSR  pressed
                RTI
        """;

    [Fact]
    public void A_cell_that_starts_to_steer_after_76_years_is_found_at_its_clock()
    {
        const int Days = 0x6C70;
        var machine = new Machine(Watch(day: """
                    AI   M0, 1
                    AIC  M1, 0
                    SI/  M1, 0x6C
                    JNZ  sound
                    SI/  M0, 0x70
                    JNZ  sound
                    .word 0xF100
            sound:
            """));
        Assert.True(machine.RunUntil("fault", Duration.Parse("100y")));

        // The entry and 27 instructions lie between midnight's tick and the word; the run ends as that word does.
        Assert.Equal(Days * Day * 32_768 + 29, machine.Time.Clocks);
        Assert.Equal("illegal-opcode", Assert.Single(machine.Faults).Kind);
        AssertFewWereRun(machine);
    }

    [Fact]
    public void A_counter_that_nothing_reads_is_exact_and_is_skipped()
    {
        var machine = new Machine(Watch(second: "AI M0, 1\nAIC M1, 0\nAIC M2, 0\nAIC M3, 0"));
        machine.Run(Duration.Parse("100y") + Duration.Parse("50ms"));

        Assert.Equal(BitConverter.GetBytes(3_155_760_000u), Enumerable.Range(0x10, 4).Select(address => (byte)machine.ReadRam(address)));
        AssertFewWereRun(machine);
    }

    [Fact]
    public void Branches_on_many_slow_cells_every_second_are_skipped()
    {
        var blanking = string.Concat(Enumerable.Range(0, 3)
            .Select(cell => $"SI/ M{cell}, 0\nJZ blank{cell}\nMV M{cell + 4}, M{cell}\nblank{cell}:\n"));
        var firmware = Watch(second: blanking, day: "AI M0, 1\nAIC M1, 0\nAI M2, 3");
        AssertSameAsJit(firmware, "20d");

        var machine = new Machine(firmware);
        machine.Run(Duration.Parse("100y") + Duration.Parse("2s"));
        Assert.Equal(36_525, machine.ReadRam(0x14) + machine.ReadRam(0x15) * 256);
        AssertFewWereRun(machine);
    }

    [Fact]
    public void Alarms_compared_with_the_time_every_second_are_skipped()
    {
        var alarms = string.Concat(Enumerable.Range(0, 4).Select(alarm =>
            $"S/ M{alarm}, RA\nSC/ M{alarm + 4}, RB\nJNZ quiet{alarm}\nXRI R4, 0x02\nquiet{alarm}:\n"));
        var machine = new Machine(Watch(second: alarms));
        machine.Run(Duration.Parse("100y"));
        AssertFewWereRun(machine);
    }

    [Fact]
    public void A_decimal_counter_that_adds_to_every_digit_is_skipped()
    {
        var digits = string.Concat(Enumerable.Range(0, 8).Select(digit =>
            $"AIC M{digit}, 0xF6\nJC carried{digit}\nAI M{digit}, 10\nAI R0, 0\ncarried{digit}:\n"));
        var machine = new Machine(Watch(second: $"SI/ R0, 0\n{digits}"));
        machine.Run(Duration.Parse("3y") + Duration.Parse("50ms"));

        Assert.Equal("94672800", string.Concat(Enumerable.Range(0x10, 8).Reverse().Select(machine.ReadRam)));
        Assert.True(machine.Simulation.Statistics.Skipped > machine.Instructions * 0.9);
    }

    [Fact]
    public void A_display_bit_last_written_long_ago_survives()
    {
        const string Second = "MVI BH, 0xFD\nMV R2, R9\nMVB H0.0, R2.0\nMVI BH, 0xFB";
        const string OnThirdDay = "AI M0, 1\nAIC M1, 0\nSI/ M0, 3\nSC/ M1, M7\nJNZ later\nMVI BH, 0xFD\nORI H0, 0x80\nMVI BH, 0xFB\nlater:";
        AssertSameAsJit(Watch(Second, OnThirdDay), "9d");

        var machine = new Machine(Watch(Second, OnThirdDay));
        machine.Run(Duration.Parse("50y"));
        Assert.Contains("1.4", machine.Segments);
    }

    [Fact]
    public void A_key_held_for_days_is_exact() =>
        AssertSameAsJit(Watch(second: "MVI H6, 1", pressed: "MVI H6, 0\nAI M0, 1\nAIC M1, 0\nAIC M2, 0"), "9d",
            machine => machine.Press("IN1", Duration.Parse("4d7clk"), after: Duration.Parse("1d333clk")));

    [Fact]
    public void A_timer_reset_that_shifts_the_phase_is_exact() =>
        AssertSameAsJit(Watch(second: "AI M0, 1", day: "HLT"), "9d", machine =>
        {
            for (var press = 1; press < 8; press++)
                machine.Press("IN1", Duration.Parse("3ms"), after: Duration.Parse("1d10m1237clk") * press);
        });

    [Fact]
    public void A_cache_that_fills_up_is_exact() =>
        AssertSameAsJit(Firmware.Load(Paths.Sample("iz7013/changed.hex"), "iz7013"), "2d",
            settings: new() { Eager = true, WarpBytes = 400_000 });

    [Fact]
    public void Warp_gives_up_on_chaos_and_names_the_shift_register()
    {
        var machine = new Machine(Firmware.Load(Paths.Sample("iz7013/chaos.hex"), "iz7013"));
        machine.Run(Duration.Parse("10d"));

        var statistics = machine.Simulation.Statistics;
        Assert.True(statistics.Compiled > machine.Instructions * 0.95);
        Assert.Equal(["Ram[4]", "Ram[5]", "Ram[6]", "Ram[7]"], statistics.Obstacles.Take(4).Select(cell => cell.Name).Order());
    }

    [Fact]
    public void Warp_tries_again_once_the_chaos_has_ended()
    {
        const string Stir = "SI/ M7, 5\nJZ still\nA M0, M0\nAC M1, M1\nAC M2, M2\nAC M3, M3\nJC still\nXRI M0, 0x05\nXRI M0, 0xC0\nstill:";
        var machine = new Machine(Watch(Stir, day: "SI/ M7, 5\nJZ over\nAI M7, 1\nover:"));
        machine.Run(Duration.Parse("3y"));
        Assert.True(machine.Simulation.Statistics.Skipped > machine.Instructions * 0.8);
    }

    private static Firmware Watch(string second = "", string day = "", string pressed = "") => Firmware.FromSource(
        $"{Frame}\n.align 4\nsecond:\n{second}\nRTN\n.align 4\nday:\n{day}\nRTN\n.align 4\npressed:\n{pressed}\nRTN\n", "iz7013");

    private static void AssertFewWereRun(Machine machine) =>
        Assert.InRange(machine.Instructions - machine.Simulation.Statistics.Skipped, 1, machine.Instructions / 10_000);

    private static void AssertSameAsJit(Firmware firmware, string duration, Action<Machine> prepare = null, EngineSettings settings = null)
    {
        Machine jit = new(firmware, Engine.Jit), warp = new(firmware, Engine.Warp, settings);
        foreach (var machine in (Machine[])[jit, warp])
        {
            prepare?.Invoke(machine);
            machine.Run(Duration.Parse(duration) + Duration.FromClocks(12_345));
        }
        Assert.Empty(StateDiff.Between(jit.Simulation, warp.Simulation));
        Assert.True(warp.Simulation.Statistics.Skipped > warp.Instructions / 2);
    }
}
