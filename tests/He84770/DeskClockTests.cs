using System.Globalization;
using Recompiler.Scripts;

namespace Recompiler.Tests.He84770;

public class DeskClockTests
{
    private static readonly Firmware Clock = Firmware.Load("deskclock");

    [Fact]
    public void A_second_table_runs_the_same_source_to_the_same_result()
    {
        Machine[] machines = [new(Clock), new(Firmware.Load("deskclock", options: [Script.ParseOption(He.OtherIsa)]))];
        foreach (var machine in machines)
        {
            Type(machine, "DATE", "20991231");
            Type(machine, "ALARM", "0000");
            Type(machine, "TIME", "235959");
            machine.Run(Duration.Parse("1s"));
            Assert.Equal(("2100-01-01 00:00:00 ALARM 00:00", true), (machine.Text, machine.IsSounding));
            Assert.Empty(machine.Faults);
        }
        Assert.Equal(machines[0].Segments, machines[1].Segments);
        Assert.NotEqual(machines[0].Instructions, machines[1].Instructions);
    }

    [Theory]
    [InlineData(2000)]
    [InlineData(2026)]
    [InlineData(2032)]
    public void Each_month_ends_when_the_calendar_says(int year)
    {
        var machine = new Machine(Clock, Engine.Interpreter);
        for (var month = 1; month <= 12; month++)
        {
            var last = new DateTime(year, month, DateTime.DaysInMonth(year, month));
            Type(machine, "DATE", $"{year}{month:D2}{last.Day + 1}");
            Assert.EndsWith("ERROR", machine.Text);
            Type(machine, "DATE", $"{year}{month:D2}{last.Day}");
            Type(machine, "TIME", "235959");
            machine.Run(Duration.Parse("1s"));
            Assert.Equal(last.AddDays(1).ToString("yyyy-MM-dd 00:00:00", CultureInfo.InvariantCulture), machine.Text);
        }
    }

    [Fact]
    public void The_bell_is_the_recording_in_the_data_ROM()
    {
        var machine = new Machine(Clock, Engine.Interpreter);
        machine.Press("BELL", Duration.Parse("100ms"));
        Assert.True(machine.RunUntil("sample", Duration.Parse("1s")));
        machine.Run(Duration.Parse("0.06ms"));
        foreach (var recorded in Clock.Chip.Image.Words.AsSpan((int)Clock.Symbols["bell"] + 1, 100))
        {
            machine.Run(Duration.Parse("0.12525ms"));
            Assert.Equal(recorded, machine.Outputs["VO"]);
        }
    }

    private static void Type(Machine machine, string key, string digits)
    {
        foreach (var button in digits.Select(digit => $"{digit}").Prepend(key))
        {
            machine.Press(button, Duration.Parse("100ms"));
            machine.Run(Duration.Parse("200ms"));
        }
    }
}
