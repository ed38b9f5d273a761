using System.CommandLine;
using Recompiler.Cli.Recording;
using Recompiler.Cli.Running;
using Recompiler.Conditions;
using Recompiler.Running;
using Recompiler.Scripts;

namespace Recompiler.Cli.Commands;

internal sealed class RunCommand : Command
{
    private readonly Terminal _terminal;
    private readonly FirmwareFlags _firmware = new(optional: true);
    private readonly Option<bool> _strict = Flags.Switch("--strict", "Stop at the first fault, with exit status 1"), _json = Flags.Json();
    private readonly Option<string> _engine = Flags.Engine(),
        _for = Flags.Text("--for", "DURATION", "How long to run: 250ms, 90s, 1h30m, 100y, 4096clk"),
        _instructions = Flags.Text("--instructions", "N", "How many instructions to run"),
        _until = Flags.Text("--until", "CONDITION", "Stop once this holds, such as 'buzzer' or 'ram[0x10] == 3'; --for is the deadline"),
        _script = Flags.Text("--script", "FILE", "Buttons to press and things to expect"),
        _load = Flags.Load();

    // Whatever else a run can write is a line here. The first is the outermost: it starts first and finishes last.
    private readonly RunExtra[] _extras =
    [
        new PictureExtra(),
        new SnapshotExtra(),
        new CsvExtra(),
        new RecordingExtra(),
    ];

    public RunCommand(Terminal terminal) : base("run", "Run firmware and show the state that it reaches")
    {
        _terminal = terminal;
        _firmware.AddTo(this);
        foreach (var flag in (Option[])[_for, _instructions, _until, _engine, _script, _load, _strict, _json])
            Options.Add(flag);
        foreach (var extra in _extras)
            foreach (var flag in extra.Options) Options.Add(flag);
        SetAction(Execute);
    }

    private int Execute(ParseResult args)
    {
        var plan = new RunPlan
        {
            For = args.GetDuration(_for),
            Instructions = args.GetNumber(_instructions),
            Strict = args.GetValue(_strict),
            Cancellation = _terminal.Interruption,
        };
        if (plan is { For: not null, Instructions: not null }) throw new InputException("give --for or --instructions, not both");
        var engine = args.GetEngine(_engine);
        var script = args.GetValue(_script) is { } path ? Script.Read(path) : null;
        var firmware = _firmware.Load(args, _terminal, script);
        plan = plan with { Until = args.Read(_until, text => Condition.Parse(text, firmware)) };
        if (plan is { For: null, Instructions: null, Until: null } && script is null) plan = plan with { For = Duration.FromSeconds(1) };

        var job = new RunJob(new Machine(firmware, engine), plan, script, _terminal);
        if (args.GetValue(_load) is { } snapshot) job.Machine.Restore(snapshot);
        Perform(args, job, 0);

        if (args.GetValue(_json)) JsonReport.Write(_terminal.Out, job);
        else StateReport.Write(_terminal, job);
        _terminal.Out.Flush();
        return job.Conclude();
    }

    private void Perform(ParseResult args, RunJob job, int extra)
    {
        if (extra == _extras.Length) job.Run();
        else _extras[extra].Around(args, job, () => Perform(args, job, extra + 1));
    }
}
