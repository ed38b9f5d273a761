using Recompiler.Chips.Iz602;
using Recompiler.Tests.Support;
using Recompiler.Waveforms;

namespace Recompiler.Tests.Iz602;

public class ProtocolTests
{
    [Theory]
    [InlineData("[101 000010 1000]", "001")]
    [InlineData("[101 000000 0001 1100 0111]", "83E")]
    [InlineData("[101 000000 1111 111] [101 000010 0100]", "F02")]
    [InlineData("[101 0000] [10] [101 000001 1010]", "05")]
    [InlineData("101 000000 1111 [101 000001 1000]", "01")]
    [InlineData("[101 000000 1100 0010] [110 000000 HHLL LLHL LLLL]", "34")]
    [InlineData("[101 000000 1100 0010] [110 000000 HH 1111 LL LLHL]", "34")]
    [InlineData("[101 000000 1100 0010] [101 000000 HHLL 1110 LLHL 1010]", "75")]
    [InlineData("[101 000000 1100 0010] [101 000000 HHLL HHLL HH 0110 LLHL]", "64")]
    [InlineData("[101 000000 1100] [101 000000 10 HH 01]", "9")]
    [InlineData("[101 000000 1100] [11 L 0 000 L 000 HHLL] [100 L 000000010]", "3")]
    public void Frames_write_and_read_the_ram(string bits, string ram)
    {
        var replay = new Capture().Send(bits).Play();
        Assert.Equal(ram.PadRight(32, '0'), replay.Summary.Ram);
        Assert.Empty(replay.Warnings);
    }

    [Fact]
    public void An_answer_that_the_capture_contradicts_is_reported()
    {
        var replay = new Capture().Send("[101 000000 1100] [110 000000 HLLH]").Play();
        Assert.Equal((4, 2), (replay.ReadBits, replay.WrongReadBits));
        Assert.Equal(("read-mismatch", "the chip answers 1 where the capture has 0", 2), Only(replay));
    }

    [Fact]
    public void The_chip_drives_data_from_a_read_until_a_write_or_the_end_of_the_frame()
    {
        Assert.Equal(Iz602State.Released, Answer(new Capture().Send("[101 000000")));
        Assert.Equal(0, Answer(new Capture().Send("[101 000000 L")));
        Assert.Equal(Iz602State.Released, Answer(new Capture().Send("[101 000000 L").Set("0w")));
        Assert.Equal(Iz602State.Released, Answer(new Capture().Send("[110 000000 L]")));

        static int Answer(Capture capture) => capture.Play().Driver.State.Answer;
    }

    [Theory]
    [InlineData("[101 011111 1000 0100]", "20000000000000000000000000000001", "address 32 is beyond the RAM, and wraps to 0")]
    [InlineData("[101 100001 1000 0100]", "01200000000000000000000000000000", "address 33 is beyond the RAM, and wraps to 1")]
    [InlineData("[111 101 000000 1111] [101 000000 1000]", "10000000000000000000000000000000",
        "a frame starts with the undefined ID 111, and is ignored")]
    public void What_the_datasheet_leaves_open_gets_a_warning(string bits, string ram, string warning)
    {
        var replay = new Capture().Send(bits).Play();
        Assert.Equal((ram, warning), (replay.Summary.Ram, Only(replay).Message));
    }

    [Fact]
    public void Filling_the_last_cell_is_no_overrun() => Assert.Empty(new Capture().Send("[101 011111 1111 00]").Play().Warnings);

    [Theory]
    [InlineData("", "off off 1/2 2 off rc none 128")]
    [InlineData("01 03 29", "on on 1/3 4 off rc none 128")]
    [InlineData("01 03 00 02 26", "off off 1/2 3 off rc none 128")]
    [InlineData("2B 23 09", "off off 1/3 2 4k rc none 128")]
    [InlineData("7F 09 17", "off off 1/2 2 2k crystal none 128")]
    [InlineData("60 5F 09 1C B8", "off off 1/2 2 4k external none 1")]
    [InlineData("09 08 14 1B 06 A3", "off off 1/2 2 off rc timer 8")]
    [InlineData("06 04", "off off 1/2 2 off rc none 128")]
    [InlineData("06 05", "off off 1/2 2 off rc none 128")]
    [InlineData("06 07 04", "off off 1/2 2 off rc watchdog 128")]
    public void Commands_change_the_settings(string codes, string expected)
    {
        var s = new Capture().Commands([.. Convert.FromHexString(codes.Replace(" ", ""))]).Play().Summary;
        Assert.Equal(expected, $"{s.Sys} {s.Lcd} {s.Bias} {s.Commons} {s.Tone} {s.Clock} {s.IrqSource} {s.TimeBaseHertz}");
    }

    [Fact]
    public void A_command_acts_on_its_ninth_bit()
    {
        Assert.Equal("off", new Capture().Send("[100 00000001]").Play().Summary.Sys);
        Assert.Equal("on", new Capture().Send("[100 00000001 1").Play().Summary.Sys);
    }

