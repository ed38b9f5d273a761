using System.Text.Json.Nodes;
using Recompiler.Cli.Running;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Cli;

public sealed class RunTests : IDisposable
{
    private static readonly string[] Random1 =
        ["run", Paths.Sample("iz7013/random1.hex"), "--chip", "IZ7013", "--option", "clocks-per-instruction=3", "--json"];

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Engines => ["interpreter", "jit", "warp"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void It_draws_the_lcd_and_tells_the_state()
    {
        var outcome = Shell.Run("run", "watch", "--for", "1h30m").Succeeds();
        Assert.Contains("█", outcome.Out);
        Assert.Contains("2026-01-01 01:30:00 THU", outcome.Out);
        Assert.Contains("1h30m (176,947,200 clocks", outcome.Out);
        Assert.Contains("iz7013, sleeping at 0x", outcome.Out);
        Assert.Empty(outcome.Error);
    }

    [Theory, MemberData(nameof(Engines))]
    public void The_statistics_account_for_every_instruction(string engine)
    {
        var json = Shell.Run("run", "watch", "--instructions", "100000", "--engine", engine, "--json").Succeeds().Json;
        var stats = json["stats"];
        Assert.Equal((engine, 100_000), ((string)stats["engine"], (long)json["instructions"]));
        Assert.Equal(100_000, (long)stats["interpreted"] + (long)stats["compiled"] + (long)stats["skipped"]);
    }

    [Theory]
    [InlineData("", 2 * 32768)]
    [InlineData("1s", 32768)]
    [InlineData("5s", 5 * 32768)]
    public void A_run_ends_with_its_script_unless_it_has_a_duration(string duration, long clocks)
    {
        string[] limit = duration.Length == 0 ? [] : ["--for", duration];
        var script = _folder.Write("a.script", "firmware watch\nwait 1.5s\npress UP 500ms\n");
        var json = Shell.Run(["run", "--script", script, "--json", .. limit]).Succeeds().Json;
        Assert.Equal((clocks, clocks > 32768), ((long)json["clocks"], ((string)json["lcd"]["text"]).Contains("CHIME")));
    }

    [Fact]
    public void A_failed_expectation_ends_the_run_with_status_1()
    {
        var script = _folder.Write("a.script", "wait 2s\nexpect buzzer\n");
        var outcome = Shell.Run("run", "watch", "--script", script, "--for", "2s", "--json");
        Assert.Equal((1, 65536, 2), (outcome.Status, (long)outcome.Json["clocks"], (int)outcome.Json["failure"]["line"]));
        Assert.StartsWith($"{script}:2: expected buzzer, but buzzer is 0", outcome.Error);
    }

    [Fact]
    public void A_check_that_the_run_does_not_reach_is_warned_of() => Assert.Contains(
        "the run ended before the script's check on line 3",
        Shell.Run("run", "watch", "--for", "1s", "--script", _folder.Write("a.script", "wait 2s\npress UP\nexpect AL")).Succeeds().Error);

    [Fact]
    public void Until_needs_no_deadline() =>
        Assert.True((bool)Shell.Run("run", "watch", "--until", "ram[CLOCK * 8 + HOUR] == 2", "--json").Succeeds().Json["until"]["met"]);

    [Fact]
    public void A_text_met_partway_through_a_redraw_comes_with_advice_that_works()
    {
        var early = Shell.Run("run", "watch", "--until", "text contains '01-02'").Succeeds().Out;
        Assert.DoesNotContain("2026-01-02 00:00:00 FRI", early);
        Assert.Contains("add `and mode != running`", early);

        var settled = Shell.Run("run", "watch", "--until", "text contains '01-02' and mode != running").Succeeds().Out;
        Assert.Contains("2026-01-02 00:00:00 FRI", settled);
        Assert.DoesNotContain("redraw", settled);
    }

    [Fact]
    public void A_script_made_for_another_rom_runs_with_a_warning() => Assert.Contains(
        $"a.script:1: the script was made for another ROM; this one is sha256:{Boot.Watch.Hash}",
        Shell.Run("run", "--script", _folder.Write("a.script", "firmware watch sha256:00000000\nwait 1s")).Succeeds().Error);

    [Theory, MemberData(nameof(Engines))]
    public void Faults_are_listed_once_and_strict_stops_at_the_first(string engine)
    {
        var source = _folder.Write("a.asm", "loop: AI R0, 1\n JNZ loop\n MV R1, M0\n .word 0xF100\n JMP loop\n");
        string[] run = ["run", source, "--chip", "iz7013", "--for", "1s", "--engine", engine, "--json"];
        Assert.Equal(
            """[{"kind":"unmapped-access","pc":2,"clocks":512},{"kind":"illegal-opcode","pc":3,"clocks":513}]""",
            Shell.Run(run).Succeeds().Json["faults"].ToJsonString());

        var strict = Shell.Run([.. run, "--strict"]);
        Assert.Equal((1, 513, 1), (strict.Status, (long)strict.Json["clocks"], strict.Json["faults"].AsArray().Count));
        Assert.Contains("unmapped-access at 0x002 (a.asm:3)", strict.Error);
    }

    [Theory]
    [InlineData("text contains \"00:10:00\"")]
    [InlineData("pc == next_minute && ram[CLOCK * 8 + MINUTE] == 9")]
    public void Until_stops_at_the_same_moment_on_every_engine_or_says_that_it_never_came(string condition)
    {
        var outcomes = Engines.Cast<object[]>().Select(engine => Until("1h", "--json", "--engine", (string)engine[0])).ToList();
        Assert.Single(outcomes.Select(outcome => outcome.State).Distinct());
        Assert.True((bool)outcomes[0].Json["until"]["met"]);
        Assert.InRange((long)outcomes[0].Json["clocks"], 600 * 32768 - 512, 600 * 32768);
        Assert.False((bool)Until("9m", "--json").Json["until"]["met"]);
        Assert.Contains($"{condition}: not met at 9m", Until("9m").Out);

        Outcome Until(string deadline, params string[] more) =>
            Shell.Run(["run", "watch", "--until", condition, "--for", deadline, .. more]).Succeeds();
    }

    [Theory, MemberData(nameof(Engines))]
    public void Saving_and_loading_in_the_middle_of_a_script_changes_nothing(string engine)
    {
        string[] script = ["--script", Paths.Sample("iz7013/random1.script")];
        var whole = Shell.Run([.. Random1, .. script, "--for", "1s", "--engine", "interpreter", "--save", _folder["whole"]]).Succeeds();
        Shell.Run([.. Random1, .. script, "--for", "333ms", "--engine", engine, "--save", _folder["part"]]).Succeeds();
        var rest =
            Shell.Run([.. Random1, "--load", _folder["part"], "--for", "667ms", "--engine", engine, "--save", _folder["part"]]).Succeeds();
        Assert.Equal(whole.State, rest.State);
        Assert.Equal(File.ReadAllBytes(_folder["whole"]), File.ReadAllBytes(_folder["part"]));
    }

    [Fact]
    public void Only_a_snapshot_may_replace_the_one_that_was_loaded()
    {
        Shell.Run("run", "watch", "--save", _folder["a"]).Succeeds();
        Assert.Contains("names this file twice", Shell.Run("run", "watch", "--load", _folder["a"], "--svg", _folder["a"]).Refusal);
        Shell.Run("run", "watch", "--load", _folder["a"], "--save", _folder["a"]).Succeeds();
    }

    [Fact]
    public void An_interrupted_run_prints_and_saves_the_state_reached()
    {
        string[] run = ["run", "watch", "--engine", "interpreter", "--json"];
        using var later = new CancellationTokenSource();
        var stopped = Shell.Run([.. run, "--for", "1000y", "--save", _folder["a"]], terminal =>
        {
            later.Token.Register(terminal.Interrupt);
            later.CancelAfter(100);
        });
        Assert.Equal((130, true), (stopped.Status, (bool)stopped.Json["interrupted"]));

        var unbroken = Shell.Run([.. run, "--for", $"{(long)stopped.Json["clocks"] + 9}clk"]);
        Assert.Equal(unbroken.State, Shell.Run([.. run, "--load", _folder["a"], "--for", "9clk"]).State);
    }

    [Theory, MemberData(nameof(Engines))]
    public void Samples_are_rows_and_change_nothing(string engine)
    {
        string[] run =
            ["run", "watch", "--for", "3m", "--script", _folder.Write("a.script", "wait 2m\npress UP"), "--engine", engine, "--json"];
        var sampled = Shell.Run([.. run, "--every", "1m", "--csv", _folder["a.csv"], "--cell", "ram[17]", "--cell", "-segment \"4.7\""]);
        Assert.Equal(Shell.Run(run).State, sampled.Succeeds().State);
        Assert.Equal(
            [
                "time,clocks,text,\"ram[17]\",\"'-segment \"\"4.7\"\"\"",
                "1m,1966080,\"2026-01-01 00:01:00 THU\",1,0",
                "2m,3932160,\"2026-01-01 00:02:00 THU\",2,0",
                "3m,5898240,\"2026-01-01 00:03:00 THU CHIME\",3,-1",
            ],
            File.ReadAllLines(_folder["a.csv"]));
    }

    [Fact]
    public void Samples_closer_than_an_instruction_are_all_taken()
    {
        Shell.Run([.. Random1, "--for", "4clk", "--first", "0s", "--every", "1clk", "--csv", _folder["a.csv"]]).Succeeds();
        Assert.Equal(["time,clocks", "0s,0", "1clk,3", "2clk,3", "3clk,3", "4clk,6"], File.ReadAllLines(_folder["a.csv"]));
    }

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("@A1", "\"'@A1\"")]
    [InlineData("1,2", "\"1,2\"")]
    public void Text_stays_text_in_a_spreadsheet(string text, string field) => Assert.Equal(field, CsvExtra.Text(text));

    [Fact]
    public void A_bare_image_has_no_text() =>
        Assert.Equal(["segments"], ((JsonObject)Shell.Run(Random1).Succeeds().Json["lcd"]).Select(field => field.Key));
}
