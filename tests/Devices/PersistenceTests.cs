using Recompiler.Devices.Displays;

namespace Recompiler.Tests.Devices;

public sealed class PersistenceTests
{
    // While IN1 is active, segment 1.18 is lit and 2.18 is dark.
    private static readonly Firmware Follower = Firmware.FromSource("""
                MVI  BM, 0xFB
                MVI  BH, 0xFD
        loop:   MVI  M6, 0
                MVI  M6, 1
                MV   R0, M7
                MV   H0, R0
                XRI  R0, 1
                MV   H1, R0
                JMP  loop
                .org 0xFF
                JMP  loop
        """, "iz7013");

    [Theory]
    [InlineData("2ms", "1ms", "2.18")] // flicker, even while it lasts
    [InlineData("2ms", "3ms", "2.18")]
    [InlineData("10ms", "11ms", "1.18 2.18")] // a flash that has just ended
    [InlineData("10ms", "30ms", "2.18")]
    [InlineData("1s", "15ms", "1.18")]
    public void Flicker_goes_and_a_flash_stays(string pulse, string seenAfter, string visible)
    {
        foreach (var engine in Enum.GetValues<Engine>())
        {
            var (plain, watched) = (new Machine(Follower, engine), new Machine(Follower, engine));
            var persistence = new Persistence(watched.Simulation);
            foreach (var machine in new[] { plain, watched })
            {
                machine.Press("IN1", Duration.Parse(pulse), after: Duration.FromSeconds(1));
                machine.Run(Duration.FromSeconds(1) + Duration.Parse(seenAfter));
            }
            Assert.Equal(visible, Names(persistence));
            Assert.Equal(plain.Snapshot(), watched.Snapshot());
        }
    }

    [Fact]
    public void After_a_restore_the_earlier_run_leaves_no_trace()
    {
        var (other, machine) = (new Machine(Follower), new Machine(Follower));
        other.SetPin("IN1", true);
        other.Run(Duration.FromSeconds(2));
        var persistence = new Persistence(machine.Simulation);
        machine.Run(Duration.FromSeconds(1));
        machine.Restore(other.Snapshot());
        Assert.Equal("1.18", Names(persistence));
    }

    [Fact]
    public void The_watch_has_settled_by_the_whole_second()
    {
        var machine = Machine.Load("watch");
        var persistence = new Persistence(machine.Simulation);
        machine.Run(Duration.Parse("1m"));
        Assert.Equal("2026-01-01 00:01:00 THU", machine.Firmware.Display!.Read(persistence.Visible().Contains));
    }

    private static string Names(Persistence persistence) => string.Join(' ', persistence.Visible().Select(segment => segment.Name).Order());
}
