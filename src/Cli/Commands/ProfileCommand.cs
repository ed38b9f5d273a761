using System.CommandLine;
using Recompiler.Cli.Profiling;
using Recompiler.Cli.Running;
using Recompiler.Running;
using Recompiler.Scripts;

namespace Recompiler.Cli.Commands;

internal sealed class ProfileCommand : Command
{
    private const int UsualRoutines = 15, UsualSeconds = 60;

    private readonly Terminal _terminal;
    private readonly FirmwareFlags _firmware = new(optional: true);
    private readonly Option<bool> _json = Flags.Json();
    private readonly Option<string[]> _currents = Flags.List("--current", "NAME=CURRENT", "A load's current, such as awake=12uA");
    private readonly Option<string> _for = Flags.Text("--for", "DURATION", "How long to run; a minute, or the script's length, by default"),
        _script = Flags.Text("--script", "FILE", "Buttons to press on the way"),
        _load = Flags.Load(),
        _cell = Flags.Text("--cell", "CELL", "The battery: a type such as CR2016, or a capacity such as 40mAh; CR2032 by default"),
        _top = Flags.Text("--top", "N", "How many routines to list");

    public ProfileCommand(Terminal terminal) : base("profile", "Show where the awake time goes, and how long a battery would last")
    {
        _terminal = terminal;
        _firmware.AddTo(this);
        foreach (var flag in (Option[])[_for, _script, _load, _cell, _currents, _top, _json]) Options.Add(flag);
        SetAction(Execute);
    }

    private int Execute(ParseResult args)
    {
        var (battery, top) = (args.Read(_cell, Battery.Parse) ?? Battery.Known[0], args.GetNumber(_top, 1, int.MaxValue) ?? UsualRoutines);
        var script = args.GetValue(_script) is { } path ? Script.Read(path) : null;
        var machine = new Machine(_firmware.Load(args, _terminal, script));
        if (args.GetValue(_load) is { } snapshot) machine.Restore(snapshot);
        var chip = machine.Firmware.Chip;
        var loads = InputException.At(
            _currents.Name, () => Battery.WithCurrents([.. chip.Loads, new("sounding", chip.Sounding)], args.GetValue(_currents) ?? []));

        var length = args.GetDuration(_for) ?? (script is null ? Duration.FromSeconds(UsualSeconds) : null);
        var job = new RunJob(machine, new RunPlan { For = length, Cancellation = _terminal.Interruption }, script, _terminal);
        var report = new ProfileReport(machine, loads, battery);
        job.Run();
        if (args.GetValue(_json)) Json.WriteObject(_terminal.Out, report.WriteJson);
        else report.WriteText(_terminal.Out, (int)top);
        _terminal.Out.Flush();
        return job.Conclude();
    }
}
