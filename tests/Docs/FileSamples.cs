using Recompiler.Cli.Drawing.Faces;
using Recompiler.Tests.Devices;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Docs;

/// <summary>The files that the manual shows, read as a user's would be.</summary>
public sealed class FileSamples : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_device_file_its_digits_and_its_font_load()
    {
        var blocks = new Page("docs/devices.md").Blocks("toml");
        _folder.Write("clock.asm", "WT\n");
        var glass = new Glass(Firmware.Load(_folder.Write("clock.toml", blocks[0] + blocks[1])));
        Assert.Equal("6: PM", glass.Light("1.13", "1.11", "1.9", "1.7", "1.5", "2.1", "3.2").Text);

        // The test's matrix has room for two characters.
        var dots = Glass.Of(blocks[2].Replace("count = 10", "count = 2"), asDots: true);
        Assert.Equal("1", dots.LightDots("", "..#..", ".##..", "..#..", "..#..", "..#..", "..#..", ".###.").Text);
    }

    [Fact]
    public void The_artwork_has_a_segment()
    {
        _folder.Write("a.asm", ".page 55\nCEND\n");
        _folder.Write("a.svg", new Page("docs/pictures.md").Blocks("xml").Single());
        var device = _folder.Write("a.toml", "format = 1\nchip = 'sm510'\nfirmware = 'a.asm'\nartwork = 'a.svg'\n");
        Assert.Empty(new Face(Firmware.Load(device)).Warnings);
    }

    [Fact]
    public void The_trace_matches_its_program()
    {
        var trace = _folder.Write("game.trace", new Page("docs/traces.md").Blocks()[^1]);
        Shell.Run("diff", "--chip", "sm510", _folder.Write("a.asm", ".page 55\nWS\nKTA\nLBL 6, 0\n"), "--against", trace).Succeeds();
    }

    [Fact]
    public void The_script_for_a_ROM_set_passes()
    {
        _folder.Write("gnw_ball/ac-01", new byte[1856]);
        System.IO.Compression.ZipFile.CreateFromDirectory(_folder["gnw_ball"], _folder["gnw_ball.zip"]);
        var script = new Page("docs/mame-sets.md").Blocks().Single(block => block.StartsWith("firmware", StringComparison.Ordinal));
        Shell.Run("test", _folder.Write("play.script", script)).Succeeds();
        Assert.True(File.Exists(_folder["ball.png"]));
    }
}
