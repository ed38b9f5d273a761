using System.Text;
using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Files;
using Recompiler.Frontend.Assembly;

namespace Recompiler.Fuzzing.Traces;

/// <summary>Puts a divergence from a trace into words, with the instructions that led to it.</summary>
internal sealed class TraceReport(Chip chip, Trace trace, TraceColumn[] columns)
{
    private const int RowsBefore = 8, MostListed = 16;

    public string Differs(int row, Simulation simulation)
    {
        long[] expected = [.. trace.Row(row)], actual = [.. columns.Select(column => column.Read(simulation))];
        var differing = columns.Index().Where(at => expected[at.Index] != actual[at.Index]).ToArray();
        var summary = string.Join("; ", differing.Select(at =>
            $"{at.Item.Name} is {at.Item.Format(expected[at.Index])} in the trace and {at.Item.Format(actual[at.Index])} here"));
        string[] marks = [.. columns.Select((_, index) => expected[index] == actual[index] ? "" : "^")];
        return Heading(row, simulation.Engine, summary) + Table(row, [Cells("trace", expected), Cells("here", actual), ["", .. marks, ""]]);
    }

    public string Missing(int row, Engine engine) =>
        Heading(row, engine, "the chip does not get there: it sleeps, or is held in reset") + Table(row, []);

    /// <summary>How the final RAM and segments differ; null if they do not.</summary>
    public string? OfMemory(Simulation simulation)
    {
        foreach (var row in trace.Ram)
        {
            var cells = row.Cells.Select((value, column) => (Address: row.Row * TraceRamRow.Length + column, Expected: value))
                .Select(cell => (cell.Address, cell.Expected, Actual: ReadRam(simulation, cell.Address)))
                .Where(cell => cell.Actual is not null && cell.Expected != cell.Actual)
                .Select(cell => $"ram[0x{cell.Address:X2}] is {cell.Expected:X} in the trace and {cell.Actual:X} here").ToArray();
            if (cells.Length > 0) return Final(row.Line, string.Join("; ", cells));
        }

        if (trace.Lcd is not { } lcd) return null;
        string[] lit = [.. chip.Segments.Where(segment => segment.IsVisible(simulation.State)).Select(segment => segment.Name)];
        string[] parts = [.. OnlyIn(lcd.Segments, lit, "in the trace"), .. OnlyIn(lit, lcd.Segments, "here")];
        return parts.Length == 0 ? null : Final(lcd.Line, "lcd segments are " + string.Join("; ", parts));

        string Final(int line, string summary) =>
            Heading(line, "in the final state", simulation.Engine, summary) + Table(trace.Instructions, []);
    }

    private static IEnumerable<string> OnlyIn(string[] these, string[] others, string where)
    {
        var only = these.Except(others, StringComparer.OrdinalIgnoreCase).ToArray();
        var more = only.Length > MostListed ? $" and {only.Length - MostListed} more" : "";
        if (only.Length > 0) yield return $"lit only {where}: {TextFile.Printable(string.Join(' ', only.Take(MostListed)))}{more}";
    }

    // A special register that shows in RAM has a column of its own, and emulators differ on what they list at its address.
    private long? ReadRam(Simulation simulation, int address) => address >= chip.RamLength ? 0
        : chip.RamCell(address) is { } cell ? simulation.State[cell]
        : chip.RegisterAt(address) is null ? 0 : null;

    private string Heading(int row, Engine engine, string summary) => Heading(
        trace.Lines[Math.Min(row, trace.Lines.Count - 1)],
        row < trace.Instructions ? $"before instruction {row + 1}" : "in the final state", engine, summary);

    private string Heading(int line, string when, Engine engine, string summary) =>
        $"{TextFile.Printable(trace.Path)}:{line}: divergence {when} ({engine.ToString().ToLowerInvariant()}): {summary}\n";

    private string Table(int row, string[][] last)
    {
        var first = Math.Max(row - RowsBefore, 0);
        string[][] lines =
        [
            ["line", .. trace.Columns, ""],
            .. Enumerable.Range(first, row - first).Select(before => Cells($"{trace.Lines[before]}", [.. trace.Row(before)])),
            .. last,
        ];
        int[] widths = [.. Enumerable.Range(0, columns.Length + 1).Select(index => lines.Max(line => line[index].Length))];
        var text = new StringBuilder();
        foreach (var line in lines)
        {
            var padded = widths.Select((width, index) => line[index].PadLeft(width));
            text.Append('\n').Append($"{string.Join(' ', padded)}  {line[^1]}".TrimEnd());
        }
        return text.ToString();
    }

    private string[] Cells(string label, long[] values)
    {
        var pc = Array.IndexOf(trace.Columns, "pc");
        var instruction =
            pc >= 0 && values[pc] < chip.CodeWords.Length ? Disassembler.Line(chip.Dialect, chip.CodeWords, (int)values[pc]).Text : "";
        return [label, .. columns.Zip(values, (column, value) => column.Format(value)), instruction];
    }
}
