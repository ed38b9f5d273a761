using System.Globalization;
using Recompiler.Fuzzing;
using Recompiler.Fuzzing.Campaigns;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Fuzzer;

public sealed class CampaignTests : IDisposable
{
    private const string Counts = " AI R8, 1\n SI/ R8, 3\n JNZ done\n MVI R8, 0\n";
    private static readonly string Sound = Fuzz.Program(onKey: Counts),
        Faulty = Fuzz.Program(onKey: $"{Counts} ANI/ RA, 2\n JZ done\n JMP 0xF00");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_seed_and_a_number_of_executions_fix_the_result()
    {
        foreach (var (name, seed) in new[] { ("a", "5"), ("b", "5"), ("c", "6") })
            Assert.Equal(700, (int)Run(Faulty, name, "--executions", "700", "--seed", seed, "--horizon", "3d").Json["executions"]);
        Assert.Equal(Fuzz.Scripts(_folder["a"]), Fuzz.Scripts(_folder["b"]));
        Assert.NotEqual(Fuzz.Scripts(_folder["a"]), Fuzz.Scripts(_folder["c"]));
    }

    [Fact]
    public void A_campaign_resumes_with_its_queue_findings_coverage_and_totals()
    {
        var first = Run(Faulty, "out", "--executions", "2000").Json;
        var scripts = Fuzz.Scripts(_folder["out"]);
        _folder.Write("out/queue/.left-by-a-kill.tmp", "press");
        _folder.Write("out/queue/left-by-a-power-cut.script", "");
        scripts.Add(Path.Join("queue", "left-by-a-power-cut.script"), "");

        var resumed = Run(Faulty, "out", "--executions", "0");
        Assert.Equal(1, resumed.Status);
        foreach (var field in (string[])["findings", "coverage", "queue"])
            Assert.Equal(first[field].ToJsonString(), resumed.Json[field].ToJsonString());
        Assert.Equal(scripts, Fuzz.Scripts(_folder["out"]));

        Run(Faulty, "out", "--executions", "100");
        Assert.Subset(Fuzz.Scripts(_folder["out"]).ToHashSet(), scripts.ToHashSet());
        Assert.Single(Directory.GetFiles(_folder["out/crashes"]));
        Assert.Matches(@"(?m)^execs_done +: 2100$", File.ReadAllText(_folder["out/fuzzer_stats"]));
        var plot = File.ReadAllLines(_folder["out/plot_data"]);
        Assert.StartsWith("# relative_time, cycles_done, cur_item, corpus_count,", plot[0]);
        Assert.All(plot, row => Assert.Equal(13, row.Split(", ").Length));
        Assert.Equal("2100", plot[^1].Split(", ")[11]);
    }

    [Fact]
    public void A_finding_that_was_mended_is_left_and_not_counted()
    {
        Assert.Equal(1, Run(Faulty, "out", "--executions", "2000").Status);
        var after = Run(Sound, "out", "--executions", "0").Succeeds();
        Assert.Contains("another ROM", after.Error);
        Assert.Contains("shows nothing wrong", after.Error);
        Assert.Single(Directory.GetFiles(_folder["out/crashes"]));
    }

    [Fact]
    public void Ctrl_c_ends_a_campaign_without_a_limit_and_leaves_it_whole()
    {
        string[] command = ["fuzz", _folder.Write("program.asm", Sound), "--chip", "iz7013", "--out", _folder["out"], "--json"];
        var stopped = Shell.Run([.. command, "--jobs", "2"], terminal => Task.Run(() =>
        {
            SpinWait.SpinUntil(() => OutputFolder.Scripts(_folder["out/queue"]).Length > 0, TimeSpan.FromMinutes(1));
            terminal.Interrupt();
        }));
        Assert.Equal(130, stopped.Status);
        Assert.Equal((int)stopped.Json["queue"], Directory.GetFiles(_folder["out/queue"]).Length);
        var resumed = Shell.Run([.. command, "--executions", "0"]).Succeeds();
        Assert.Equal((int)stopped.Json["coverage"]["edges"], (int)resumed.Json["coverage"]["edges"]);
    }

