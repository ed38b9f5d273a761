using Recompiler.Tests.Support;

namespace Recompiler.Tests.Iz602;

public sealed class ReplayCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private static string Hello => Paths.Sample("iz602/hello.vcd");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Json_starts_with_the_display_and_its_settings()
    {
        var outcome = Shell.Run("replay", Hello, "--chip", "IZ602", "--json", "--strict").Succeeds();
        Assert.StartsWith(
            """{"ram":"00F2F0FB90F880F880F9F00000000000","sys":"on","lcd":"on","bias":"1/3","commons":4,"tone":"off",""", outcome.Out);
        Assert.Equal("""{"bits":4,"wrong":0}""", outcome.Json["reads"].ToJsonString());
        Assert.Equal("", outcome.Error);
    }

    [Fact]
    public void Frames_are_listed_on_request()
    {
        Assert.DoesNotContain("write at", Shell.Run("replay", Hello).Succeeds().Out);
        Assert.Contains("504 us  write at 2: F2F0FB90F880F880F9F", Shell.Run("replay", Hello, "--frames").Succeeds().Out);
        Assert.Equal(
            """{"seconds":0.00188,"kind":"read","text":"read at 3: 2","address":3,"read":"2"}""",
            Shell.Run("replay", Hello, "--frames", "--json").Succeeds().Json["frames"][2].ToJsonString());
    }

    [Fact]
    public void The_grid_tells_dark_elements_from_those_that_are_only_stored()
    {
        var path = _folder.Write("дисплей 1.vcd", new Capture().Commands(0x01, 0x03).Send("[101 001001 1010]").ToString());
        var grid = Shell.Run("replay", path).Succeeds().Out;
        Assert.Contains("COM0     ........ .#...... ", grid);
        Assert.Contains("COM2     ........ .o...... ", grid);
        Assert.Equal("""["0.9"]""", Shell.Run("replay", path, "--json").Json["segments"].ToJsonString());
    }

    [Fact]
    public void Warnings_fail_only_a_strict_replay()
    {
        var path = _folder.Write("odd.vcd", new Capture().Commands(0x0A, 0x0A).ToString().Replace(" CS ", " D0 ").Replace(" WR ", " D1 "));
        var outcome = Shell.Run("replay", path, "--map", "CS=D0,WR=D1", "--json").Succeeds();
        Assert.Equal($"warning: {path}:87: command 0x0A is undefined, and is ignored (undefined-command at 370 us, 2 times in all)",
            outcome.Error.Trim());
        Assert.Equal(2, (int)outcome.Json["warnings"][0]["count"]);
        Assert.Equal(1, Shell.Run("replay", path, "--map", "CS=D0", "--map", "WR=D1", "--strict").Status);
    }

    [Theory]
    [InlineData("--chip", "iz7013", "replay cannot drive the chip 'iz7013'; it takes iz602")]
    [InlineData("--map", "CS", "--map: 'CS' is not PIN=SIGNAL")]
    [InlineData("--map", "CLK=WR", "the iz602 has no input 'CLK'")]
    [InlineData("--map", "DATA=", "there is no signal for DATA")]
    [InlineData("--option", "iz602-oscillator=5", "option iz602-oscillator cannot be '5'")]
    public void Bad_usage_is_refused(string flag, string value, string message) =>
        Assert.Contains(message, Shell.Run("replay", Hello, flag, value).Refusal);

    [Fact]
    public void The_driver_runs_no_firmware() => Assert.Contains("runs no firmware", Shell.Run("run", "watch", "--chip", "iz602").Refusal);
}
