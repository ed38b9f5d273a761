using System.CommandLine;
using Recompiler.Cli.Diff;
using Recompiler.Files;

namespace Recompiler.Cli.Commands;

internal sealed class DiffCommand : Command
{
    private const int UsualSeconds = 10, UsualVectors = 100;

    private readonly Terminal _terminal;
    private readonly FirmwareFlags _firmware = new(optional: true);
    private readonly Option<string>
        _against = Flags.Text("--against", "ENGINE|mame|FILE", "interpreter (the default), jit, warp, mame, a trace, or vectors"),
        _engine = Flags.Text("--engine", "warp|jit|interpreter", "The engine to test; without it, the JIT and warp in turn"),
        _time = Flags.Text("--time", "DURATION", $"Host time to compare for; {UsualSeconds}s if there is no other limit"),
        _programs = Flags.Text("--programs", "N", "Stop after this many programs, or runs of the firmware"),
        _instructions = Flags.Text("--instructions", "N", "Stop once this many instructions have been compared"),
        _seed = Flags.Text("--seed", "N", "The first program's seed, 1 by default; each further one takes the next"),
        _mame = Flags.Text("--mame", "PROGRAM", "The MAME to run, if it is not $MAME or the mame on the path"),
        _writeVectors = Flags.Text("--write-vectors", "FOLDER", "Compare nothing, and write single-instruction test vectors there"),
        _count = Flags.Text("--count", "N", $"Vectors to write for each instruction; {UsualVectors} by default");

    public DiffCommand(Terminal terminal) : base("diff", "Test one core against another, and show the first divergence")
    {
        _terminal = terminal;
        _firmware.AddTo(this);
        Option[] flags = [_against, _engine, _time, _programs, _instructions, _seed, _mame, _writeVectors, _count];
        foreach (var flag in flags) Options.Add(flag);
        SetAction(Execute);
    }

    private static void Refuse(ParseResult args, string because, params Option<string>[] flags)
    {
        if (Array.Find(flags, flag => args.GetValue(flag) is not null) is { } given) throw new InputException($"{given.Name} {because}");
    }

    private int Execute(ParseResult args)
    {
        var against = args.GetValue(_against) ?? Engine.Interpreter.Name();
        var isMame = against.Equals("mame", StringComparison.OrdinalIgnoreCase);
        if (!isMame) Refuse(args, "goes with --against mame", _mame);
        var job = ReadJob(args);
        if (args.GetValue(_writeVectors) is { } folder)
        {
            Refuse(args, $"does not go with {_writeVectors.Name}", _against, _engine, _time, _programs, _instructions);
            return VectorDiff.Write(job, folder, (int?)args.GetNumber(_count, 1, Limits.VectorsAFile) ?? UsualVectors);
        }

        Refuse(args, $"goes with {_writeVectors.Name}", _count);
        if (isMame) return MameDiff.Run(job, args.GetValue(_mame));
        foreach (var reference in Enum.GetValues<Engine>())
            if (against.Equals(reference.Name(), StringComparison.OrdinalIgnoreCase)) return EngineDiff.Run(job, reference);
        if (against.Length > 0 && against.All(char.IsAsciiLetter) && !Path.Exists(against))
            throw new InputException(against, "no such file; --against also takes interpreter, jit, warp and mame");
        return VectorDiff.Names(against) ? VectorDiff.Check(job, against) : TraceDiff.Run(job, against);
    }

    private DiffJob ReadJob(ParseResult args)
    {
        var (options, chip) = (_firmware.Options(args), _firmware.Chip(args));
        var (time, programs, instructions) = (args.GetDuration(_time), args.GetNumber(_programs, 1), args.GetNumber(_instructions, 1));
        var firmware = _firmware.Name(args) is null ? null : _firmware.Load(args, _terminal);
        var model = firmware?.Chip.Model ?? Chips.Catalogue.Find(chip ?? throw new InputException("give --chip CHIP, or name a firmware"));
        return new(_terminal, model, firmware, options)
        {
            Engine = args.GetValue(_engine) is null ? null : args.GetEngine(_engine),
            Seed = args.GetNumber(_seed) ?? 1,
            Seconds = time?.TotalSeconds ?? ((programs ?? instructions) is null ? UsualSeconds : double.PositiveInfinity),
            Programs = programs ?? long.MaxValue,
            Instructions = instructions ?? long.MaxValue,
        };
    }
}