    [Fact]
    public void Folders_merge_into_a_queue_that_covers_them_all_and_needs_every_input()
    {
        Outcome[] parts =
        [
            Run(Faulty, "a", "--executions", "1500", "--keys", "IN1"),
            Run(Faulty, "b", "--executions", "1500", "--keys", "IN2", "--seed", "2"),
        ];
        Assert.Equal([0, 1], parts.Select(part => part.Status));
        var merged = Run(Faulty, "all", "--merge", _folder["a"], _folder["b"]);
        merged.OnlyFinding("outside-rom").AssertReproduces();
        Assert.All(parts, part => Assert.True((int)merged.Json["coverage"]["edges"] >= (int)part.Json["coverage"]["edges"]));
        Assert.InRange((int)merged.Json["queue"], 1, parts.Sum(part => (int)part.Json["queue"]) - 1);

        var scripts = Fuzz.Scripts(_folder["all"]);
        Run(Faulty, "all", "--merge", _folder["b"], "--merge", _folder["a"], "--merge", _folder["all"]);
        Assert.InRange(Fuzz.Scripts(_folder["all"]).Count, 1, scripts.Count);
        Assert.Equal(merged.Json["coverage"].ToJsonString(), Run(Faulty, "all", "--executions", "0").Json["coverage"].ToJsonString());
    }

    [Fact]
    public void A_user_s_script_is_a_start_in_every_form_that_it_is_saved_in()
    {
        foreach (var (index, bytes) in SavedForms.Of("repeat 3\npress IN2 200ms\nwait 1s\nend\nexpect R8 == 0\n").Index())
            Run(Faulty, $"out{index}", "--executions", "0", "--input", _folder.Write("start.script", bytes)).OnlyFinding("outside-rom");
    }

    [Fact]
    public void The_report_names_what_never_ran_and_never_lit()
    {
        var source = Fuzz.Program(onKey: " MVI BM, 0xFD\n MVI M0, 1\n SI/ R9, 0\n JZ done\nnever: MVI M1, 1") + "\ntable: .word 5";
        var coverage = Run(source, "out", "--executions", "200").Succeeds().Json["coverage"];
        Assert.Equal((2, 1), ((int)coverage["instructions"] - (int)coverage["instructions_run"], (int)coverage["segments_lit"]));

        var (lines, lcov) = (source.Split('\n').ToList(), File.ReadAllLines(_folder["out/coverage/lcov.info"]));
        var never = lines.FindIndex(line => line.StartsWith("never", StringComparison.Ordinal)) + 1;
        Assert.Contains($"SF:{_folder["program.asm"]}", lcov);
        Assert.Equal([$"DA:{never},0", $"DA:{never + 1},0"],
            lcov.Where(row => row.StartsWith("DA", StringComparison.Ordinal) && row.EndsWith(",0", StringComparison.Ordinal)));
        Assert.Superset(new HashSet<string> { $"BRDA:{never - 1},0,0,1", $"BRDA:{never - 1},0,1,0" }, lcov.ToHashSet());
        Assert.Matches(@"##### +\d+ +\w+ +never:", File.ReadAllText(_folder["out/coverage/listing.txt"]));
        var dark = File.ReadAllLines(_folder["out/coverage/segments.txt"]);
        Assert.Equal((false, true), (dark.Contains("1.18"), dark.Contains("2.18")));
    }

    [Theory]
    [InlineData("--ignore: unknown kind of finding", "--ignore", "stack")]
    [InlineData("--assert: ", "--assert", "ram[HOURS] < 24")]
    [InlineData("--assert: faults are found without", "--assert", "not fault")]
    [InlineData("--keys: unknown button or pin", "--keys", "IN1,MODE")]
    [InlineData("--awake: it must be at least 1clk", "--awake", "0")]
    [InlineData("--jobs: ", "--jobs", "0")]
    [InlineData("--time: ", "--time", "10")]
    [InlineData("no campaign's folder", "--merge", "nowhere")]
    [InlineData("nowhere.script", "--input", "nowhere.script")]
    public void Bad_flags_are_refused_in_one_line(string message, params string[] flags) =>
        Assert.Contains(message, Run(Sound, "out", [.. flags, "--executions", "0"]).Refusal);