    [Fact]
    public void Exactly_the_codes_outside_the_table_get_a_warning()
    {
        (int First, int Last)[] ranges = [(0x0A, 0x0B), (0x10, 0x13), (0x2C, 0x3F), (0xC0, 0xE2), (0xE4, 0xFF)];
        var warnings = new Capture().Commands([.. Enumerable.Range(0, 256)]).Play().Warnings;
        Assert.Equal(
            ranges.SelectMany(range => Enumerable.Range(range.First, range.Last - range.First + 1)).Select(code => $"command 0x{code:X2}"),
            warnings.Select(warning => warning.Message[..12]));
    }

    [Theory]
    [InlineData("0c|0w 0d|1w:3339", "/WR low lasts 3.339 us; at 3 V it needs 3.34 us")]
    [InlineData("0c|0w|1w|0w:1000", "/WR high lasts 1 us; at 3 V it needs 3.34 us")]
    [InlineData("0c|0r|1r:6000", "/RD low lasts 6 us; at 3 V it needs 6.67 us")]
    [InlineData("0c|0w|0d|1w:119", "DATA set-up before /WR rises lasts 119 ns; at 3 V it needs 120 ns")]
    [InlineData("0c|0w|1w|0d:50", "DATA hold after /WR rises lasts 50 ns; at 3 V it needs 120 ns")]
    [InlineData("0c|1c|0c:200", "/CS high between frames lasts 200 ns; at 3 V it needs 250 ns")]
    [InlineData("0c|0w:100", "/CS low before the first clock lasts 100 ns; at 3 V it needs 120 ns")]
    [InlineData("0c|0w|1w|1c:99", "/CS low after the last clock lasts 99 ns; at 3 V it needs 100 ns")]
    [InlineData("0c|0w:120|0d:3220|1w:120|1c:100|1d:20|0c:230", "")]
    [InlineData("0w|1w:1|0w:1|0d:1", "")]
    public void Times_below_the_limits_get_a_warning(string steps, string warning)
    {
        var capture = new Capture().Commands(1);
        capture.Set("1d");
        foreach (var step in steps.Split('|').Select(step => step.Split(':')))
            capture.Set(step[0], step is [_, var after] ? long.Parse(after, null) : 10_000);
        Assert.Equal(warning == "" ? [] : [warning], capture.Play().Warnings.Select(found => found.Message));
    }

    [Fact]
    public void Timing_depends_on_the_supply_and_never_changes_the_result()
    {
        var fast = new Capture().Send("[101 000000 1110]").ToString().Replace("1 ns", "100 ps");
        Assert.Equal(2, Capture.Play(fast).Warnings.Count);
        Assert.StartsWith("/WR high lasts 1 us; at 5.5 V", Only(Capture.Play(fast, options: "iz602-timing=5v")).Message);
        Assert.Empty(Capture.Play(fast, options: "iz602-timing=off").Warnings);
        Assert.StartsWith("70", Capture.Play(fast).Summary.Ram);
    }

    [Fact]
    public void Frames_are_decoded()
    {
        List<string> frames = [];
        var capture = new Capture().Commands(0x01, 0x29, 0xA3)
            .Send("[101 000011 1100 0010 1] [110 000011 HHLL] [101 000100 LLHL 1111] [0110] [1] []");
        Capture.Play(capture.ToString(), onFrame: frame => frames.Add(frame.ToString()));
        Assert.Equal(
        [
            "command SYS EN, BIAS 1/3 COM 4, F8", "write at 3: 34 (1 bit dropped)", "read at 3: 3",
            "read-modify-write at 4: read 4, wrote F", "ignored: ID 011", "aborted (1 bit dropped)",
        ], frames);
    }

    [Fact]
    public void An_endless_frame_comes_in_parts()
    {
        List<Iz602Frame> frames = [];
        Capture.Play(new Capture().Send("[101 000101" + new string('1', 4 * 600)).ToString(), onFrame: frames.Add);
        Assert.Equal([(5, 256, false), (5, 256, true), (5, 88, true)],
            frames.Select(frame => (frame.Address ?? -1, frame.Written.Count, frame.Continued)));
    }

    [SkippableFact]
    public void Waveforms_of_real_drivers_end_in_their_expected_states()
    {
        var files = Directory.GetFiles(Paths.Shared("vectors/iz602"), "*.vcd");
        long readBits = 0;
        foreach (var file in files)
        {
            var replay = Capture.Play(File.OpenRead(file));
            var s = replay.Summary;
            Assert.Equal(
                File.ReadLines(Path.ChangeExtension(file, "expect")),
                [$"ram {s.Ram}", $"sys {s.Sys}", $"lcd {s.Lcd}", $"bias {s.Bias}", $"commons {s.Commons}", $"tone {s.Tone}"]);
            Assert.DoesNotContain(replay.Warnings, warning => warning.Kind is "timing" or "read-mismatch");
            readBits += replay.ReadBits;
        }
        Assert.True(files.Length >= 9 && readBits >= 44, $"{files.Length} waveforms with {readBits} bits read");
    }

    private static (string Kind, string Message, long Count) Only(Iz602Replay replay)
    {
        var warning = Assert.Single(replay.Warnings);
        return (warning.Kind, warning.Message, warning.Count);
    }
}
