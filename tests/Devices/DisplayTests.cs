using Recompiler.Backend;
using Recompiler.Devices.Displays;
using Recompiler.IR;

namespace Recompiler.Tests.Devices;

public sealed class DisplayTests
{
    private const string Digits = """
        [display.digits]
        M = ["ace", "aceg"]
        [[display.rows]]
        cells = [
          { digit = ["", "1.2", "1.3", "", "", "", ""] }, { mark = "-", segment = "3.1" },
          { digit = ["2.1", "2.2", "2.3", "2.4", "2.5", "2.6", "2.7"] }, { digit = ["4.1", "4.2", "4.3", "4.1", "4.5", "4.6", "4.7"] },
        ]
        [[display.rows]]
        cells = [{ label = "1 1", segment = "3.2" }, { label = "A1", segment = "3.3" }, { mark = "1", segment = "3.4" }, { text = "1" }]
        """;

    private const string Dots = """
        [display.fonts.tiny]
        width = 2
        height = 2
        glyphs = { L = "#. ##", 1 = [0, 3], I = [0, 3], bell = "## ##" }
        [display.fonts.big]
        width = 9
        height = 8
        glyphs = { "." = [0, 0, 0, 0, 0, 0, 0, 0, 0x80], "'" = [1, 0, 0, 0, 0, 0, 0, 0, 0] }
        [[display.rows]]
        cells = [{ font = "tiny", x = 0, y = 0, count = 3 }, { font = "big", x = 8, y = 0 }]
        """;

    [Theory]
    [InlineData("1", "")]
    [InlineData("1-7 1", "1.2 1.3 3.1 2.1 2.2 2.3")]
    [InlineData("1 0 A1 1", "1.2 1.3 4.1 4.2 4.3 4.5 4.6 3.3")]
    [InlineData("? M 11", "1.2 2.1 2.3 2.5 3.4")]
    public void Segments_read_as_text(string text, string lit) => Assert.Equal(text, Glass.Of(Digits).Light(lit.Split(' ')).Text);

    [Theory]
    [InlineData("L1bell", "#...#.##", "##..#.##")]
    [InlineData("L ?'", "#.#...#.#", "###")]
    [InlineData(".", "", "", "", "", "", "", "", "................#")]
    public void Dots_read_as_text(string text, params string[] rows) =>
        Assert.Equal(text, Glass.Of(Dots, asDots: true).LightDots(rows).Text);

    [Theory]
    [InlineData(Digits, false)]
    [InlineData(Dots, true)]
    [InlineData(null, false)]
    public void Conditions_agree_with_the_text(string? file, bool asDots)
    {
        var glass = file is null ? new Glass(Firmware.Load("watch")) : Glass.Of(file, asDots);
        var (display, random) = (glass.Firmware.Display!, new Random(1));
        var cells = display.Rows.SelectMany(row => row).ToArray();
        var (hits, misses) = (0, 0);
        for (var round = 0; round < 30; round++)
        {
            foreach (var cell in cells) Scramble(glass, cell, random);
            var whole = glass.Text;
            var start = random.Next(whole.Length + 1);
            var part = Display.Normalize(whole[start..Math.Min(whole.Length, start + random.Next(6))]);
            var (shows, contains) = (display.Shows(whole), display.Contains(part));
            for (var change = 0; change < 30; change++)
            {
                Assert.Equal(glass.Text == whole ? 1 : 0, shows.Evaluate(glass.State));
                Assert.Equal(glass.Text.Contains(part, StringComparison.Ordinal) ? 1 : 0, contains.Evaluate(glass.State));
                _ = contains.Evaluate(glass.State) == 1 ? hits++ : misses++;
                Scramble(glass, cells[random.Next(cells.Length)], random);
            }
        }
        Assert.True(hits > 100 && misses > 100, $"{hits} hits and {misses} misses");
    }

    [Fact]
    public void Empty_rows_are_no_part_of_the_display()
    {
        var glass = Glass.Of(Support.Growth.Repeat(20_000, _ => "[[display.rows]]\ncells = []\n") + Digits).Light("1.2", "1.3");
        Assert.Equal(2, glass.Firmware.Display!.Rows.Count);
        Assert.Equal(1, glass.Firmware.Display.Shows("1 1").Evaluate(glass.State));
    }

    [Fact]
    public void Nothing_shows_while_the_glass_is_not_driven()
    {
        var glass = Glass.Of(Digits).Light("1.2", "1.3");
        glass.State[Frontend.Iz7013.Iz7013Cells.Mode] = Frontend.Iz7013.Iz7013State.Halted;
        Assert.Equal("1", glass.Text);
        Assert.Equal(1, glass.Firmware.Display!.Shows(" 1 ").Evaluate(glass.State));
    }

    [Fact]
    public void A_condition_reads_only_what_can_decide_it()
    {
        var display = Firmware.Load("watch").Display!;
        var cells = display.Rows.SelectMany(row => row).ToArray();
        Assert.Equal([cells.Single(cell => cell.Caption == "RING").Segments[0]!.Cell], ReadFirst(display.Contains("RING")));
        Assert.Equal([cells[0].Segments[0]!.Cell], ReadFirst(display.Shows("2100-03-01 00:00:00 MON")));
        Assert.Empty(ReadFirst(display.Contains("WINTER")));
    }

    // The memory that is read before the first branch.
    private static Cell[] ReadFirst(Observation condition) =>
        [.. IrBuilder.Build(ir => condition.Lift(ir)).OfType<Read>().Select(read => read.Cell).Where(cell => cell.Kind == CellKind.Memory)];

    private static void Scramble(Glass glass, DisplayCell cell, Random random)
    {
        var pattern = cell.Font.Glyphs.Keys.ElementAt(random.Next(cell.Font.Glyphs.Count)).Bits;
        pattern = random.Next(6) switch { 0 => 0, 1 => pattern ^ 1, _ => pattern };
        for (var bit = 0; bit < cell.Segments.Count; bit++)
            if (cell.Segments[bit] is { } segment) glass.Set(segment, !(pattern >> bit).IsEven);
    }
}
