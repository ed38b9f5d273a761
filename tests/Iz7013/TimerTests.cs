using Recompiler.Tests.Support;

namespace Recompiler.Tests.Iz7013;

public class TimerTests
{
    public static TheoryData<Engine> Engines => Boot.Engines;

    // Table 5. A flag rises at the end of the period in which the timer matches, and taking it lasts one more.
    [Theory]
    [InlineData(0x0C, 0x40, 0x00, 0xEF, 0x40 + 2)]
    [InlineData(0x88, 0x00, 0x12, 0xDF, 0x120 + 2)]
    [InlineData(0x84, 0x00, 0x00, 0xBF, 0x3FF + 2)]
    [InlineData(0x86, 0x00, 0x00, 0xBF, 0xFFF + 2)]
    [InlineData(0x08, 0x40, 0x04, 0xCF, 0x40 + 2)]
    public void A_flag_wakes_the_chip_at_its_vector(int r7, int rfb0, int rfb3, int vector, int clocks)
    {
        foreach (var engine in Enum.GetValues<Engine>())
        {
            var machine = Boot.Source($"MVI BM, 0xFB | MVI M0, {rfb0} | MVI M3, {rfb3} | MVI R7, {r7} | WT", engine);
            Assert.True(machine.RunUntil("pc > 0x80", Duration.FromSeconds(1)));
            Assert.Equal((vector, clocks, 5), (machine.Registers["pc"], machine.Time.Clocks, machine.Instructions));
        }
    }

    [Theory]
    [InlineData(0x70, 0x8F)]
    [InlineData(0x60, 0x9F)]
    [InlineData(0x50, 0xAF)]
    public void Flags_that_stand_together_share_a_vector(int flags, int vector) =>
        Assert.Equal(vector, Boot.Source($"MVI R7, {0x8C | flags} | WT").After("2clk").Registers["pc"]);

    [Theory, MemberData(nameof(Engines))]
    public void A_slower_mask_stretches_instructions_and_not_the_timer(Engine engine)
    {
        var machine =
            Boot.Source("MVI BM, 0xFB | MV R0, M1 | MV R1, M1 | stay: JMP stay", engine, "clocks-per-instruction=5").After("1001clk");
        Assert.Equal((5, 10), (machine.ReadRam(0), machine.ReadRam(1)));
        Assert.Equal((1005, 201, 1005), (machine.Time.Clocks, machine.Instructions, machine.Registers["timer"]));
    }

    [Fact]
    public void Power_on_sets_the_status_registers_and_a_seed_fills_only_the_ram()
    {
        Assert.Equal([0, 0, 0, 0, 0xF1, 0, 0, 0x8C, .. new int[72]], Ram());
        var seeded = Ram("ram-seed=7");
        Assert.Equal(Ram()[..8], seeded[..8]);
        Assert.InRange(seeded.Distinct().Count(), 40, 80);
        Assert.Equal(seeded, Ram("ram-seed=7"));
        Assert.NotEqual(seeded, Ram("ram-seed=8"));

        static int[] Ram(params string[] options) => [.. Enumerable.Range(0, 80).Select(Boot.Source("WT", options: options).ReadRam)];
    }
}
