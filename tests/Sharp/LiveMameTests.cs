using System.Text;
using Recompiler.Devices.Mame;
using Recompiler.Fuzzing.Mame;
using Recompiler.Fuzzing.Traces;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Sharp;

/// <summary>Traces new programs in MAME with the scripts of ../shared/oracle. RECOMPILER_MAME_SEED moves the seeds.</summary>
public sealed class LiveMameTests : IDisposable
{
    private const int Instructions = 20_000;

    private static readonly int FirstSeed =
        int.TryParse(Environment.GetEnvironmentVariable("RECOMPILER_MAME_SEED"), out var seed) ? seed : 100;

    private readonly TempFolder _folder = new();

    public static IEnumerable<object[]> FiftyAChip =>
        from seed in Enumerable.Range(0, 50)
        from chip in (string[])["sm5a", "kb1013vk12", "sm510", "sm511", "sm512"]
        from wild in (bool[])[false, true]
        select new object[] { chip, seed, wild };

    public void Dispose() => _folder.Dispose();

    [SkippableTheory, InlineData("sm5a", 50, true), InlineData("sm512", 50, false)]
    public void A_random_rom_matches(string chip, int seed, bool wild)
    {
        string[] kind = wild ? ["--wild"] : [];
        Oracle("sharp-random-rom", [chip, $"{FirstSeed + seed}", _folder["rom.bin"], "--inputs", _folder["inputs"], .. kind]);
        RecordedTraceTests.AssertMatches(Firmware.Load(_folder["rom.bin"], chip), Record(chip, Instructions));
    }

    [SkippableTheory, MemberData(nameof(FiftyAChip)), Trait("Category", "Long")]
    public void Fifty_random_roms_a_chip_match(string chip, int seed, bool wild) => A_random_rom_matches(chip, seed, wild);

    [SkippableFact]
    public void The_sm510_clock_runs_and_takes_keys_there()
    {
        var firmware = Firmware.Load("sm510-clock");
        _folder.Write("rom.bin", Array.ConvertAll(firmware.Chip.Image.ToRom(4096), word => (byte)word));
        _folder.Write("inputs", "40000 row2 1\n41000 row2 0\n45000 row2 4\n46000 row2 0\n50000 row2 8\n51000 row2 0\n");
        var trace = Record("sm510", 6000);
        RecordedTraceTests.AssertMatches(firmware, trace);

        var machine = new Machine(firmware);
        foreach (var (index, button) in ((string[])["MODE", "HOUR", "ALARM"]).Index())
            machine.Press(button, Duration.Parse("50ms"), after: Duration.Parse($"{index * 100 + 100}ms"));
        machine.Run(Duration.Parse("500ms"));
        Assert.Equal("08:00 ALARM ON", machine.Text);
        Assert.Equal(trace.Lcd.Segments.Order(), machine.Segments.Order());
    }

    [SkippableTheory, Trait("Category", "Long")]
    [InlineData("gnw_ball"), InlineData("gnw_fire"), InlineData("tgaunt"), InlineData("tsonic"), InlineData("gnw_boxing")]
    public void Other_machines_are_wired_as_the_table_says(string name)
    {
        var machine = MameMachine.Named(name);
        var keys = machine.Buttons.SelectMany(button => button.Pins).Where(pin => pin.StartsWith("ROW", StringComparison.Ordinal))
            .Select(pin => (Row: $"row{pin[3]}", Bit: 1 << pin[^1] - '1'));
        Oracle("sharp-random-rom", machine.Chip, $"{FirstSeed + 1}", _folder["rom.bin"]);
        _folder.Write("inputs", string.Concat(
            keys.Select((key, at) => $"{at * 3000} {key.Row} {key.Bit}\n{at * 3000 + 2400} {key.Row} 0\n")));

        var trace = Record(machine.Chip, Instructions * 2, "--machine", name);
        Assert.NotEmpty(trace.Inputs);
        RecordedTraceTests.AssertMatches(Firmware.Load(_folder["rom.bin"], machine.Chip, machine.Options), trace);
    }

    private static string Oracle(string script, params string[] arguments)
    {
        Skip.If(MameProgram.Locate() is null, "MAME is not installed");
        using var process = Command.Start([Installed.Program("python3"), Paths.Shared($"oracle/{script}"), .. arguments]);
        return process.Finish().Succeeds().Out;
    }

    private Fuzzing.Traces.Trace Record(string chip, int instructions, params string[] more)
    {
        var text = Oracle("mame-trace", [chip, _folder["rom.bin"], $"{instructions}", "--inputs", _folder["inputs"], .. more]);
        return TraceReader.Parse(Encoding.ASCII.GetBytes(text), "mame");
    }
}
