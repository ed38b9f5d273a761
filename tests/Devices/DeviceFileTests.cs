using System.Text;
using Recompiler.Frontend.Images;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Devices;

public sealed class DeviceFileTests : IDisposable
{
    private const string Head = "format = 1\nchip = \"iz7013\"\nfirmware = \"a.asm\"\n";
    private const string Rows = Head + "[[display.rows]]\ncells = [\n";

    private readonly TempFolder _folder = new();

    public DeviceFileTests() => _folder.Write("a.asm", "start: WT\nJMP start\n");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_sample_of_format_1_loads()
    {
        var firmware = Firmware.Load(Paths.Sample("devices/format1.toml"));
        Assert.Equal(("counter", "iz7013", "Two digits, a colon and a word"), (firmware.Name, firmware.ChipName, firmware.Description));
        Assert.Equal(["MODE", "Both"], firmware.Buttons);
        Assert.Equal(
            [("IN1", false), ("IN2", true)],
            firmware.FindButton("BOTH").Contacts.Select(contact => (contact.Pin.Name, contact.ActiveLevel)));
        Assert.Equal("1:7 PM", new Glass(firmware).Light("1.15", "1.13", "2.1", "4.18", "4.16", "4.14", "3.2").Text);
        Assert.Single(firmware.Artwork);
    }

