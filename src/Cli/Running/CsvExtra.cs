using System.CommandLine;
using Recompiler.Conditions;
using Recompiler.Files;
using Recompiler.Running;

namespace Recompiler.Cli.Running;

/// <summary>Samples the LCD text and chosen values along the way.</summary>
internal sealed class CsvExtra : RunExtra
{
    private readonly Option<string> _csv = Flags.Output("--csv", "FILE", "Write a row of time, LCD text and chosen cells at each sample"),
        _every = Flags.Text("--every", "DURATION", "The time between samples"),
        _first = Flags.Text("--first", "DURATION", "The time of the first sample; one --every by default");

    private readonly Option<string[]> _cells = Flags.List("--cell", "EXPRESSION", "A column of the samples, such as 'ram[0x10]' or 'pc'");

    public override IEnumerable<Option> Options => [_every, _csv, _first, _cells];

    /// <summary>Quoted, and with an apostrophe before anything that a spreadsheet would take for a formula.</summary>
    public static string Text(string text) => $"\"{(text is ['=' or '+' or '-' or '@', ..] ? "'" : "")}{text.Replace("\"", "\"\"")}\"";

    public override void Around(ParseResult args, RunJob job, Action run)
    {
        var (path, cells) = (args.GetOutputPath(_csv), args.GetValue(_cells) ?? []);
        Duration? every = args.GetDuration(_every), first = args.GetDuration(_first);
        if (path is null && every is null && first is null && cells.Length == 0) run();
        else if (path is null || every is not { } interval)
            throw new InputException("to take samples, give both --every DURATION and --csv FILE");
        else if (job.Machine.TickAt(interval * 2) < 2) throw new InputException(_every.Name, "the time between samples is too short");
        else Sample(job, path, first ?? interval, interval, cells, run);
    }

    private void Sample(RunJob job, string path, Duration first, Duration every, string[] cells, Action run)
    {
        var machine = job.Machine;
        var columns = Array.ConvertAll(cells, cell => InputException.At(_cells.Name, () => Condition.Parse(cell, machine.Firmware)));
        AtomicFile.Write(path, stream =>
        {
            using var csv = new StreamWriter(stream, bufferSize: 1 << 16) { NewLine = "\n" };
            csv.Write(machine.Firmware.Display is null ? "time,clocks" : "time,clocks,text");
            foreach (var column in columns) csv.Write($",{Text(TextFile.Printable(column.Text))}");
            csv.WriteLine();
            job.Plan = job.Plan with { Sampling = new Sampling(first, every, time => WriteRow(csv, machine, time, columns)) };
            run();
        });
    }

    private static void WriteRow(StreamWriter csv, Machine machine, Duration time, Condition[] columns)
    {
        csv.Write($"{time},{machine.Time.Clocks}");
        if (machine.Text is { } text) csv.Write($",{Text(text)}");
        foreach (var column in columns)
            csv.Write(FormattableString.Invariant($",{column.Evaluate(machine.Simulation.State, machine.Simulation.Faults)}"));
        csv.WriteLine();
    }
}
