using System.Text;
using Recompiler.Running;
using Recompiler.Scripts;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Scripts;

public class ScriptTests
{
    private static readonly string SamplePath = Paths.Sample("scripts/version1.script"), Sample = File.ReadAllText(SamplePath);
    private static readonly Firmware Counter = Boot.Program("loop: AI R0, 1 | JMP loop", "clocks-per-instruction=4");

    [Fact]
    public void The_sample_of_version_1_plays_however_it_was_saved()
    {
        using var folder = new TempFolder();
        folder.Write("iz7013/Changed.ASM", File.ReadAllBytes(Paths.Sample("iz7013/changed.asm")));
        string[] changed = [Sample.ToUpperInvariant().Replace(' ', '\t'), Sample.Replace('/', '\\')];
        foreach (var saved in SavedForms.Of(Sample).Concat(changed.Select(Encoding.UTF8.GetBytes)))
        {
            var outcome = Shell.Run("test", folder.Write("тесты 1/a.script", saved), "--engine", "interpreter").Succeeds();
            Assert.Contains("5 checks over 3.0", outcome.Out);
            Assert.Empty(outcome.Error);
        }
    }

    [Fact]
    public void The_scripts_of_the_manual_pass()
    {
        using var folder = new TempFolder();
        foreach (var (index, script) in new Docs.Page("docs/scripts.md").Blocks().Index()) folder.Write($"{index}.script", script);
        Assert.Contains("36,525 checks over 100y", Shell.Run("test", folder.Root).Succeeds().Out);
    }

    [Fact]
    public void Pins_are_queued_at_their_exact_ticks_and_waits_add_up()
    {
        var (machine, player) =
            Prepare("repeat 3 | wait 0.1ms | end | press IN1+IN2 1ms | wait 1s | set IN3 1", Counter, new() { For = Duration.Zero });
        player.Play();
        player.QueueRemainingPins();
        Assert.Equal(
            ["10 IN1 True", "10 IN2 True", "43 IN1 False", "43 IN2 False", "32811 IN3 True"],
            machine.Simulation.Inputs.ToArray().Select(change => $"{change.Tick} {change.Pin.Name} {change.High}"));
    }

    [Theory]
    [InlineData("wait 1clk | expect R0 == 1 && timer == 4 | wait 3clk | expect timer == 4 | wait 1clk | expect timer == 8", 8)]
    [InlineData("expect !IN1 | set IN1 1 | expect IN1 | set ram[8] = 5 | expect IN1 && R8 == 5 | set IN1 = low | expect !IN1", 0)]
    [InlineData("wait until R0 == 3 within 1s | press IN1 8clk | wait until !IN1 within 1s | wait 4clk", 32)]
    [InlineData("set IN1 1 | wait until !IN1 || R0 == 2 within 1s", 12)]
    [InlineData("repeat 2 | repeat 3 | wait 4clk | end | repeat 0 | wait 1h | end | end", 24)]
    [InlineData("press IN1 + IN2 | expect !IN1 # \"comment", 3280)]
    public void Steps_act_at_the_first_boundary_at_or_after_their_time(string script, long clocks)
    {
        var (machine, player) = Prepare(script, Counter);
        Assert.Null(player.Play());
        Assert.Equal(clocks, machine.Time.Clocks);
    }

    [Theory]
    [InlineData("wait 1s | expect text \"12:01\" | wait 1h", "a:2: expected text \"12:01\", but the text is \"2026-01-01 00:00:01", "1s")]
    [InlineData("wait 20s | expect fault || !ram[16]", "a:2: expected fault || !ram[16], but no fault was raised, ram[16] is 20", "20s")]
    [InlineData("wait until buzzer within 1m", "a:1: waited 1m in vain for buzzer; buzzer is 0", "1m")]
    [InlineData("wait 1s | expect text contains \"# within 1s\"", "a:2: expected text contains \"# within 1s\", but", "1s")]
    public void A_failure_says_what_was_there_and_stops_the_script(string script, string message, string time)
    {
        var (machine, player) = Prepare(script, Boot.Watch);
        Assert.StartsWith(message, $"{player.Play()}");
        Assert.Equal(Duration.Parse(time), machine.Time);
    }