    [Fact]
    public void A_pin_serves_as_a_button_and_an_unknown_name_lists_both()
    {
        var watch = Firmware.Load("watch");
        Assert.Equal("IN5", Assert.Single(watch.FindButton("in5").Contacts).Pin.Name);
        Assert.StartsWith(
            "unknown button or pin 'MOED'; the buttons are MODE, SET, UP, LIGHT, and the input pins are IN1, IN2",
            Refusal.Of(() => watch.FindButton("MOED")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_given_option_replaces_that_of_the_file()
    {
        var path = _folder.Write("a.toml", Head + "[options]\nin1 = \"low\"\nclocks-per-instruction = 4\n");
        var firmware = Firmware.Load(path, "IZ7013", [KeyValuePair.Create("IN1", "high")]);
        Assert.Equal([KeyValuePair.Create("clocks-per-instruction", "4")], firmware.Chip.Options.Given);
    }

    [Fact]
    public void A_source_and_its_images_have_one_hash_on_disk_and_in_memory()
    {
        var source = Firmware.Load(_folder["a.asm"], "iz7013");
        Assert.Equal(0, source.Symbols["START"]);
        foreach (var name in new[] { "a.hex", "a.bin" })
        {
            ImageFile.Write(_folder[name], source.Chip.Image, source.Chip.Dialect.Shape);
            Assert.Equal(source.Hash, Firmware.Load(_folder[name], "iz7013").Hash);
            Assert.Equal(source.Hash, Firmware.FromBytes(File.ReadAllBytes(_folder[name]), name, "iz7013").Hash);
        }
        Assert.Equal(source.Hash, Firmware.FromSource("WT\nJMP 0", "iz7013").Hash);
        Assert.NotEqual(source.Hash, Firmware.FromSource("WT\nJMP 1", "iz7013").Hash);
    }

    [Fact]
    public void A_file_loads_however_it_was_saved()
    {
        _folder.Write("src/b.asm", "WT\n");
        var text = "FORMAT = 1\nName\t= \"Uhr für Jörg\"\nChip = \"IZ7013\"\nFirmware = 'SRC\\B.ASM'\n[Buttons]\nA = \"in1\"\n";
        foreach (var content in SavedForms.Of(text))
        {
            var firmware = Firmware.Load(_folder.Write("A.TOML", content));
            Assert.Equal(("Uhr für Jörg", "A"), (firmware.Name, firmware.Buttons.Single()));
        }
    }

    [Theory]
    [InlineData("\n", " the file is empty")]
    [InlineData("chip = \"iz7013\"", "1: a device file starts with 'format = 1'")]
    [InlineData("\nformat = 2\nnovelty = 1", "2: the file has format '2', and this version reads only format 1")]
    [InlineData("format = 1\nchip = iz7013", "2: this is not valid TOML")]
    [InlineData(Head + "chip = \"iz7013\"", "4: this is not valid TOML")]
    [InlineData(Head + "[buttons]\n[buttons]", "5: this is not valid TOML: 'buttons' is defined twice")]
    [InlineData(Head + "[[display.rows]]\n[display.rows]", "5: this is not valid TOML: 'rows' is defined twice")]
    [InlineData(Head + "options = { in1 = 1, in1 = 2 }", "4: this is not valid TOML: 'in1' is defined twice")]
    [InlineData(Head + "[chip.a]", "2: 'chip' must be a table")]
    [InlineData(Head + "[buttons]\n[[buttons]]", "4: 'buttons' must be a list")]
    [InlineData(Head + "Chip = \"iz7013\"", "4: the key 'Chip' is given twice")]
    [InlineData(Head + "[butons]", "4: unknown key 'butons'; did you mean 'buttons'?")]
    [InlineData("format = 1\nchip = \"z80\"", "2: unknown chip 'z80'")]
    [InlineData("format = 1\nchip = \"iz7013\"", "1: the key 'firmware' is missing")]
    [InlineData("format = 1\nfirmware = \"b.asm\"", "2: no such file: 'b.asm'")]
    [InlineData("format = 1\nfirmware = \"a.toml\"", "2: 'firmware' must name a source or an image")]
    [InlineData("format = 1\nfirmware = \"a\\u0000\"", "2: 'firmware' must name a file")]
    [InlineData(Head + "options = 3", "4: 'options' must be a table")]
    [InlineData(Head + "[options]\nin1 = \"up\"", "5: option in1 cannot be 'up'")]
    [InlineData(Head + "[options]\nin1 = 1979-05-27", "5: 'in1' must be text or a number")]
    [InlineData(Head + "[buttons]\nA = \"IN9\"", "5: iz7013 has no input pin 'IN9'")]
    [InlineData(Head + "[buttons]\nA = []", "5: the button 'A' has no pin")]
    [InlineData(Head + "[buttons]\nA = \"IN1\"\na = \"IN2\"", "6: there are two buttons named 'a'")]
    [InlineData(Head + "[buttons]\n\"A B\" = \"IN1\"", "5: a script could not name the button 'A B'")]
    [InlineData(Head + "artwork = \"a.svg\"", "4: no such file: 'a.svg'")]
    [InlineData(Head + "[display]\nrows = []", "4: the display has no cells")]
    [InlineData(Head + "[display.digits]\nM = \"ach\"", "5: 'ach' must list the lit segments")]
    [InlineData(Head + "[display.fonts.a]\nwidth = 2\nheight = 1\nglyphs.x = \"#\"", "7: the glyph 'x' must be 1 rows of 2 dots")]
    [InlineData(Head + "[display.fonts.a]\nwidth = 1\nheight = 2\nglyphs.x = [4]", "7: 'x' must be a whole number from 0 to 3")]
    [InlineData(Rows + "{ digit = [\"1.1\"] }]", "6: a digit lists 7 segments")]
    [InlineData(Rows + "{ mark = \":\", segment = \"5.1\" }]", "6: iz7013 has no segment '5.1'")]
    [InlineData(Rows + "{ mark = \":\", segment = 1.10 }]", "6: 'segment' must be text in quotes")]
    [InlineData(Rows + "{ mark = \":\" }]", "6: the key 'segment' is missing")]
    [InlineData(Rows + "{ lable = \"A\", segment = \"1.1\" }]", "6: unknown key 'lable'; did you mean 'label'?")]
    [InlineData(Rows + "{ segment = \"1.1\" }]", "6: a cell needs one of the keys")]
    [InlineData(Rows + "{ text = \"\\u001b[2J\" }]", "6: '?[2J' cannot be shown")]
    [InlineData(Rows + "{ font = \"a\", x = 0, y = 0 }]", "6: iz7013 has no dot matrix")]
    public void A_mistake_is_reported_with_its_line(string text, string message)
    {
        var path = _folder.Write("a.toml", text);
        Assert.StartsWith($"{path}:{message}", Refusal.Of(() => Firmware.Load(path)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x = ", "[", 200_000, "not valid TOML")]
    [InlineData("x = ", "{a=", 200_000, "not valid TOML")]
    [InlineData("", "a.", 20_000, "not valid TOML")]
    [InlineData("#", "x", 2_000_000, "the limit is 1 MB")]
    public void A_huge_or_deeply_nested_file_is_refused(string start, string piece, int count, string message)
    {
        var path = _folder.Write("a.toml", Head + start + string.Concat(Enumerable.Repeat(piece, count)));
        Assert.Contains(message, Refusal.Of(() => Firmware.Load(path)), StringComparison.Ordinal);
    }

    [Fact]
    public void Keys_with_one_hash_code_are_two_keys()
    {
        Dictionary<int, string> seen = [];
        var key = Enumerable.Range(0, int.MaxValue).Select(n => $"B{n}").First(name => !seen.TryAdd(name.GetHashCode(), name));
        string[] names = [seen[key.GetHashCode()], key];
        var path = _folder.Write("a.toml", $"{Head}[buttons]\n{names[0]} = 'IN1'\n{names[1]} = 'IN2'");
        Assert.Equal(names, Firmware.Load(path).Buttons);
    }

    [Fact]
    public Task A_damaged_file_loads_or_is_refused()
    {
        var sample = File.ReadAllText(Paths.Sample("devices/format1.toml"))
            .Replace("../iz7013/changed.hex", "a.asm", StringComparison.Ordinal);
        _folder.Write("format1.svg", "");
        return Mutations.AssertSurvivedBy(content => Firmware.Load(_folder.Write("a.toml", content)), Encoding.UTF8.GetBytes(sample));
    }

    [Theory]
    [InlineData("[buttons]\n", "B@ = \"IN1\"\n", "")]
    [InlineData("", "[[display.rows]]\ncells = [{ label = \"L@\", segment = \"1.1\" }]\n", "")]
    [InlineData("[[display.rows]]\ncells = [\n", "{ mark = \":\", segment = \"1.1\" },\n", "]")]
    public void Work_grows_no_faster_than_the_file(string start, string piece, string end) => Growth.AssertLinear(
        size => _folder.Write("a.toml", Head + start + Growth.Repeat(size, n => piece.Replace("@", $"{n}")) + end),
        path => Firmware.Load(path),
        size: 50);

    [Theory]
    [InlineData("wacth", null, "wacth: no such file or built-in device; the built-in devices are ")]
    [InlineData("missing.hex", null, "missing.hex: no such file")]
    [InlineData("missing.asm", "iz7013", "missing.asm: no such file")]
    [InlineData("", null, "the file name is empty")]
    [InlineData("watch", "z80", "unknown chip 'z80'")]
    public void What_cannot_be_found_is_named(string name, string? chip, string message) =>
        Assert.StartsWith(message, Refusal.Of(() => Firmware.Load(name, chip)), StringComparison.Ordinal);

    [Fact]
    public void A_source_needs_a_chip() =>
        Assert.Contains("name one with --chip", Refusal.Of(() => Firmware.Load(_folder["a.asm"])), StringComparison.Ordinal);
}
