using Recompiler.Engines;

namespace Recompiler.Tests.Devices;

public sealed class BuiltInTests
{
    public static TheoryData<string> Names => [.. Firmware.BuiltIn];

    [Fact]
    public void Every_folder_of_firmware_is_built_in() => Assert.Equal(
        Directory.GetDirectories(Path.Combine(Support.Paths.Repository, "firmware")).Select(Path.GetFileName).Order(StringComparer.Ordinal),
        Firmware.BuiltIn);

    [Theory]
    [MemberData(nameof(Names))]
    public void A_built_in_device_shows_text_and_its_condition_agrees(string name)
    {
        var firmware = Firmware.Load(name.ToUpperInvariant());
        var simulation = new Simulation(firmware.Chip, Engine.Interpreter);
        simulation.Run(firmware.Chip.TicksPerSecond * 3 / 2);
        var text = firmware.Display!.Read(simulation.State);

        Assert.Equal(name, firmware.Name);
        Assert.Empty(firmware.Warnings);
        Assert.Matches("^[^?]+$", text);
        Assert.Equal(1, firmware.Display.Shows(text).Evaluate(simulation.State));
        Assert.Equal(0, firmware.Display.Shows(text[1..]).Evaluate(simulation.State));
        Assert.Equal(1, firmware.Display.Contains(text[1..]).Evaluate(simulation.State));
    }
}