    [Theory]
    [InlineData("+")]
    [InlineData("M+")]
    [InlineData("=")]
    [InlineData("1")]
    public void Every_step_can_name_any_button_that_a_device_file_can(string name)
    {
        using var folder = new TempFolder();
        folder.Write("a.asm", "WT\n");
        var device = folder.Write("a.toml", $"format = 1\nchip = 'iz7013'\nfirmware = 'a.asm'\n[buttons]\n'{name}' = 'IN1'\n");
        var script = $"hold {name} | expect pin '{name}' | release {name} | expect !IN1 | set {name} 1 | expect IN1 | set {name} =0"
            + $" | expect !IN1 | press {name} 5clk | expect !IN1";
        var (machine, player) = Prepare(script, Firmware.Load(device));
        Assert.Null(player.Play());
        Assert.Equal(5, machine.Time.Clocks);
    }

    [Theory]
    [InlineData("roms/gnw_ball")]
    [InlineData("roms\\gnw_ball\\")]
    [InlineData("/another/machine/gnw_ball")]
    public void The_firmware_can_be_a_folder_that_holds_a_ROM_set(string name)
    {
        using var folder = new TempFolder();
        folder.Write(name.StartsWith('/') ? "gnw_ball/ac-01" : "roms/gnw_ball/ac-01", new byte[1856]);
        Assert.Contains("GAME_A", new Script($"firmware {name}", folder["a.script"]).LoadFirmware().Buttons);
    }

    [Fact]
    public void The_calendar_check_names_the_first_wrong_day()
    {
        // The watch is right for 2026, so it is wrong for a leap year.
        var (machine, player) = Prepare("wait 1s | set ram[20] 2 | set ram[19] 26 | wait 1d"
            + " | calendar \"20??-{MM-dd} *:{ss} *\" from 2028-02-27 00:00:01 for 1y", Boot.Watch, engine: Engine.Jit);
        Assert.Equal(
            "a:5: the first wrong day is Tuesday 2028-02-29: expected \"20??-02-29 *:01 *\", but the text is \"2026-03-01 00:00:01 SUN\"",
            $"{player.Play()}");
        Assert.Equal((1, Duration.Parse("3d1s")), (player.Checks, machine.Time));
    }

    [Theory]
    [InlineData("{h:mm tt} {M}-{d,2}", "1:05 PM 3- 7")]
    [InlineData("{d,2}  {ddd} '{yy}", "7 Sat '26")]
    public void A_date_pattern_is_filled_in(string pattern, string expected) =>
        Assert.Equal(expected, new DatePattern(pattern).For(new DateTime(2026, 3, 7, 13, 5, 0)));

    [Theory]
    [InlineData("# nothing", "a: the script is empty")]
    [InlineData("version 2 | wait 1s", "a:1: the script is of version '2'")]
    [InlineData("firmware watch | firmware watch", "a:2: line 1 has named the firmware already")]
    [InlineData("firmware", "a:1: something must follow 'firmware'")]
    [InlineData("firmware watch sha256:12", "a:1: a hash is at least 8 hex digits")]
    [InlineData("firmware missing.hex", "a:1: 'missing.hex' is no built-in device")]
    [InlineData("wait 1s", "a: the script has no 'firmware' line")]
    [InlineData("firmware watch | chip z80", "a:2: unknown chip 'z80'")]
    [InlineData("firmware watch | option in1=low | option in2=sideways", "a:3: option in2 cannot be 'sideways'")]
    [InlineData("firmware watch | option in1", "a:2: write an option as NAME=VALUE")]
    public void A_bad_header_is_refused(string script, string message) =>
        Assert.StartsWith(message, Refusal.Of(() => Parse(script).LoadFirmware()));

