using Recompiler.Tests.Support;

namespace Recompiler.Tests.Docs;

/// <summary>The programs, tables and scripts on the pages of the assemblers, the chips and the built-in devices.</summary>
public sealed class ChipSamples : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("assembler.md", 1, "iz7013", "ram[1] <= Turns * 2 && pc < 4")]
    [InlineData("em78-assembler.md", 1, "em78p153", "ram[Count] == 0 && mode == halted")]
    [InlineData("chips/iz7013.md", 1, "iz7013", "ram[0x10] == 1 && segment \"4.6\" && mode == sleeping")]
    [InlineData("chips/sharp.md", 1, "sm510", "ram[0x12] == 15 && pc == full")]
    [InlineData("chips/he84770.md", 2, "he84770", "ram[count] == 2")]
    public void A_program_runs_without_a_fault(string page, int block, string chip, string result)
    {
        var machine = new Machine(Firmware.FromSource(new Page($"docs/{page}").Blocks()[block], chip), Engine.Interpreter).After("2.1s");
        Assert.Empty(machine.Firmware.Warnings);
        Assert.Equal(1, machine.Evaluate($"!fault && {result}"));
    }

    [Theory, InlineData("watch.md"), InlineData("chips/he84770.md")]
    public void A_script_passes(string page) =>
        Assert.Contains("1 passed", Shell.Run("test", _folder.Write("a.script", new Page($"docs/{page}").Blocks()[1])).Succeeds().Out);

    [Fact]
    public void The_assemblers_errors_read_as_shown()
    {
        var blocks = new Page("docs/assembler.md").Blocks();
        var source = _folder.Write("blink.asm", blocks[1].Replace("Turns * 2", "300").Replace("JMP  start", "JMP  strat"));
        Assert.Equal(blocks[2].TrimEnd(), Refusal.Of(() => Firmware.Load(source, "iz7013")).Replace(source, "blink.asm"));
    }

    [Fact]
    public void The_isa_table_assembles_and_runs_each_of_its_rows()
    {
        var table = KeyValuePair.Create("isa", _folder.Write("isa.toml", new Page("docs/isa-tables.md").Blocks("toml")[0]));
        var firmware = Firmware.FromSource("lda #1\nsta r_lcdc\nsbs r_lcdc,0\nlda #2\njmp .", "he84770", [table]);
        Assert.Equal(1, new Machine(firmware).After("1ms").Evaluate("lcdc == 1 && a == 1 && pc == 8 && !fault"));
    }

    [Fact]
    public void The_board_shows_the_last_digit_of_the_built_in_clock()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Paths.Repository, "firmware", "clock")))
            File.Copy(file, _folder[Path.GetFileName(file)]);
        Assert.Equal("7", Machine.Load(_folder.Write("board.toml", new Page("docs/boards.md").Blocks("toml")[0])).After("7s").Text);
    }

    [Fact]
    public void A_host_program_lights_a_dot_of_the_he84770()
    {
        var chip = Machine.Load(Firmware.None, "he84770");
        chip.WriteRegister("LCDC", 0x01);
        chip.WriteRam(0x7E0, 0x01);      // chip.Segments now holds "0.0"

        Assert.Equal(["0.0"], chip.Segments);
        var thisFile = File.ReadLines(Path.Combine(Paths.Repository, "tests", "Docs", $"{nameof(ChipSamples)}.cs"));
        Assert.Contains(new Page("docs/chips/he84770.md").Blocks("csharp")[0], string.Join('\n', thisFile.Select(line => line.Trim())));
    }
}
