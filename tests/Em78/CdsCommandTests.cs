using Recompiler.Frontend.Images;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Em78;

public sealed class CdsCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_stored_sample_is_its_source_on_the_chip_that_it_names()
    {
        var image = Firmware.Load(Paths.Sample("em78/symbols.cds"));
        var source = Firmware.Load(Paths.Sample("em78/symbols.asm"), "em78p153");
        Assert.Equal(("em78p153", source.Hash), (image.ChipName, image.Hash));
    }

    [Theory]
    [InlineData("EM78P153B48", "em78p153")]
    [InlineData("EM78P862A", "em78p862a")]
    public void The_trailer_picks_the_chip(string part, string chip)
    {
        var firmware = Firmware.Load(Image(part));
        Assert.Equal(chip, firmware.ChipName);
        Assert.Empty(firmware.Warnings);
    }

    [Fact]
    public void An_image_for_another_part_runs_only_on_request()
    {
        Assert.Contains("built for 'EM78P520N', which is not emulated", Refusal.Of(() => Firmware.Load(Image("EM78P520N"))));
        Assert.EndsWith("not for em78p862a", Assert.Single(Firmware.Load(Image("EM78P520N"), "em78p862a").Warnings));
    }

    [Fact]
    public void An_image_without_a_trailer_needs_a_chip_to_run_but_not_to_be_read()
    {
        var path = _folder.Write("a.cds", [1, 0, 3, 0]);
        Assert.Contains("does not say which chip", Refusal.Of(() => Firmware.Load(path)));
        Assert.Contains("SLEP", Succeed("disasm", path));
    }

    [Theory]
    [InlineData("EM78P153S", "em78p153", ".word 0x1E81")]
    [InlineData("EM78P862A", "em78p862a", "PAGE 1")]
    [InlineData("EM78P520N", "em78p520n", "LJMP")]
    [InlineData("EM78P259N", "em78p862a", ".word 0x1EB0")]
    public void A_disassembly_names_the_chip_that_assembles_it_back(string part, string chip, string line)
    {
        var source = Succeed("disasm", Image(part));
        Assert.StartsWith($"; Built for {part}. Assemble with --chip {chip}.\n; ENWDT:1  OSC0:0\n", source);
        Assert.Contains(line, source);

        Succeed("asm", _folder.Write("b.asm", source), "--chip", chip, "-o", _folder["b.cds"]);
        Assert.Equal([0x1E81, 0x1EB0, 0, 0x1FFF], CdsFile.Parse(File.ReadAllBytes(_folder["b.cds"]), "b.cds").Words[..4]);
        Assert.Contains(line, Succeed("disasm", _folder["b.cds"], "--chip", chip));
    }

    private static string Succeed(params string[] args) => Shell.Run(args).Succeeds().Out;

    private string Image(string part) => _folder.Write("a.cds", new CdsFile([0x1E81, 0x1EB0, 0], part, ["ENWDT:1", "OSC0:0"]).ToBytes());
}
