using Recompiler.Tests.Support;

namespace Recompiler.Tests.Fuzzer;

public sealed class FindingTests : IDisposable
{
    private const string FaultOnSecondKey = " ANI/ RA, 2\n JZ done\n JMP 0xF00";
    private const string CountsPresses = " AI R8, 1\n SI/ R8, 5\n JNZ done\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_fault_is_kept_once_shrunk_and_reproduced_on_every_engine()
    {
        var finding = Run(Fuzz.Program(onKey: FaultOnSecondKey), "--executions", "500").OnlyFinding("outside-rom");
        Assert.Equal(0xF00, (int)finding["pc"]);
        Assert.Equal(["hold IN2", "wait 125ms"], finding.Steps());
        Assert.Contains($"sha256:{Firmware.Load(_folder["program.asm"], "iz7013").Hash}", File.ReadAllText((string)finding["script"]));
        Assert.Equal((string)finding["script"], Assert.Single(Directory.GetFiles(_folder["out/crashes"])));
        finding.AssertReproduces();
    }

    [Theory]
    [InlineData("stays-awake", "spin: JMP spin")]
    [InlineData("dead-sleep", " HLT")]
    public void A_hang_ends_its_script_with_the_expectation_that_fails(string kind, string bug)
    {
        var finding = Run(Fuzz.Program(onKey: CountsPresses + bug), "--executions", "1500").OnlyFinding(kind);
        Assert.Equal(_folder["out/hangs"], Path.GetDirectoryName((string)finding["script"]));
        Assert.StartsWith("expect", finding.Steps()[^1]);
        finding.AssertReproduces();
    }

    [Fact]
    public void A_hang_s_script_passes_once_the_firmware_is_mended()
    {
        var finding = Run(Fuzz.Program(onKey: CountsPresses + "spin: JMP spin"), "--findings", "1").OnlyFinding("stays-awake");
        _folder.Write("program.asm", Fuzz.Program(onKey: CountsPresses));
        Shell.Run("run", "--script", (string)finding["script"], "--strict").Succeeds();
    }

    [Fact]
    public void How_long_a_watch_may_stay_awake_is_settable()
    {
        var fourSeconds = Fuzz.Program(onKey: " ANI/ RA, 2\n JZ done\nspin: AI R8, 1\n JNZ spin\n AI R9, 1\n JNZ spin");
        Run(fourSeconds, "--executions", "400", "--horizon", "20s").Succeeds();
        Run(fourSeconds, "--executions", "400", "--horizon", "20s", "--awake", "2s").OnlyFinding("stays-awake").AssertReproduces();
    }

    [Theory]
    [InlineData("JMP start\n .org 0x100\nstart: JMP start")]
    [InlineData("JMP start\n .org 0xFF\n RTI\nstart: MVI BH, 0xFB\n MVI H6, 0x10\nidle: HLT\n JMP idle")]
    public void Firmware_that_never_sleeps_or_sleeps_until_a_key_does_not_hang(string source) =>
        Run($" {source}", "--executions", "100", "--horizon", "20s", "--keys", "IN1").Succeeds();

    [Fact]
    public void An_assertion_is_checked_at_rest_and_not_in_the_middle_of_a_count()
    {
        var countsTo24 = Fuzz.Program(onTick: " AI R8, 1\n SI/ R8, 24\n JNZ done\n MVI R8, 0");
        Run(countsTo24, "--executions", "300", "--horizon", "1h", "--assert", "R8 < 24").Succeeds();
        var finding = Run(countsTo24, "--executions", "300", "--horizon", "1h", "--assert", "R8 < 23").OnlyFinding("assertion");
        Assert.Equal("expect R8 < 23", finding.Steps()[^1]);
        finding.AssertReproduces();
    }

    [Fact]
    public void An_assertion_on_the_pc_is_checked_at_every_instruction() =>
        Run(Fuzz.Program(onKey: CountsPresses + "bad: MVI R8, 0"), "--findings", "1", "--assert", "pc != bad")
            .OnlyFinding("assertion").AssertReproduces();

    [Fact]
    public void An_assertion_on_firmware_that_never_sleeps_must_stay_false_for_a_while()
    {
        const string Spins =
            " JMP start\n .org 0x100\nstart: MVI R8, 1\n MVI R8, 0\n AI R9, 1\n AIC RA, 0\n JNC start\n MVI RB, 1\n JMP start";
        Run(Spins, "--executions", "60", "--horizon", "30s", "--assert", "R8 == 0").Succeeds();
        Run(Spins, "--executions", "60", "--horizon", "30s", "--assert", "RB == 0").OnlyFinding("assertion").AssertReproduces();
    }

    [Fact]
    public void An_ignored_fault_is_run_through_to_what_lies_behind_it()
    {
        var source = Fuzz.Program(onKey: " MVI BM, 0x40\n MV R0, M0\n" + CountsPresses + " JMP 0xF00");
        Run(source, "--executions", "300", "--out", _folder["all"]).OnlyFinding("unmapped-access");
        var finding = Run(source, "--findings", "1", "--ignore", "Unmapped-Access").OnlyFinding("outside-rom");
        Assert.Contains("expected not fault outside-rom", Shell.Run("run", "--script", (string)finding["script"]).Error);
    }

    [Fact]
    public void A_fault_that_every_input_meets_is_pointed_out()
    {
        var outcome = Run(" JMP 0xF00", "--executions", "20");
        outcome.OnlyFinding("outside-rom").AssertReproduces();
        Assert.Contains("--ignore outside-rom", outcome.Error);
    }

    [Fact]
    public void A_pulse_that_a_reset_cuts_short_is_no_finding()
    {
        var script = _folder.Write("reset.script", "firmware clock\nwait 1.277708984375ms\npress RESET 1ms");
        Assert.Contains("iz602-timing", Shell.Run("run", "--script", script, "--strict").Error);
        Shell.Run("fuzz", "clock", "--input", script, "--executions", "0", "--out", _folder["out"]).Succeeds();
    }

    [Fact]
    public void Random_ram_is_tried_only_on_request()
    {
        var trustsRam = Fuzz.Program(onKey: " ANI/ RB, 0x80\n JZ done\n JMP 0xF00");
        Run(trustsRam, "--executions", "300").Succeeds();
        Run(trustsRam, "--findings", "1", "--random-ram").OnlyFinding("outside-rom").AssertReproduces();
    }

    [Fact]
    public void A_fault_after_a_year_and_a_month_is_found_through_warp()
    {
        string[] counters = ["R8, 8", "R9, 60", "RB, 60", "RC, 24", "RD, 30", "RE, 13"];
        var calendar = string.Concat(counters.Select(counter =>
            $" AI {counter[..2]}, 1\n SI/ {counter}\n JNZ done\n MVI {counter[..2]}, 0\n"));
        var finding = Run(Fuzz.Program(onTick: calendar + " JMP 0xF00"), "--findings", "1").OnlyFinding("outside-rom");
        Assert.Matches("^wait 39[01]d$", Assert.Single(finding.Steps()));
        finding.AssertReproduces("warp");
    }

    private Outcome Run(string source, params string[] flags) =>
        Fuzz.Run(_folder, source, flags.Contains("--executions") ? flags : [.. flags, "--executions", "100000"]);
}