    [Theory]
    [InlineData("out", "", "that of a file")]
    [InlineData("out/fuzzer_stats", "execs_done : 5", "another program wrote this")]
    [InlineData("out/fuzzer_stats", "recompiler_format : 2", "has format 2")]
    [InlineData("out/fuzzer_stats", "recompiler_format : 1\nexecs_done : many", "fuzzer_stats:2: ")]
    [InlineData("out/queue/a.script", "wait 1s\nset ram[8] 1", "a.script:2: a fuzzer's input can only")]
    [InlineData("out/queue/a.script", "wait 2000y", "a.script:1: the input is too long")]
    [InlineData("out/hangs/a.script", "prss IN1", "a.script:1: unknown step")]
    public void A_damaged_folder_is_refused_in_one_line(string file, string text, string message)
    {
        _folder.Write(file, text);
        Assert.Contains(message, Run(Sound, "out", "--executions", "0").Refusal);
    }

    [Fact]
    public void Two_campaigns_cannot_share_a_folder()
    {
        using var taken = new OutputFolder(_folder["out"]);
        Assert.Contains("another campaign", Run(Sound, "out", "--executions", "0").Refusal);
    }

    [Fact]
    public void A_folder_of_format_1_resumes()
    {
        var sample = Paths.Sample("campaigns/format1");
        foreach (var file in Directory.GetFiles(sample, "*", SearchOption.AllDirectories))
            _folder.Write(Path.Join("out", Path.GetRelativePath(sample, file)), File.ReadAllBytes(file));
        var resumed = Shell.Run("fuzz", "watch", "--out", _folder["out"], "--executions", "1", "--horizon", "1m", "--json").Succeeds();
        Assert.InRange((int)resumed.Json["queue"], 2, 20);
        Assert.Matches(@"(?m)^execs_done +: 1001$", File.ReadAllText(_folder["out/fuzzer_stats"]));
    }

    [Fact]
    public void The_totals_read_however_they_were_saved() => Assert.All(
        SavedForms.Of(File.ReadAllText(Paths.Sample("campaigns/format1/fuzzer_stats"))),
        saved => Assert.Equal(1000, TotalsOf(saved).EarlierExecutions));

    [Fact]
    public Task Damaged_totals_are_read_or_refused() =>
        Mutations.AssertSurvivedBy(content => TotalsOf(content), File.ReadAllBytes(Paths.Sample("campaigns/format1/fuzzer_stats")));

    [Fact]
    public Task A_damaged_input_of_the_queue_is_resumed_or_refused() => Mutations.AssertSurvivedBy(
        content =>
        {
            using var folder = new TempFolder();
            folder.Write("queue/id_000000.script", content);
            var resumed = Shell.Run("fuzz", "watch", "--out", folder.Root, "--executions", "1", "--horizon", "1s", "--jobs", "1", "--json");
            if (resumed.Status > 1) throw new InputException(resumed.Refusal);
        },
        "version 1\noption ram-seed=3\nhold UP\nwait 20ms\nrelease UP\nrepeat 2\npress MODE 10ms\nend\n"u8.ToArray(),
        rounds: 20);

    [Fact]
    public void The_live_screen_shows_the_user_s_names_as_text()
    {
        var firmware = Firmware.Load(_folder.Write("[red]a.asm", Sound), "iz7013");
        using var folder = new OutputFolder(_folder["out"]);
        using var campaign = new Campaign(new Target(firmware, new(new("a", [])) { Executions = 10 }), folder, CancellationToken.None);
        using var screen = new StringWriter(CultureInfo.InvariantCulture);
        var console = Spectre.Console.AnsiConsole.Create(new() { Out = new Spectre.Console.AnsiConsoleOutput(screen) });
        console.Write(Recompiler.Cli.Fuzz.StatusDisplay.Draw(campaign, campaign.Run(_ => { })));
        Assert.Contains("[red]a on the iz7013", screen.ToString());
    }

    private Outcome Run(string source, string name, params string[] flags) =>
        Fuzz.Run(_folder, source, ["--out", _folder[name], .. flags, .. flags.Contains("--horizon") ? [] : (string[])["--horizon", "1m"]]);

    private StatsFiles TotalsOf(byte[] content) => new(Path.GetDirectoryName(_folder.Write("fuzzer_stats", content)));
}
