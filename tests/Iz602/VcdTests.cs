using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Recompiler.Tests.Support;
using Recompiler.Waveforms;

namespace Recompiler.Tests.Iz602;

public class VcdTests
{
    private const string Ram = "0007C000000000000000000000000000";

    private static readonly string Changes = new Capture().Send("[101 000011 1110 0011] [110 000011 HHHL]").Changes;
    private static readonly string Clean = Capture.Header + Changes;

    [Fact]
    public void A_logic_analysers_capture_reads_with_a_map()
    {
        var header = """
            META samplerate: 1000000
            $date Fri Mar  6 10:00:00 2026 $end
            $version libsigrok 0.5.2 $end
            $comment
              Acquisition with 5/8 channels at 1 GHz
            $end
            $timescale 1 ns $end
            $scope module libsigrok $end
            $var wire 1 ! D0 $end
            $var wire 1 " D1 $end
            $var wire 1 # Channel 2 $end
            $var wire 1 $ D3 $end
            $var wire 1 % D4 $end
            $upscope $end
            $enddefinitions $end

            """;
        var changes = Regex.Replace(Changes.Replace('c', '!').Replace('w', '"').Replace('d', '$').Replace('r', '#'), "\n(?=[01])", " 1% ");
        AssertGood(Capture.Play(header + changes, "cs=d0,/WR=libsigrok.D1,RD=Channel 2,Data=D3"));
    }

    [Fact]
    public void A_simulators_dump_reads_with_its_scopes_vectors_and_unknowns()
    {
        var header = """
            $timescale
                1ns
            $end
            $scope module tb $end
            $var reg 8 v1 data [7:0] $end
            $var real 64 v2 vdd $end
            $var wire 1 v3 cs $end
            $scope module dut $end
            $var wire 1 c cs_n $end
            $var wire 1 w wr_n $end
            $var wire 1 r rd_n $end
            $var wire 1 d data $end
            $upscope $end
            $upscope $end
            $enddefinitions $end
            $comment #99 1q $end
            #0
            $dumpvars xc Xw zr Zd bxxxxxxxx v1 r3.3 v2 0v3 $end

            """;
        var changes = Changes.Replace("1c", "zc").Replace("0w", "b0 w b101 v1")
            .Replace("#50000\n", "#45000 $dumpoff xc xw xr xd $end\n#50000\n");
        AssertGood(Capture.Play(header + changes));
    }

    [Theory]
    [InlineData("[7:4]", "CS=port[7],WR=port[6],RD=port[5],DATA=top.port[4]")]
    [InlineData("[0:3]", "CS=port[0],WR=port[1],RD=port[2],DATA=port[3]")]
    [InlineData("", "CS=port[3],WR=port[2],RD=port[1],DATA=port[0]")]
    public void Pins_can_be_bits_of_a_vector(string range, string map)
    {
        var levels = "1111".ToCharArray();
        var changes = Regex.Replace(Changes, "([01])([cwrd])", change =>
        {
            levels["cwrd".IndexOf(change.Value[1])] = change.Value[0];
            return $"b{Convert.ToInt32(new string(levels), 2):B} p";
        });
        AssertGood(
            Capture.Play($"$timescale 1ns $end $scope module top $end $var reg 4 p port{range} $end $enddefinitions $end {changes}", map));
    }

    [Theory]
    [InlineData("cs", "wr", "rd", "data")]
    [InlineData("/CS", "nWR", "RD#", "DAT")]
    [InlineData("lcd_cs_n", "lcd_wrn", "LCD_RD", "lcd_data")]
    [InlineData("SS", "SCK", "~RD", "MOSI")]
    public void Usual_names_need_no_map(string cs, string wr, string rd, string data) =>
        AssertGood(Capture.Play(
            Clean.Replace(" CS ", $" {cs} ").Replace(" WR ", $" {wr} ").Replace(" RD ", $" {rd} ").Replace(" DATA ", $" {data} ")));

    [Theory]
    [InlineData("1 ps", "000")]
    [InlineData("10fs", "00000")]
    [InlineData("0,1 NS", "0")]
    [InlineData("1 ns", ".0")]
    public void Any_timescale_gives_the_same_time(string timescale, string digits)
    {
        var vcd = Regex.Replace(Clean.Replace("1 ns", timescale), "#[0-9]+", time => time.Value + digits);
        Assert.Equal(Capture.Play(Clean).Length, Capture.Play(vcd).Length);
        AssertGood(Capture.Play(vcd));
    }

