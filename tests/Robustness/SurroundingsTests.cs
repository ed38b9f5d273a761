using System.Globalization;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Robustness;

/// <summary>A session that reads and writes each kind of file gives the same results in any locale, and under any names.</summary>
public class SurroundingsTests
{
    private static readonly Lazy<string[]> Plain = new(() => Session("plain"));

    [Fact]
    public void Decimal_commas_change_nothing()
    {
        var (plain, usual, commas) = (Plain.Value, CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        (commas.NumberFormat.NegativeSign, commas.DateTimeFormat.TimeSeparator) = ("\u2212", ".");
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(plain, Session("plain"));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Theory]
    [InlineData("my watch (2) & co")]
    [InlineData("часы 時計 ساعة é⌚")]
    public void Spaces_and_other_scripts_in_paths_change_nothing(string name) => Assert.Equal(Plain.Value, Session(name));

    // Every file and its folder bear the name.
    private static string[] Session(string name)
    {
        using var folder = new TempFolder();
        Write("inc", "STEP = 3\n");
        Write("asm", $".include \"{name}.inc\"\nloop: AI R0, STEP\nJMP loop\n");
        Write("art.svg", "<svg viewBox='-0.5 0 40.25 10'><rect width='2.5' height='1.5'><title>1.1</title></rect></svg>");
        Write("toml", $"format = 1\nname = 'a'\nchip = 'iz7013'\nfirmware = '{name}.hex'\nartwork = '{name}.art.svg'\n");
        Write("script", $"firmware \"{name}.toml\"\nwait 1.5ms\nexpect R0 - 1000 < 0\n");
        Write("capture.vcd", File.ReadAllText(Paths.Sample("iz602/hello.vcd")));
        Write("isa.toml", File.ReadAllText(Paths.Sample("he84770/other.toml")));
        Write("bin", "\0\0\0\0");

        Shell.Run("asm", Named("asm"), "--chip", "iz7013", "-o", Named("hex")).Succeeds();
        var first = Shell.Run("run", "--script", Named("script"), "--save", Named("snapshot"), "--svg", Named("svg"), "--json");
        var second = Shell.Run(
            "run", Named("toml"), "--load", Named("snapshot"), "--for", "2.5ms", "--json", "--vcd", Named("vcd"), "--png", Named("png"),
            "--every", "0.5ms", "--csv", Named("csv"), "--cell", "0 - R0");
        return
        [
            first.Succeeds().State, second.Succeeds().State,
            .. ((string[])["hex", "snapshot", "svg", "vcd", "csv"]).Select(kind => File.ReadAllText(Named(kind))),
            Convert.ToHexString(File.ReadAllBytes(Named("png"))),
            Shell.Run("replay", Named("capture.vcd"), "--chip", "iz602", "--frames", "--json").Succeeds().Out,
            Shell.Run("run", Named("bin"), "--chip", "he84770", "--option", $"isa={Named("isa.toml")}", "--for", "0.1ms", "--json").State,
        ];

        string Named(string kind) => folder[Path.Join(name, $"{name}.{kind}")];

        void Write(string kind, string text) => folder.Write(Named(kind), text);
    }
}
