using System.Xml.Linq;
using Recompiler.Tests.Support;
using SkiaSharp;

namespace Recompiler.Tests.Devices;

public sealed class PictureCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_picture_shows_the_segments_of_the_report()
    {
        var outcome = Shell.Run("run", "watch", "--for", "83s", "--json", "--svg", _folder["a.svg"], "--png", _folder["a.png"]).Succeeds();
        Assert.Equal(outcome.Json["lcd"]!["segments"]!.AsArray().Select(name => (string)name!).Order(), Shown("a.svg"));
        Assert.Equal(1200, SKBitmap.DecodeBounds(_folder["a.png"]).Width);
    }

    [Fact]
    public void Persistence_changes_the_picture_and_not_the_run()
    {
        // The watch has just drawn its next second.
        string[] run = ["run", "watch", "--for", "988ms", "--json", "--svg"];
        Assert.Equal(Shell.Run([.. run, _folder["raw.svg"]]).State, Shell.Run([.. run, _folder["seen.svg"], "--persistence"]).State);
        Shell.Run("run", "watch", "--for", "500ms", "--svg", _folder["before.svg"]).Succeeds();
        Assert.Equal(Shown("before.svg"), Shown("seen.svg"));
        Assert.NotEqual(Shown("before.svg"), Shown("raw.svg"));
    }

    [Fact]
    public void A_script_takes_pictures_on_its_way_and_they_follow_the_flags()
    {
        var script = _folder.Write("a.script", "firmware watch\nwait 1s\npicture a.SVG\nwait 1s\n");
        Shell.Run("run", "--script", script, "--ghost").Succeeds();
        Shell.Run("run", "watch", "--for", "1s", "--ghost", "--svg", _folder["b.svg"]).Succeeds();
        Assert.Equal(File.ReadAllText(_folder["b.svg"]), File.ReadAllText(_folder["a.SVG"]));
    }

    [Fact]
    public void Bad_artwork_matters_only_for_a_picture()
    {
        _folder.Write("a.asm", "WT\n");
        _folder.Write("a.svg", "<svg>\n<g></svg>");
        var device = _folder.Write("a.toml", "format = 1\nchip = 'iz7013'\nfirmware = 'a.asm'\nartwork = 'a.svg'\n");
        Shell.Run("run", device).Succeeds();
        var refusal = Shell.Run("run", device, "--png", _folder["a.png"]).Refusal;
        Assert.Contains("a.svg:2: this is not valid XML", refusal, StringComparison.Ordinal);
        Assert.False(File.Exists(_folder["a.png"]));
    }

    [Fact]
    public void A_chip_without_an_LCD_has_no_picture() => Assert.Contains(
        "em78p153 drives no LCD",
        Shell.Run("run", _folder.Write("a.asm", "NOP\n"), "--chip", "em78p153", "--png", _folder["a.png"]).Refusal,
        StringComparison.Ordinal);

    private string[] Shown(string file) =>
    [
        .. XElement.Load(_folder[file]).Descendants().Where(element => element.Attribute("display") is null)
            .Attributes("data-segment").Select(name => name.Value).Order(),
    ];
}
