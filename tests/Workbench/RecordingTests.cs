using System.Runtime.InteropServices;
using Recompiler.Cli.Recording;
using Recompiler.Fuzzing.Traces;
using Recompiler.Tests.Hooks;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Workbench;

public sealed class RecordingTests : IDisposable
{
    private const int WavHeader = 44;

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Kinds => AnyMachine.Kinds;

    public void Dispose() => _folder.Dispose();

    [Theory, MemberData(nameof(Kinds))]
    public void The_reference_core_follows_a_recorded_trace(string kind) => AnyMachine.Check(2, kind, scenario =>
    {
        var (machine, file) = ((scenario with { StateSeed = 0 }).Machine(), new MemoryStream());
        using (var recorder = new TraceRecorder(machine, file, gzipped: scenario.End % 2 == 0))
        {
            machine.Simulation.Run(scenario.End);
            recorder.Finish();
        }
        var trace = TraceReader.Parse(file.ToArray(), "trace");
        Assert.Equal(machine.Instructions, trace.Instructions);
        return new TraceReplay(machine.Firmware.Chip, trace).CheckEveryStep() is { } report ? [report] : [];
    });

    [Fact]
    public void Recording_changes_no_result()
    {
        var script = _folder.Write("press.script", "firmware watch\npress MODE\nwait 1s");
        Assert.Equal(
            Shell.Run("run", "--script", script, "--json").State,
            Shell.Run("run", "--script", script, "--json", "--trace", _folder["t.gz"], "--vcd", _folder["v"], "--wav", _folder["w"]).State);
        var trace = TraceReader.Read(_folder["t.gz"]);
        Assert.Equal([(0m, "in1", 1L), (3277m, "in1", 0L)], trace.Inputs.Select(input => (input.Clock, input.Port, input.Value)));
        Assert.True(trace.HasEnd);
    }

    [Fact]
    public void The_alarm_of_the_watch_measures_4096_Hz()
    {
        var script = _folder.Write("alarm.script", """
            firmware watch
            press MODE
            wait 100ms
            press SET
            wait 100ms
            press UP
            wait 100ms
            press MODE
            wait until buzzer within 1h
            """);
        Shell.Run("run", "--script", script, "--save", _folder["rings"]).Succeeds();
        Shell.Run("run", "watch", "--load", _folder["rings"], "--for", "1s", "--wav", _folder["alarm.wav"]).Succeeds();
        var (rate, samples) = ReadWav("alarm.wav");
        Assert.Equal(rate, samples.Length);
        Assert.Equal(4096, Enumerable.Range(4000, 200).MaxBy(hertz => Power(samples, (double)hertz / rate)));
        Assert.True(Power(samples, 4096.0 / rate) > 100 * Power(samples, 2048.0 / rate));
    }

    [Fact]
    public void Any_pin_can_be_listened_to_where_the_chip_has_no_buzzer()
    {
        var source = _folder.Write("square.asm", "CLRA\nIOW 6\nloop: COM 6\nMOV A,@166\nMOV 0x10,A\nwait: DJZ 0x10\nJMP wait\nJMP loop");
        string[] run = ["run", source, "--chip", "em78p153", "--for", "10ms", "--wav", _folder["pin.wav"]];
        Assert.Contains("name a pin with --speaker", Shell.Run(run).Refusal);
        Shell.Run([.. run, "--speaker", "p60"]).Succeeds();
        var samples = ReadWav("pin.wav").Samples;

        // 502 cycles of 0.5 us a half-wave.
        Assert.InRange(samples.Zip(samples.Skip(1)).Count(pair => pair.First < 0 != pair.Second < 0), 38, 41);
    }

    [Fact]
    public void A_melody_that_plays_in_sleep_has_the_edges_of_a_run_that_stops_on_every_clock()
    {
        var firmware = Sharp.Bare.Program("sm511", "PRE 0 | SME | CEND | .melody | .byte 0x12, 0, 0x0D, 1");
        Machine hooked = new Machine(firmware).After("100clk"), plain = new Machine(firmware).After("100clk");
        List<long> seen = [], expected = [];
        hooked.Hooks.OnPin("R1", edge => seen.Add(edge.Time.Clocks));
        hooked.After("8000clk");
        while (plain.Time < hooked.Time)
            if (plain.Outputs["R1"] != plain.After("1clk").Outputs["R1"]) expected.Add(plain.Time.Clocks);
        Assert.Equal(ChipMode.Sleeping, hooked.Mode);
        Assert.True(expected.Count > 300);
        Assert.Equal(expected, seen);
    }

    [Fact]
    public void A_converter_is_recorded_with_its_levels()
    {
        var script = _folder.Write(
            "dac.script", "firmware none\nchip he84770\nwrite VOC 2\nwrite PWMC 127\nwait 1s\nwrite PWMC 64\nwait 1s");
        Shell.Run("run", "--script", script, "--wav", _folder["dac.wav"]).Succeeds();
        var (rate, samples) = ReadWav("dac.wav");
        Assert.Equal(-63 / 127.0, (double)samples[rate] / samples[0], precision: 3);
    }

    [Fact]
    public void A_sound_too_long_for_its_format_is_refused_before_the_run() =>
        Assert.Contains("at most 18 hours", Shell.Run("run", "watch", "--for", "1d", "--wav", _folder["day.wav"]).Refusal);

    [Fact]
    public void The_pins_of_the_IZ602_board_replay_to_the_same_display()
    {
        var run = Shell.Run("run", "clock", "--for", "2.1s", "--vcd", _folder["clock.vcd"], "--json").Succeeds();
        var replay = Shell.Run("replay", _folder["clock.vcd"], "--chip", "iz602", "--json", "--strict").Succeeds();
        var shown = run.Json["lcd"]["segments"].AsArray().Select(name => (string)name).Order().ToList();
        Assert.NotEmpty(shown);
        Assert.Equal(shown, replay.Json["segments"].AsArray().Select(name => $"iz602.{name}").Order());
    }

    [SkippableFact]
    public void Sigrok_reads_the_buzzer_from_our_VCD()
    {
        var source = _folder.Write("beep.asm", "MVI R4, 3\nWT");
        Shell.Run("run", source, "--chip", "iz7013", "--for", "10ms", "--vcd", _folder["beep.vcd"]).Succeeds();
        var levels = Installed.Run("sigrok-cli", "-I", "vcd", "-i", _folder["beep.vcd"], "-C", "AL", "-O", "bits:width=100000")
            .Split('\n').Single(line => line.StartsWith("AL:", StringComparison.Ordinal)).Replace(" ", "")[3..];
        Assert.Equal(10_010, levels.Length);
        Assert.Equal(41, levels.AsSpan().Count("01"));
    }

    private (int Rate, short[] Samples) ReadWav(string name)
    {
        var bytes = File.ReadAllBytes(_folder[name]);
        Assert.Equal((bytes.Length - 8, bytes.Length - WavHeader), (BitConverter.ToInt32(bytes, 4), BitConverter.ToInt32(bytes, 40)));
        return (BitConverter.ToInt32(bytes, 24), MemoryMarshal.Cast<byte, short>(bytes.AsSpan(WavHeader)).ToArray());
    }

    // Goertzel's filter, at a frequency in cycles a sample.
    private static double Power(short[] samples, double frequency)
    {
        double gain = 2 * Math.Cos(2 * Math.PI * frequency), last = 0, before = 0;
        foreach (var sample in samples) (last, before) = (sample + gain * last - before, last);
        return last * last + before * before - gain * last * before;
    }
}
