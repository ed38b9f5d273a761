using System.Xml.Linq;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Cli;

public sealed class TestCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public TestCommandTests()
    {
        _folder.Write("a/pass.script", "firmware watch\nwait 1m\nexpect text contains \"00:01:00\"\n");
        _folder.Write("b/fail & co.script", "firmware watch\nwait 90s\n\nexpect text \"<b>]]>\uFFFF\"\n");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_failure_shows_the_line_the_time_and_the_lcd()
    {
        var outcome = Shell.Run("test", _folder["b"], _folder["a"]);
        var lines = outcome.Out.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.Equal(1, outcome.Status);
        Assert.StartsWith($"FAIL  {Path.Combine(_folder["b"], "fail & co.script")}:4: expected text", lines[0]);
        Assert.Equal("at 1m30s (2949120 clocks)", lines[1]);
        Assert.Contains("█", lines[3]);
        Assert.EndsWith("2026-01-01 00:01:30 THU", lines[^3]);
        Assert.EndsWith("pass.script: 1 check over 1m", lines[^2]);
        Assert.Equal("1 passed, 1 failed", lines[^1]);
    }

    [Fact]
    public void A_script_that_cannot_run_stops_no_other_and_all_are_in_the_junit_file()
    {
        _folder.Write("c/broken.SCRIPT", "firmware watch\nfly\n");
        Assert.Contains("broken.SCRIPT:2: unknown step 'fly'", Shell.Run("test", _folder.Root, "--junit", _folder["out.xml"]).Refusal);

        var suite = XDocument.Load(_folder["out.xml"]).Root.Element("testsuite");
        Assert.Equal((3, 1, 1), ((int)suite.Attribute("tests"), (int)suite.Attribute("failures"), (int)suite.Attribute("errors")));
        Assert.Equal(
            [("pass.script", null), ("fail & co.script", "failure"), ("broken.SCRIPT", "error")],
            suite.Elements("testcase").Select(test => ((string)test.Attribute("name"), test.Elements().SingleOrDefault()?.Name.LocalName)));
        Assert.Contains("expected text \"<b>]]>?\"", (string)suite.Descendants("failure").Single().Attribute("message"));
        Assert.Contains("at 1m30s", suite.Descendants("failure").Single().Value);
    }

    [Fact]
    public void A_fault_fails_a_script_only_when_strict()
    {
        _folder.Write("c/a.asm", "MV R0, M0\nWT\n");
        var script = _folder.Write("c/a.script", "firmware a.asm\nchip iz7013\nwait 1s\n");
        Shell.Run("test", script).Succeeds();
        var strict = Shell.Run("test", script, "--strict");
        Assert.Equal(1, strict.Status);
        Assert.Contains("a.script:3: unmapped-access at 0x000 (a.asm:1)", strict.Out);
    }

    [Fact]
    public void A_picture_is_of_its_moment_and_goes_beside_the_script()
    {
        Shell.Run("test", _folder.Write("c/a.script", "firmware watch\nwait 5s\npicture five.svg\nwait 1h\n")).Succeeds();
        Shell.Run("run", "watch", "--for", "5s", "--svg", _folder["expected.svg"]).Succeeds();
        Assert.Equal(File.ReadAllText(_folder["expected.svg"]), File.ReadAllText(_folder["c/five.svg"]));
    }

    [Fact]
    public void Interrupted_scripts_do_not_pass()
    {
        var outcome = Shell.Run(["test", _folder.Root], terminal => terminal.Interrupt());
        Assert.Equal(130, outcome.Status);
        Assert.Contains("0 passed, 0 failed, 2 interrupted", outcome.Out);
    }

    [Fact]
    public void A_folder_without_scripts_is_refused() =>
        Assert.Contains("has no *.script files", Shell.Run("test", Directory.CreateDirectory(_folder["none"]).FullName).Refusal);
}
