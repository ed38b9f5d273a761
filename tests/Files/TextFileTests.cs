using System.Text;
using Recompiler.Files;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Files;

public class TextFileTests
{
    [Fact]
    public void Every_saved_form_gives_the_same_lines() => Assert.All(SavedForms.Of("one café\ntwo\n"), saved => Assert.Equal(
        ["one café", "two"], TextFile.Lines(TextFile.Decode(saved, "a")).Select(line => line.TrimEnd()).Where(line => line != "")));

    [Fact]
    public void Digits_do_not_hide_the_byte_order() =>
        Assert.Equal(":00000001", TextFile.Decode(Encoding.BigEndianUnicode.GetBytes(":00000001"), "a"));

    [Fact]
    public void Blanks_pasted_from_a_document_become_plain() =>
        Assert.Equal("a b cd", TextFile.Decode(Encoding.UTF8.GetBytes("a\u00A0b\u3000c\u200Bd"), "a"));

    [Fact]
    public void Binary_data_is_refused() =>
        Assert.Equal("a: this is not a text file: it holds binary data", Refusal.Of(() => TextFile.Decode([0x89, 0x50, 0, 1, 2, 0], "a")));

    [Fact]
    public void A_stray_control_character_is_given_its_line() => Assert.Equal(
        "a:2: this is not a text file: it holds the control character 0x1B",
        Refusal.Of(() => TextFile.Decode("the first line\r\nthe \u001B[1msecond"u8, "a")));

    [Theory]
    [InlineData("", new string[0])]
    [InlineData("a\n", new[] { "a" })]
    [InlineData("a\r\n\rb", new[] { "a", "", "b" })]
    public void Lines_keep_their_numbers(string text, string[] lines) => Assert.Equal(lines, TextFile.Lines(text));

    [Fact]
    public void A_quote_is_short_and_harmless()
    {
        Assert.Equal("'?[2J a'", TextFile.Quote("\u001B[2J\ta"));
        Assert.Equal($"'{new string('x', Limits.QuotedCharacters)}...'", TextFile.Quote(new string('x', 1000)));
    }

    [Theory]
    [InlineData("wacth", "watch")]
    [InlineData("WATCH", "watch")]
    [InlineData("stpwach", "stopwatch")]
    [InlineData("clock", null)]
    [InlineData("w", null)]
    public void A_suggestion_is_a_slip_away(string typed, string? meant) =>
        Assert.Equal(meant, Suggestion.Closest(typed, ["a", "watch", "stopwatch"]));
}
