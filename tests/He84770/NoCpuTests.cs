using Recompiler.Tests.Support;

namespace Recompiler.Tests.He84770;

public class NoCpuTests
{
    [Theory]
    [InlineData("interpreter")]
    [InlineData("jit")]
    [InlineData("warp")]
    public void A_script_drives_the_registers(string engine) =>
        Assert.Contains("6 checks", Shell.Run("test", Paths.Sample("he84770/no-cpu.script"), "--engine", engine).Succeeds().Out);

    [Theory]
    [InlineData("write LCDD 1", "a.script:3: unknown peripheral register 'LCDD'; did you mean 'lcdc'?")]
    [InlineData("write LCDC 256", "a.script:3: lcdc takes a value from 0 to 255")]
    [InlineData("write", "a.script:3: expected a register's name")]
    public void A_bad_write_is_refused_with_its_line(string step, string message)
    {
        using var folder = new TempFolder();
        Assert.Contains(message, Shell.Run("run", "--script", folder.Write("a.script", $"firmware none\nchip he84770\n{step}\n")).Refusal);
    }

    [Fact]
    public void Other_chips_need_a_program() => Assert.Contains("can drive: he84770", Refusal.Of(() => Firmware.Load("none", "iz7013")));

    [Fact]
    public void A_snapshot_holds_what_the_host_has_set_going()
    {
        var (first, second) = (He.WithoutCpu().Write(("t1l", 9), ("op1", 0x84)), He.WithoutCpu());
        first.Wait(3);
        second.Restore(first.Snapshot());
        second.Wait(2);
        Assert.Equal((5, 0), (second.Registers["timer1"], second.Instructions));
    }
}