    [Fact]
    public void Without_a_timescale_timing_is_not_checked() =>
        Assert.Equal("timescale", Assert.Single(Capture.Play(Clean.Replace("$timescale 1 ns $end", "")).Warnings).Kind);

    [Fact]
    public void Rd_may_be_missing()
    {
        var replay = Capture.Play(Regex.Replace(Clean, @"\$var wire 1 r RD \$end|[01]r\n", ""));
        Assert.Equal((Ram, 0, 0), (replay.Summary.Ram, replay.ReadBits, replay.Warnings.Count));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Changes_at_one_time_act_together_in_whatever_order_they_are_listed(bool reversed)
    {
        var capture = new Capture().Set("0w");
        string[] steps = ["0c 1w", "0w 0d", "1w", "0w", "1d 1w", "0w 0d", .. Enumerable.Repeat("1w|0w", 9), "1d 1w 1c"];
        foreach (var step in steps.SelectMany(step => step.Split('|')))
            capture.Set(reversed ? string.Join(' ', step.Split(' ').Reverse()) : step);
        Assert.StartsWith("80", capture.Play().Summary.Ram);
    }

    [Fact]
    public void A_floating_data_line_is_not_taken_for_an_answer()
    {
        var replay = new Capture().Send("[110 000000").Set("zd").Set("0r").Set("1r").Play();
        Assert.Equal((0, 0), (replay.ReadBits, replay.Warnings.Count));
    }

    [Fact]
    public void Another_bus_in_the_dump_is_passed_over() => AssertGood(Capture.Play(
        "$scope module flash $end $var wire 1 1 cs $end $var wire 1 2 sck $end $var wire 1 3 mosi $end $var wire 1 4 rd $end $upscope $end"
        + $" {Capture.Header} 01 02 03 04 {Changes}"));

    [Fact]
    public void Namesakes_are_refused_only_if_they_disagree()
    {
        var header = Capture.Header.Replace("$upscope $end", "$upscope $end $scope module other $end $var wire 1 C CS $end "
            + "$var wire 1 w WR $end $var wire 1 r RD $end $var wire 1 d DATA $end $upscope $end");
        AssertGood(Capture.Play(header + Changes.Replace("0c", "0c 0C").Replace("1c", "1c 1C")));
        Assert.Equal(
            "capture.vcd: both 'top.CS' and 'other.CS' could be CS; choose with --map CS=SIGNAL",
            Refusal.Of(() => Capture.Play(header + "1C " + Changes)));
        AssertGood(Capture.Play(header + "1C " + Changes, "CS=top.CS"));
    }

    [Theory]
    [InlineData(" WR ", " D1 ", "",
        ": there is no signal for WR: name one with --map WR=SIGNAL; the file has 'top.CS', 'top.D1', 'top.RD', 'top.DATA'")]
    [InlineData("top", "top", "RD=D9", ": there is no one-bit signal 'D9' for RD; the file has")]
    [InlineData("top", "top", "RD=op.RD", ": there is no one-bit signal 'op.RD' for RD")]
    [InlineData("top", "top", "RD=a.top.RD", ": there is no one-bit signal 'a.top.RD' for RD")]
    [InlineData("top", "a.top", "RD=TOP.WR", ": WR and RD are both the signal 'a.top.WR'")]
    [InlineData("top", "top", "RD=WR", ": WR and RD are both the signal 'top.WR'")]
    [InlineData("1 ns", "1 furlong", "", ":1: the timescale '1furlong' is not a length of time")]
    [InlineData("wire 1 w", "wire w", "", ":4: a $var needs a type, a width, a code and a name")]
    [InlineData("WR $end", "WR", "", ":5: $var has no $end")]
    [InlineData("$enddefinitions $end", "", "", ":9: expected a declaration or $enddefinitions, not '#0'")]
    [InlineData("#20000\n", "#2\n", "", ":16: time goes backwards at '#2'")]
    [InlineData("#20000\n", "#2e4\n", "", ":16: '#2e4' is not a time")]
    [InlineData("#20000\n", "#99999999999999999999\n", "", ":16: the time '#99999999999999999999' is beyond the limit of 100 years")]
    [InlineData("0c", "0q", "", ":15: no $var declares the code 'q'")]
    [InlineData("0c", "7c", "", ":15: expected a time or a change of value, not '7c'")]
    [InlineData("0c", "b2 c", "", ":15: '2' is not a value of 'top.CS'")]
    [InlineData("0c", "\0", "", ":15: this is not a VCD file: it holds binary data")]
    public void A_faulty_file_gets_its_line_and_cause(string good, string bad, string map, string message) =>
        Assert.StartsWith("capture.vcd" + message, Refusal.Of(() => Capture.Play(Clean.Replace(good, bad), map)));

    [Fact]
    public void Other_files_and_those_past_a_limit_are_refused()
    {
        Assert.Contains("it has no declarations", Refusal.Of(() => Capture.Play("")));
        Assert.Contains("does not start with declarations", Refusal.Of(() => Capture.Play(new Endless("", "0,1,1,0\n"))));
        Assert.Contains("a word is too long", Refusal.Of(() => Capture.Play(new Endless(Clean, "b1"))));
        Assert.Contains("scopes nest deeper", Refusal.Of(() => Capture.Play(new Endless("", "$scope module a $end\n"))));
    }

    [Fact]
    public void A_file_reads_the_same_however_it_was_saved()
    {
        var text = Clean.Replace(" CS ", " Sélect ");
        foreach (var bytes in SavedForms.Of(text)) AssertGood(Capture.Play(new MemoryStream(bytes), "CS=sélect"));
        AssertGood(Capture.Play(Clean.ToUpperInvariant().Replace(' ', '\t')));
        AssertGood(Capture.Play(new MemoryStream(Zipped(Clean))));
    }

    [Fact]
    public async Task Damaged_files_are_read_or_refused()
    {
        var sample = File.ReadAllBytes(Paths.Sample("iz602/hello.vcd"));
        await Mutations.AssertSurvivedBy(Read, sample);
        await Mutations.AssertSurvivedBy(Read, Encoding.UTF8.GetBytes(Capture.Header + "#0 $dumpvars b1 c r1.5 w xr $end #1.5 0c"));
        await Mutations.AssertSurvivedBy(Read, Zipped(Clean), rounds: 50);

        static void Read(byte[] bytes) => Capture.Play(new MemoryStream(bytes), onFrame: frame => frame.ToString());
    }

    [Fact]
    public void Memory_does_not_grow_with_the_changes()
    {
        Allocated(10);
        Assert.InRange(Allocated(1000), 0, Allocated(10) + 100_000);

        static long Allocated(int repeats)
        {
            var capture = new Capture();
            for (var repeat = 0; repeat < repeats; repeat++) capture.Send("[101 000011 1110 0011] [110 000011 HHHL]").Commands(0x29);
            var bytes = Encoding.UTF8.GetBytes(capture.ToString());
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(3 * repeats, Capture.Play(new MemoryStream(bytes)).Frames);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void Repeated_warnings_are_only_counted()
    {
        var warning = Assert.Single(new Capture().Commands([.. Enumerable.Repeat(0xFF, 500)]).Play().Warnings);
        Assert.Equal((500, 87, "370 us"), (warning.Count, warning.Line, Femtoseconds.Format(warning.Time)));
    }

    [Fact]
    public void Work_grows_no_faster_than_the_declarations() => Growth.AssertLinear(
        size => string.Concat(Enumerable.Range(0, size).Select(i => $"$scope module m{i} $end $var wire 1 q{i} cs $end $upscope $end\n"))
            + Clean,
        vcd => Capture.Play(vcd), size: 500);

    private static void AssertGood(Iz602Replay replay)
    {
        Assert.Empty(replay.Warnings);
        Assert.Equal((Ram, 4), (replay.Summary.Ram, replay.ReadBits));
    }

    private static byte[] Zipped(string text)
    {
        var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest)) zip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }

    /// <summary>A file that never ends.</summary>
    private sealed class Endless(string start, string repeated) : MemoryStream
    {
        private int _at;

        public override int Read(byte[] buffer, int offset, int count)
        {
            for (var index = 0; index < count; index++, _at++)
                buffer[offset + index] = (byte)(_at < start.Length ? start[_at] : repeated[(_at - start.Length) % repeated.Length]);
            return count;
        }
    }
}
