using System.Text.RegularExpressions;

namespace Recompiler.Tests.He84770;

public class PinTests
{
    private const int Frame = 192;

    [SkippableFact]
    public void Every_key_gives_the_code_in_the_datasheet()
    {
        var machine = He.WithoutCpu();
        var rows = He.Datasheet("10. Key Scan Circuit", "11. Timer1").Select(line => Regex.Match(line, @"^SCNO(\d+)(?:\s+0x(\w\w))+"))
            .Where(row => row.Success).ToList();
        Assert.Equal(20, rows.Count);
        foreach (var (row, input) in rows.SelectMany(row => Enumerable.Range(0, 4), (row, input) => (row, input)))
        {
            machine.Press($"KEY{input}_{row.Groups[1].Value}", Duration.FromClocks(Frame));
            machine.Wait(Frame);
            Assert.Equal(Convert.ToByte(row.Groups[2].Captures[input].Value, 16), machine.ReadRegister("key0"));
        }
    }

    [Theory]
    [InlineData(0, 192)]
    [InlineData(3, 480)]
    public void Each_frame_finds_the_first_two_keys_and_marks_the_new_ones(int configuration, int frame)
    {
        var machine = He.WithoutCpu($"mo_com={configuration}");
        machine.SetPin("KEY3_19", true);
        AssertAfter(frame - 1, 0xFF, 0xFF);
        AssertAfter(1, 0xF3, 0xFF);
        machine.SetPin("KEY0_0", true);
        AssertAfter(frame, 0x80, 0x73);
        AssertAfter(frame, 0x00, 0x73);
        machine.SetPin("KEY1_5", true);
        AssertAfter(frame, 0x00, 0xA5);
        foreach (var key in (string[])["KEY0_0", "KEY1_5", "KEY3_19"]) machine.SetPin(key, false);
        AssertAfter(frame, 0xFF, 0xFF);

        void AssertAfter(int clocks, int key0, int key1)
        {
            machine.Wait(clocks);
            Assert.Equal((key0, key1), (machine.ReadRegister("key0"), machine.ReadRegister("key1")));
        }
    }

    [Fact]
    public void Without_the_mask_option_there_are_no_keys() =>
        Assert.Throws<InputException>(() => He.WithoutCpu("mo_lcdkey=0").SetPin("KEY0_0", true));

    [Fact]
    public void A_port_reads_its_latch_and_the_outside()
    {
        var machine = He.WithoutCpu();
        machine.SetPin("PRTC0", false);
        Assert.Equal(0x0E, machine.Write(("prtc", 0x0F)).ReadRegister("prtc"));
    }

    [Theory]
    [InlineData("op1", 0xC0, "PRTD2", ChipMode.Running)]
    [InlineData("op1", 0xC0, "PRTD1", ChipMode.Halted)]
    [InlineData("op2", 0x80, "PRTD7", ChipMode.Running)]
    [InlineData("op2", 0x80, "PRTC7", ChipMode.Sleeping)]
    public void Only_PRTD2_to_PRTD7_wake_the_chip(string register, int value, string pin, ChipMode mode)
    {
        var machine = He.WithoutCpu().Write((register, value));
        machine.Press(pin, Duration.FromClocks(1));
        machine.Wait(2);
        Assert.Equal((mode, mode == ChipMode.Running), (machine.Mode, (machine.ReadRegister("op2") & 0x40) != 0));
    }

    [Fact]
    public void A_timer_ends_Idle_but_stands_still_in_Sleep()
    {
        var machine = He.WithoutCpu().Write(("op2", 0x93));
        machine.Wait(17);
        Assert.Equal((ChipMode.Running, 0x30), (machine.Mode, machine.ReadRegister("op2")));
        machine.Write(("irq", 0), ("op1", 0xC0)).Wait(1000);
        Assert.Equal((ChipMode.Halted, 17), (machine.Mode, machine.Registers["timebase"]));
    }

    [Fact]
    public void A_falling_edge_interrupts()
    {
        var machine = He.Boot(".vector prtd6, edge | lda #8 | sta r_ier | ei | jmp . | edge: inc 100h | reti");
        machine.Press("PRTD6+PRTD7", Duration.FromClocks(5), after: Duration.FromClocks(5));
        machine.Wait(20);
        Assert.Equal(1, machine.ReadRam(0x100));
    }

    [Fact]
    public void The_reset_pin_restores_the_registers_and_keeps_the_RAM()
    {
        var machine = He.WithoutCpu().Write(("op1", 0x3F), ("ier", 6), ("lcdc", 1), ("voc", 7), ("prtd", 0), ("op2", 0x1F));
        machine.WriteRam(0x3FFF, 9);
        machine.Press("RSTP_N", Duration.FromClocks(4));
        machine.Wait(2);
        Assert.Equal(ChipMode.Halted, machine.Mode);
        machine.Wait(3);
        string[] names = ["op1", "ier", "lcdc", "voc", "prtd", "op2"];
        Assert.Equal([0x80, 0, 2, 0, 0xFF, 0], names.Select(machine.ReadRegister));
        Assert.Equal((ChipMode.Running, 9), (machine.Mode, machine.ReadRam(0x3FFF)));
    }

    [Theory]
    [InlineData(0b000, 0, 0, 0)]
    [InlineData(0b010, 0x55, 0, 0)]
    [InlineData(0b011, 0, 0x55, 0)]
    [InlineData(0b110, 0x55, 0, 0x55)]
    public void The_sample_leaves_by_the_pins_that_VOC_chooses(int voc, int vo, int dao, int pwm)
    {
        var outputs = He.WithoutCpu().Write(("voc", voc), ("pwmc", 0x91), ("pwmc", 0x55)).Outputs;
        Assert.Equal((vo, dao, pwm), (outputs["VO"], outputs["DAO"], outputs["PWM"]));
    }

    [Fact]
    public void The_PWM_has_the_drivers_of_the_datasheet_until_it_is_switched_off()
    {
        var machine = He.WithoutCpu().Write(("voc", 4));
        Assert.Equal([0, 1, 2, 3, 2, 3, 4, 5],
            Enumerable.Range(0, 8).Select(bits => machine.Write(("pwmc", 0x81 | bits << 4)).Registers["drivers"]));
        Assert.True(machine.IsSounding);
        Assert.False(machine.Write(("voc", 0), ("voc", 4)).IsSounding);
    }

    [Theory]
    [InlineData("op1", 0xC0)]
    [InlineData("op2", 0x80)]
    public void Idle_and_Sleep_switch_the_sound_off(string register, int value) =>
        Assert.Equal(1, He.WithoutCpu().Write(("voc", 7), (register, value)).ReadRegister("voc"));
}
