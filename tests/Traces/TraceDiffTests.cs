using System.IO.Compression;
using System.Text;
using Recompiler.Fuzzing.Traces;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Traces;

public sealed class TraceDiffTests : IDisposable
{
    private const string Source = ".page 55\nWS\nKTA\nLBL 6, 0\nEXC\nTB\nSC\nCEND\n.page 16\nROT";

    private const string Good = """
        # chip sm510
        # clk pc op skip a
        0 DC0 63 0 0
        in 3 row0 9
        2 DE0 6A 0 0
        in 5 row0 0
        4 DF0 5F 0 9
        8 DFC 10 0 9
        10 DFE 51 0 0
        12 DDF 67 1 0
        14 DEF 5D 0 0
        end 32770 400 6B 0 0
        ram 6 9000000000000000
        lcd 0.0.0 0.0.3

        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_recorded_case_matches_through_the_command() => Assert.StartsWith(
        "no divergence: 2856 instructions in 19 columns",
        Shell.Run("diff", "--chip", "SM5A", Paths.Sample("sharp/sm5a-2.hex"), "--against", Paths.Sample("sharp/sm5a-2.trace.gz"))
            .Succeeds().Out);

    [Fact]
    public void A_trace_reads_however_it_was_saved() => Assert.All(
        SavedForms.Of(Good).Concat([Gzip(Good), Encoding.ASCII.GetBytes($"# made by: a café's emulator\n{Good.ToLowerInvariant()}")]),
        saved => Assert.Null(Replay(saved).CheckEveryStep()));

    [Theory]
    [InlineData("4 DF0 5F 0 9", "4 DF0 5F 0 8", ":7: divergence before instruction 3 (interpreter): a is 8 in the trace and 9 here")]
    [InlineData("in 3 row0", "in 4 row0", ":7: divergence before instruction 3")]
    [InlineData("8 DFC 10", "6 DFC 11", "clk is 6 in the trace and 8 here; op is 11 in the trace and 10 here")]
    [InlineData("end 32770", "end 32768", ":12: divergence in the final state (interpreter): clk is 32768")]
    [InlineData("in 5 row0 0", "in 5 row0 0\nin 16 acl 1", "the chip does not get there")]
    [InlineData("ram 6 900", "ram 6 901", ":13: divergence in the final state (interpreter): ram[0x62] is 1 in the trace and 0 here")]
    [InlineData("lcd 0.0.0", "lcd 1.0.0", "lit only in the trace: 1.0.0; lit only here: 0.0.0")]
    public void The_first_divergence_is_shown_with_the_instructions_before_it(string good, string bad, string report)
    {
        var outcome = Diff(Good.Replace(good, bad));
        Assert.Equal(1, outcome.Status);
        Assert.Contains(report, outcome.Out);
        Assert.Matches(@"5 +2 DE0 6A +0 0  KTA", outcome.Out);
    }

    [Fact]
    public void The_end_is_checked_on_an_engine_that_runs_unwatched() => Assert.Contains(
        "(jit): a is 5 in the trace", Replay(Encoding.ASCII.GetBytes(Good.Replace("6B 0 0", "6B 0 5"))).CheckEnd(Engine.Jit));

    [Fact]
    public void A_trace_without_an_end_is_compared_to_its_last_row()
    {
        var cut = Good[..Good.IndexOf("end", StringComparison.Ordinal)];
        Assert.Contains("may have been cut short", Diff(cut).Succeeds().Error);
        Assert.Contains("before instruction 7", Diff(cut.Replace("5D 0 0", "5D 0 1")).Out);
    }

    [Fact]
    public void The_machine_in_the_header_gives_the_wiring()
    {
        var fixedRow = Good.Replace("row0", "row6");
        Assert.Equal(1, Diff(fixedRow).Status);
        Diff(fixedRow.Replace("sm510", "sm510 machine tgaunt")).Succeeds();
    }

    [Fact]
    public void A_machine_whose_s1_is_no_strobe_leaves_it_out_of_the_trace() => Shell.Run(
        "diff", "--chip", "sm511", _folder.Write("a.asm", ".page 55\nWS\nWS\nPTW"),
        "--against", _folder.Write("a.trace", "# chip sm511 machine tsonic\n# pc w s\nDC0 0 0\nDE0 1 0\nDF0 3 0\nend DF8 3 1")).Succeeds();

    [Fact]
    public void Any_chip_can_be_traced_by_its_registers() => Shell.Run(
        "diff", "--chip", "iz7013", _folder.Write("a.asm", "MVI R0, 0\nMVI R0, 1"),
        "--against", _folder.Write("a.trace", "# z pc\nin 0 IN1 1\n0 000\n1 001\nend 0 002\nram 0 01000000F100008C0000000000000000"))
            .Succeeds();

    [Fact]
    public void The_final_RAM_may_be_written_as_run_lists_it()
    {
        var source = _folder.Write("a.asm", "NOP\nNOP\n");
        var ram = Shell.Run("run", source, "--chip", "em78p153", "--instructions", "1", "--json").Json["ram"].AsArray();
        var row = string.Concat(ram.Take(16).Select(cell => $"{(int)cell:X2}"));
        Assert.NotEqual(0, (int)ram[3]);
        Shell.Run("diff", "--chip", "em78p153", source, "--against", _folder.Write("a.trace", $"# pc\n0\nend 1\nram 0 {row}")).Succeeds();
    }

    [Theory]
    [InlineData("# clk pc op skip a", "# clk pc op skip acc", ":2: sm510 has no column 'acc'")]
    [InlineData("# chip sm510\n# clk pc op skip a", "# chip sm5a\n# clk pc op skip cb", "a trace of 'sm5a'")]
    [InlineData("# clk pc op skip a", "", ":3: this is no trace")]
    [InlineData("2 DE0 6A 0 0", "2 DE0 6A 0", ":5: the line has 4 values")]
    [InlineData("2 DE0", "2 DEX", ":5: expected a hexadecimal number for 'pc'")]
    [InlineData("2 DE0", "2A DE0", ":5: the clock must be a decimal number")]
    [InlineData("in 3 row0 9", "in 3 row9 9", ":4: sm510 has no input 'row9'")]
    [InlineData("in 3 row0 9", "in 3 ba 2", ":4: ba takes 0 to 1")]
    [InlineData("ram 6", "ram 8", ":13: the RAM of sm510 has no row 8")]
    [InlineData("ram 6 9", "ram 6 ", ":13: expected 'ram ROW DIGITS'")]
    [InlineData("lcd 0.0.0 0.0.3", "0 0 0 0 0", ":14: an instruction follows the final state")]
    [InlineData(Good, "# clk pc", "the trace is empty")]
    public void A_bad_trace_is_refused(string good, string bad, string cause) =>
        Assert.Contains(cause, Diff(Good.Replace(good, bad)).Refusal);

    [Fact]
    public void A_gzip_file_that_is_cut_short_is_refused() => Assert.Contains("gzip", Refusal.Of(() => Replay(Gzip(Good)[..^20])));

    [Fact]
    public Task A_damaged_trace_is_compared_or_refused() =>
        Mutations.AssertSurvivedBy(trace => Replay(trace).CheckEveryStep(), Encoding.ASCII.GetBytes(Good), rounds: 150);

    [Fact]
    public Task A_damaged_gzip_file_is_read_or_refused() => Mutations.AssertSurvivedBy(trace => Replay(trace), Gzip(Good), rounds: 100);

    [Fact]
    public void Work_grows_no_faster_than_the_trace() => Growth.AssertLinear(
        lines => Gzip($"# clk pc op\n{Growth.Repeat(lines, n => $"{2 * n} DC0 63\nin {2 * n + 1} row0 {n % 2}\n")}"), Replay);

    [Fact]
    public void Work_grows_no_faster_than_the_header_and_its_comments() => Growth.AssertLinear(
        size => Gzip($"# clk{Growth.Repeat(size, _ => " pc")}\n{Growth.Repeat(size, _ => "# a note\n")}0{Growth.Repeat(size, _ => " 0")}"),
        Replay);

    private static TraceReplay Replay(byte[] trace) => new(Firmware.FromSource(Source, "sm510").Chip, TraceReader.Parse(trace, "a.trace"));

    private static byte[] Gzip(string text)
    {
        var bytes = new MemoryStream();
        using (var stream = new GZipStream(bytes, CompressionMode.Compress)) stream.Write(Encoding.ASCII.GetBytes(text));
        return bytes.ToArray();
    }

    private Outcome Diff(string trace) =>
        Shell.Run("diff", "--chip", "sm510", _folder.Write("a.asm", Source), "--against", _folder.Write("a.trace", trace));
}
