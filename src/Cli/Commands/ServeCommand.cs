using System.CommandLine;
using Recompiler.Cli.Serve;

namespace Recompiler.Cli.Commands;

internal sealed class ServeCommand : Command
{
    private readonly Terminal _terminal;
    private readonly FirmwareFlags _firmware = new(optional: false);
    private readonly Option<bool> _paused = Flags.Switch("--paused", "Wait at the start, and do not run until told to");
    private readonly Option<string> _engine = Flags.Engine(), _speaker = Flags.Speaker(),
        _port = Flags.Text("--port", "N", $"The port on 127.0.0.1; {Server.UsualPort} by default if that is free, and 0 takes any that is"),
        _load = Flags.Load();

    public ServeCommand(Terminal terminal) : base("serve", "Show the device in a browser, with its buttons, a timeline and a debugger")
    {
        _terminal = terminal;
        _firmware.AddTo(this);
        foreach (var flag in (Option[])[_port, _engine, _load, _paused, _speaker]) Options.Add(flag);
        SetAction(Execute);
    }

    private int Execute(ParseResult args)
    {
        var (port, firmware) = ((int?)args.GetNumber(_port, 0, ushort.MaxValue), _firmware.Load(args, _terminal));
        var machine = new Machine(firmware, args.GetEngine(_engine));
        if (args.GetValue(_load) is { } snapshot) machine.Restore(snapshot);
        using var bench = new Bench(machine, _firmware.Header(args), args.GetSpeaker(_speaker, firmware), args.GetValue(_paused));
        bench.View.Warnings.ForEach(_terminal.Warn);
        Server.Run(bench, port, address =>
        {
            _terminal.Out.WriteLine($"Serving on {address} (Ctrl+C ends it)");
            _terminal.Out.Flush();
        }, _terminal.Interruption);
        return ExitStatus.Done;
    }
}
