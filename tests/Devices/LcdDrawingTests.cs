using Recompiler.Cli.Drawing;

namespace Recompiler.Tests.Devices;

public sealed class LcdDrawingTests
{
    private static Glass Clock => Glass.Of("""
        [[display.rows]]
        cells = [
          { digit = ["1.1", "1.2", "1.3", "1.4", "1.5", "1.6", "1.7"] }, { mark = ":", segment = "3.1" },
          { digit = ["2.1", "2.2", "2.3", "2.4", "2.5", "2.6", "2.7"] }, { label = "AM", segment = "3.2" },
        ]
        [[display.rows]]
        cells = [{ label = "BELL", segment = "3.3" }, { label = "LOW", segment = "3.4" }]
        [[display.rows]]
        cells = [{ text = "°C" }]
        """).Light("1.1", "1.2", "1.4", "1.5", "1.7", "3.1", "2.2", "2.3", "2.6", "2.7", "3.2", "3.4");

    [Fact]
    public void Digits_are_drawn_in_blocks() => Assert.Equal("""
        ╭──────────────────╮
        │ ▀▀▀▀█   █   █    │
        │     █ ▀ █   █    │
        │ █▀▀▀▀   ▀▀▀▀█    │
        │ █     ▀     █    │
        │ ▀▀▀▀▀       ▀ AM │
        │      LOW °C      │
        ╰──────────────────╯
        LCD: 2:4 AM LOW °C
        """, Draw(Clock, 80, unicode: true));

    [Fact]
    public void Digits_are_drawn_in_ascii_where_nothing_more_is_possible() => Assert.Equal("""
        +--------------+
        |  _           |
        |  _| : |_|    |
        | |_      | AM |
        |    LOW ?C    |
        +--------------+
        LCD: 2:4 AM LOW ?C
        """, Draw(Clock, 80, unicode: false));

    [Fact]
    public void A_narrow_terminal_gets_smaller_digits_and_then_only_the_text()
    {
        Assert.Contains("│  _| : |_|    │", Draw(Clock, 19, unicode: true), StringComparison.Ordinal);
        Assert.Equal("LCD: 2:4 AM LOW °C", Draw(Clock, 15, unicode: true));
    }

    [Theory]
    [InlineData(80, true, "│ █▄▀              ")]
    [InlineData(15, true, "│ ⠓⠁⠀")]
    [InlineData(80, false, "| # #               |\n| ##  ")]
    public void Dots_are_drawn_as_large_as_fits(int width, bool unicode, string expected) =>
        Assert.Contains(expected, Draw(Glass.Of("", asDots: true).LightDots("#.#", "##."), width, unicode), StringComparison.Ordinal);

    [Fact]
    public void A_bare_program_lists_its_lit_segments()
    {
        Assert.Equal("LCD: 0 of 136 segments lit", Draw(Glass.Bare(), 80, unicode: true));
        Assert.Equal("LCD: 3 of 136 segments lit: 1.4\n2.4 4.34", Draw(Glass.Bare().Light("1.4", "2.4", "4.34"), 32, unicode: true));
    }

    private static string Draw(Glass glass, int width, bool unicode) =>
        string.Join('\n', new LcdDrawing(glass.IsLit, width, unicode).Draw(glass.Firmware));
}
