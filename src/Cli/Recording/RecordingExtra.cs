using System.CommandLine;
using Recompiler.Cli.Running;
using Recompiler.Files;

namespace Recompiler.Cli.Recording;

/// <summary>Listens to a machine from its making, and writes to a stream until it is finished.</summary>
internal interface IRecorder : IDisposable
{
    void Finish();
}

/// <summary>The flags of <c>run</c> that record what happens on the way.</summary>
internal sealed class RecordingExtra : RunExtra
{
    private readonly Option<string> _speaker = Flags.Speaker(),
        _trace = Flags.Output("--trace", "FILE", "Record every instruction, as `diff --against` reads it; gzipped if the name ends in .gz"),
        _vcd = Flags.Output("--vcd", "FILE", "Record the pins, for GTKWave or PulseView"),
        _wav = Flags.Output("--wav", "FILE", "Record the sound");

    public override IEnumerable<Option> Options => [_trace, _vcd, _wav, _speaker];

    public override void Around(ParseResult args, RunJob job, Action run)
    {
        var machine = job.Machine;
        if (args.GetOutputPath(_trace) is { } trace)
        {
            if (machine.Time > Duration.Zero) job.Terminal.Warn("the trace does not start at power-on, so `diff` cannot follow it");
            run = Recording(
                trace, stream => new TraceRecorder(machine, stream, trace.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)), run);
        }
        if (args.GetOutputPath(_vcd) is { } vcd) run = Recording(vcd, stream => new VcdRecorder(machine, stream), run);
        if (args.GetOutputPath(_wav) is { } wav)
        {
            var speaker = args.GetSpeaker(_speaker, machine.Firmware)
                ?? throw new InputException(_wav.Name, $"the {machine.Firmware.ChipName} has no buzzer output; name a pin with --speaker");
            if (job.Plan is { Until: null, For: { } length }) WavRecorder.CheckLength(wav, length.Clocks);
            run = Recording(wav, stream => new WavRecorder(machine, speaker, stream, wav), run);
        }
        else if (args.GetValue(_speaker) is not null)
            throw new InputException(_speaker.Name, "it names the pin for --wav, which is not given");
        run();
    }

    private static Action Recording(string path, Func<Stream, IRecorder> start, Action run) => () => AtomicFile.Write(path, stream =>
    {
        using var recorder = start(stream);
        run();
        recorder.Finish();
    });
}
