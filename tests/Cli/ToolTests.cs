using Recompiler.Chips;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Cli;

public class ToolTests
{
    [Theory]
    [InlineData("a.hex")]
    [InlineData("a.bin")]
    public void What_disasm_prints_assembles_back_to_the_image(string name)
    {
        using var folder = new TempFolder();
        Shell.Run("asm", Paths.Sample("iz7013/changed.asm"), "--chip", "iz7013", "-o", folder[name]).Succeeds();
        var source = folder.Write("again.asm", Shell.Run("disasm", folder[name], "--chip", "iz7013").Succeeds().Out);
        Shell.Run("asm", source, "--chip", "iz7013", "-o", folder[$"again-{name}"]).Succeeds();
        Assert.Equal(File.ReadAllBytes(folder[name]), File.ReadAllBytes(folder[$"again-{name}"]));
        Assert.Equal(Firmware.Load(Paths.Sample("iz7013/changed.hex"), "iz7013").Hash, Firmware.Load(folder[name], "iz7013").Hash);
    }

    [Fact]
    public void Asm_searches_include_folders_and_writes_a_listing_and_symbols()
    {
        using var folder = new TempFolder();
        folder.Write("one/a.inc", "A1 = 5\n");
        folder.Write("two/b.inc", "B1 = 6\n");
        var source = folder.Write("a.asm", ".include \"a.inc\"\n.include \"b.inc\"\nstart: MVI R0, A1 + B1\n");
        Shell.Run("asm", "-I", folder["one"], "-I", folder["two"], source, "--chip", "iz7013", "-o", folder["a.bin"],
            "--listing", folder["a.lst"], "--symbols", folder["a.sym"]).Succeeds();
        Assert.Equal([0x60, 0x81], File.ReadAllBytes(folder["a.bin"]));
        Assert.Matches("8160 +start: MVI", File.ReadAllText(folder["a.lst"]));
        Assert.Matches("B1 += 0x06", File.ReadAllText(folder["a.sym"]));
    }

    [Fact]
    public void Chips_lists_every_chip_and_every_built_in_device()
    {
        var chips = Shell.Run("chips", "--json").Succeeds().Json["chips"].AsArray();
        Assert.Equal([.. Catalogue.Models.Select(model => model.Name), "iz602"], chips.Select(chip => (string)chip["name"]));
        Assert.Equal(
            Firmware.BuiltIn.Order(), chips.SelectMany(chip => chip["devices"].AsArray()).Select(name => (string)name).Distinct().Order());
        Assert.Contains("1/4, 1/3, 1/2 (default 1/4)", Shell.Run("chips", "IZ7013").Succeeds().Out);
    }

    [Fact]
    public void Explain_marks_its_address_and_shows_every_stage() => Assert.Matches(
        "(?s)== Assembly.*> 0E1  JZ.*== IR\n.+== IL\n.+== x86-64\n.+", Shell.Run("explain", "watch", "tick + 2").Succeeds().Out);

    [Fact]
    public void The_version_is_that_of_the_library()
    {
        // Inside this process it would be the test host's.
        using var process = Command.Start(Command.Line("--version"));
        Assert.StartsWith(typeof(Machine).Assembly.GetName().Version.ToString(3), process.Finish().Succeeds().Out);
    }

    [Theory]
    [InlineData("--help", "disasm")]
    [InlineData("run --help", "--until")]
    [InlineData("asm -h", "--listing")]
    [InlineData("help", "disasm")]
    [InlineData("help run", "--until")]
    public void Help_is_no_error(string command, string word) => Assert.Contains(word, Shell.Run(command.Split(' ')).Succeeds().Out);
}
