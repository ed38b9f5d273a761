using Recompiler.Tests.Support;

namespace Recompiler.Tests.Workbench;

public sealed class ProfileTests : IDisposable
{
    // FR2 wakes it 8 times a second, for 1 + 3 clocks in the handler, 3 in the routine that it calls and 2 in the idle loop.
    private const string Sleeper = """
        start:  MVI  R7, 0x88
        idle:   WT
                JMP  idle
                .org 0x40
        work:   AI   R0, 1
                AI   R0, 1
                RTN
                .org 0xDF
        tick:   ANI  R7, 0xDF
                JSR  work
                RTI
        """;

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Devices => [.. Firmware.BuiltIn];

    public void Dispose() => _folder.Dispose();

    [Theory, InlineData("sleeper.asm", "tick", "work"), InlineData("sleeper.hex", "0x0DF", "0x040")]
    public void Time_is_counted_by_routine_with_symbols_and_without(string file, string handler, string callee)
    {
        var json = Profile(file, "--json").Succeeds().Json;
        var routines = json["routines"].AsArray()
            .ToDictionary(routine => (string)routine["name"], routine => (double)routine["seconds"] * 32_768);
        Assert.Equal((80 * 4, 80 * 3), (routines[handler], routines[callee]));
        Assert.Equal(routines.Values.Sum(), (double)json["awake"] * 32_768);
        Assert.Equal((10, 0), ((double)json["awake"] + (double)json["asleep"], (double)json["sounding"]));

        // The first interrupt finds it still awake.
        Assert.Equal((80, 7.9), ((int)json["interrupts"], (double)json["wakeUpsPerSecond"]));
    }

    [Fact]
    public void Battery_life_comes_from_the_datasheet_and_the_user()
    {
        var json = Profile("sleeper.asm", "--json", "--cell", "48mAh", "--current", "awake=0.1mA").Succeeds().Json;
        var mean = ((double)json["awake"] * 100 + (double)json["asleep"] * 2) / 10;
        Assert.Equal(48_000 / mean / 24, (double)json["battery"]["days"], precision: 6);
        Assert.Empty(json["battery"]["unknown"].AsArray());
        Assert.Contains("at most 12.9 years from CR2032 of 225 mAh at 1.996 uA, which leaves out: awake", Profile("sleeper.asm").Out);
    }

    [Theory]
    [InlineData("--cell", "0mAh", "no capacity"), InlineData("--cell", "NaNmAh", "no capacity")]
    [InlineData("--current", "awake=3", "no current"), InlineData("--current", "dozing=1uA", "one of awake, asleep, halted, sounding")]
    public void A_bad_figure_is_refused(string flag, string value, string cause) =>
        Assert.Contains(cause, Profile("sleeper.asm", flag, value).Refusal);

    [Theory, MemberData(nameof(Devices))]
    public void The_routines_of_every_device_add_up_to_its_time_awake(string device)
    {
        var json = Shell.Run("profile", device, "--for", "1.1s", "--json").Succeeds().Json;
        Assert.Equal((double)json["awake"], json["routines"].AsArray().Sum(routine => (double)routine["seconds"]), precision: 9);
        Assert.Equal(Machine.Load(device, engine: Engine.Interpreter).After("1.1s").Instructions, (long)json["instructions"]);
    }

    private Outcome Profile(string file, params string[] flags)
    {
        Shell.Run("asm", _folder.Write("sleeper.asm", Sleeper), "--chip", "iz7013", "-o", _folder["sleeper.hex"]).Succeeds();
        return Shell.Run(["profile", _folder[file], "--chip", "iz7013", "--for", "10s", .. flags]);
    }
}