    [Theory]
    [InlineData("wiat 1s", "unknown step 'wiat'; did you mean 'wait'?")]
    [InlineData("wait", "wait DURATION")]
    [InlineData("wait 5 parsecs", "unknown unit 'parsecs'")]
    [InlineData("wait until buzzer", "wait until CONDITION within DURATION")]
    [InlineData("press", "press BUTTON DURATION")]
    [InlineData("press DOWN 1s", "unknown button or pin 'DOWN'")]
    [InlineData("press MODE+ 1s", "unknown button or pin '1s'")]
    [InlineData("set IN1", "set PIN LEVEL")]
    [InlineData("set IN1 2", "a pin's level is 0 or 1")]
    [InlineData("set ram[8] 256", "it takes 0 to 255")]
    [InlineData("set ram[8] pc", "must be made of numbers and symbols")]
    [InlineData("expect", "nothing follows")]
    [InlineData("repeat -1", "repeat COUNT")]
    [InlineData("repeat 2", "has no 'end'")]
    [InlineData("end", "has no 'repeat'")]
    [InlineData("chip iz7013", "must come before the first step")]
    [InlineData("picture a.gif", "ends in .png or .svg")]
    [InlineData("calendar \"{dd}\" for 1y", "from DATE for DURATION")]
    [InlineData("calendar \"*\" from 2026-01-01 for 1y", "has no date in it")]
    [InlineData("calendar \"{q}\" from 2026-01-01 for 1y", "not a date format")]
    [InlineData("calendar \"{dd\" from 2026-01-01 for 1y", "has no '}'")]
    [InlineData("calendar \"{dd}\" from 01/02/2026 for 1y", "is not a date")]
    [InlineData("calendar \"{dd}\" from 2026-01-01 for 8000y", "ends with the year 9999")]
    [InlineData("calendar \"{dd}\" from 2026-01-01 for 1y every 0s", "at least 1clk")]
    [InlineData("calendar \"{dd}\" from 2026-01-01 for 1h", "at most the whole span")]
    [InlineData("wait 1000000y", "too long to count")]
    public void A_bad_step_is_refused_with_its_line_before_any_time_passes(string step, string cause)
    {
        var message = Refusal.Of(() => Parse($"wait 1s | | {step}").Steps(Boot.Watch));
        Assert.StartsWith("a:3: ", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("repeat 10000", 2, "the limit is 10000000 steps")]
    [InlineData("repeat 1", 17, "nested at most 16 deep")]
    public void Repeats_are_limited(string line, int times, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => Parse(string.Join(" | ", Enumerable.Repeat(line, times))).Steps(Counter)));

    [Fact]
    public void Work_grows_no_faster_than_the_script() => Growth.AssertLinear(
        lines => string.Join(" | ", Enumerable.Repeat("set IN1 1 | expect IN1 | press IN2 1clk", lines)),
        script => Prepare(script, Counter).Player.Play() ?? new object(),
        size: 100);

    [Fact]
    public Task Damage_crashes_nothing()
    {
        var firmware = Firmware.Load(Paths.Sample("iz7013/changed.asm"), "iz7013");
        return Mutations.AssertSurvivedBy(
            bytes => Prepare(Recompiler.Files.TextFile.Decode(bytes, "a"), firmware, new() { For = Duration.FromSeconds(5) }).Player.Play(),
            File.ReadAllBytes(SamplePath));
    }

    private static Script Parse(string script) => new(script.Replace(" | ", "\n").Replace("\n| ", "\n\n"), "a");

    private static (Machine Machine, ScriptPlayer Player) Prepare(
        string script, Firmware firmware, RunPlan plan = null, Engine engine = Engine.Interpreter)
    {
        var machine = new Machine(firmware, engine);
        return (machine, new ScriptPlayer(new Runner(machine, plan ?? new()), "a", Parse(script).Steps(firmware)));
    }
}
