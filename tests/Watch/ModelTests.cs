using System.Text.Json;
using Recompiler.Frontend.Images;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Watch;

/// <summary>The watch on the second model of its chip, which is written in C.</summary>
public sealed class ModelTests
{
    [SkippableFact]
    public void The_C_model_ends_in_the_same_RAM_after_random_presses_and_two_days()
    {
        using var folder = new TempFolder();
        Installed.Run("gcc", "-o", folder["model"], Paths.Shared("oracle/iz7013-model.c"));
        var machine = Machine.Load("watch");
        ImageFile.Write(folder["watch.bin"], machine.Firmware.Chip.Image, machine.Firmware.Chip.Dialect.Shape);

        var (random, changes, clock) = (new Random(1), new List<string>(), 0L);
        while (changes.Count < 4000)
        {
            var (pin, level) = (1 + random.Next(4), random.Next(2));
            clock += 1 + random.Next(1 << random.Next(17));
            changes.Add($"{clock}:{pin}={level}");
            machine.SetPin($"IN{pin}", level == 1, Duration.FromClocks(clock));
        }
        machine.Run(Duration.Parse("2d"));

        using var end = JsonDocument.Parse(Installed.Run(folder["model"], [folder["watch.bin"], $"{machine.Time.Clocks}", .. changes]));
        Assert.Equal(
            end.RootElement.GetProperty("ram").EnumerateArray().Select(cell => cell.GetInt32()),
            Enumerable.Range(0, machine.RamLength).Select(machine.ReadRam));
        Assert.Equal(end.RootElement.GetProperty("instructions").GetInt64(), machine.Instructions);
    }
}
