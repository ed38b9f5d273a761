using System.CommandLine;
using Recompiler.Cli.Fuzz;
using Recompiler.Files;
using Recompiler.Fuzzing;
using Recompiler.Fuzzing.Campaigns;
using Recompiler.Fuzzing.Reports;

namespace Recompiler.Cli.Commands;

internal sealed class FuzzCommand : Command
{
    private readonly Terminal _terminal;
    private readonly FirmwareFlags _firmware = new(optional: false);
    private readonly Option<bool> _json = Flags.Json(),
        _randomRam = Flags.Switch("--random-ram", "Also power on with random RAM, as a real chip does");
    private readonly Option<string>
        _time = Flags.Text("--time", "DURATION", "Host time to fuzz for; without a limit, until Ctrl+C"),
        _executions = Flags.Text("--executions", "N", "Stop after this many inputs; with one job and a seed, that fixes the result"),
        _findings = Flags.Text("--findings", "N", "Stop at this many findings"),
        _seed = Flags.Text("--seed", "N", "1 by default; give each machine of a spread campaign its own"),
        _jobs = Flags.Text("--jobs", "N", "How many cores to use; 1 by default"),
        _out = Flags.Text("--out", "FOLDER", "Where the campaign is kept and resumed from; fuzz-NAME by default"),
        _awake = Flags.Text("--awake", "DURATION", "How long a watch may stay awake with no key held; 2m by default"),
        _horizon = Flags.Text("--horizon", "DURATION", "How long an input may last; 128y by default");
    private readonly Option<string[]>
        _assert = Flags.List("--assert", "CONDITION", "What must hold whenever the watch rests, such as 'ram[HOURS] < 24'"),
        _ignore = Flags.List("--ignore", "KIND,...", "What not to report: a fault's kind, dead-sleep, stays-awake or assertion"),
        _keys = Flags.List("--keys", "NAME,...", "The only buttons and pins to press"),
        _input = Flags.List("--input", "SCRIPT", "A script, or a folder of them, to start from"),
        _merge = Flags.List("--merge", "FOLDER...", "Merge other campaigns into this one, and minimise its queue");

    public FuzzCommand(Terminal terminal) : base("fuzz", "Press keys and wait at random, guided by coverage, to find faults and hangs")
    {
        _terminal = terminal;
        _merge.AllowMultipleArgumentsPerToken = true;
        _firmware.AddTo(this);
        Option[] flags =
        [
            _time, _executions, _findings, _seed, _jobs, _out, _assert, _ignore, _awake, _horizon, _keys, _randomRam, _input, _merge,
            _json,
        ];
        foreach (var flag in flags) Options.Add(flag);
        SetAction(Execute);
    }

    private static string[] Names(string[]? lists) =>
        [.. (lists ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    private int Execute(ParseResult args)
    {
        var ((name, options), merged) = (_firmware.Header(args), args.GetValue(_merge) ?? []);
        var firmware = _firmware.Load(args, _terminal);
        var settings = ReadSettings(args);
        if (merged.Length > 0 && settings is { Time: null, Executions: null, MostFindings: null })
            settings = settings with { Executions = 0 };
        var target = new Target(firmware, settings);
        if (target.Keypad.Warning is { } warning) _terminal.Warn(warning);

        var stem = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(name));
        using var folder = new OutputFolder(args.GetValue(_out) ?? $"fuzz-{stem}");
        using var campaign = new Campaign(target, folder, _terminal.Interruption) { Warn = _terminal.Warn };
        campaign.Resume();
        if (merged.Length > 0) campaign.Merge(merged);
        foreach (var path in args.GetValue(_input) ?? []) campaign.Seed(path);
        var status = StatusDisplay.Show(_terminal, campaign);
        if (Array.Find(status.Findings, finding => finding.IsInTheWay) is { Symptom.Kind: var kind })
            _terminal.Warn($"the {kind} comes right after power-on, and inputs end there; to see past it, mend it or use --ignore {kind}");

        var report = new CoverageReport(target, campaign.Corpus, Path.Join(folder.Root, OutputFolder.Coverage));
        report.Write();
        if (args.GetValue(_json)) Json.WriteObject(_terminal.Out, json => CampaignSummary.WriteJson(json, campaign, status, report));
        else CampaignSummary.WriteText(_terminal.Out, campaign, status, report);
        return status.Findings.Length > 0 ? ExitStatus.Failed
            : _terminal.Interruption.IsCancellationRequested ? ExitStatus.Interrupted
            : ExitStatus.Done;
    }

    private FuzzSettings ReadSettings(ParseResult args)
    {
        var usual = new FuzzSettings(_firmware.Header(args));
        return usual with
        {
            Time = args.GetDuration(_time) is { } time ? TimeSpan.FromSeconds(Math.Min(time.TotalSeconds, int.MaxValue)) : null,
            Executions = args.GetNumber(_executions),
            MostFindings = (int?)args.GetNumber(_findings, 1, int.MaxValue),
            Seed = args.GetNumber(_seed) ?? usual.Seed,
            Jobs = (int?)args.GetNumber(_jobs, 1, Limits.Jobs) ?? usual.Jobs,
            AwakeLimit = args.GetDuration(_awake) ?? usual.AwakeLimit,
            Horizon = args.GetDuration(_horizon) ?? usual.Horizon,
            Assertions = args.GetValue(_assert) ?? [],
            Ignored = Names(args.GetValue(_ignore)),
            Keys = Names(args.GetValue(_keys)),
            RandomRam = args.GetValue(_randomRam),
        };
    }
}
