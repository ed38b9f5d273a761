using System.Text;
using Recompiler.Files;
using Recompiler.Frontend.Assembly;
using Recompiler.Fuzzing.Campaigns;
using Recompiler.Fuzzing.Coverage;

namespace Recompiler.Fuzzing.Reports;

/// <summary>What the queue covers, as LCOV, a listing and the dark segments. An image's source is its disassembly.</summary>
internal sealed class CoverageReport
{
    private const string DisassemblyName = "disassembly.asm";

    private readonly Target _target;
    private readonly CoverageMap _map;
    private readonly ILookup<int, Branch> _branches;
    private readonly RunCounter _runs;
    private readonly string _folder;
    private readonly Line[] _lines;

    public CoverageReport(Target target, Corpus corpus, string folder)
    {
        (_target, _map, _folder) = (target, corpus.Map, folder);
        _branches = target.Probes.Branches.ToLookup(branch => branch.Pc);
        _runs = new RunCounter(target);
        foreach (var entry in corpus.Entries) _runs.Count(entry);
        _lines = target.Firmware.Program is { } program ? [.. SourceLines(program)] : [.. DisassembledLines()];
        int[] addresses = [.. _lines.SelectMany(line => line.Addresses)];
        Instructions = (addresses.Count(address => Runs(address) > 0), addresses.Length);
        DarkSegments = [.. target.Chip.Segments.Where((_, index) => !_map.HasSeen(Probes.FirstSegment + index))
            .Select(segment => segment.Name)];
    }

    public (int Run, int All) Instructions { get; }
    public string[] DarkSegments { get; }

    public void Write()
    {
        if (_target.Firmware.Program is null)
            AtomicFile.Write(Path.Join(_folder, DisassemblyName), string.Concat(_lines.Select(line => $"{line.Text}\n")));
        AtomicFile.Write(Path.Join(_folder, "lcov.info"), Lcov());
        AtomicFile.Write(Path.Join(_folder, "listing.txt"), Listing());
        AtomicFile.Write(Path.Join(_folder, "segments.txt"), Segments());
    }

    private int Runs(int address) => _runs[address];

    private int Runs(Line line) => line.Addresses.Max(Runs);

    private IEnumerable<Branch> BranchesOf(Line line) =>
        line.Addresses.SelectMany(address => _branches[address]).Where(branch => _map.WaysTaken(branch) > 0);

    private static IEnumerable<Line> SourceLines(AssembledProgram program)
    {
        var addresses = program.Instructions.ToLookup(word => word.Location.Outermost, word => word.Address);
        return program.Lines.GroupBy(line => line.File).SelectMany(file => file.OrderBy(line => line.Line))
            .Select(line => new Line(File.Exists(line.File) ? Path.GetFullPath(line.File) : line.File,
                line.Line, line.Text, [.. addresses[line]]));
    }

    private IEnumerable<Line> DisassembledLines()
    {
        var (dialect, image) = (_target.Chip.Dialect, _target.Chip.Image);
        var (file, number) = (Path.GetFullPath(Path.Join(_folder, DisassemblyName)), 0);
        HashSet<int> operands = [];
        for (var address = 0; address < image.Words.Length; address++)
        {
            var isBlank = !image.Programmed[address] || image.Words[address] == dialect.Shape.BlankWord;
            if (Runs(address) == 0 && (isBlank || operands.Contains(address) || !dialect.HoldsCode(address))) continue;
            var (text, words) = Disassembler.Line(dialect, image.Words, address);
            for (var (operand, left) = (address, words - 1); left > 0; left--) operands.Add(operand = dialect.Next(operand));
            yield return new(file, ++number, $"        {text,-24}; {dialect.Shape.FormatAddress(address)}", [address]);
        }
    }

    private string Lcov()
    {
        List<string> rows = ["TN:"];
        foreach (var file in _lines.Where(line => line.Addresses.Length > 0).GroupBy(line => line.File))
        {
            var ways = file.SelectMany(line => BranchesOf(line).SelectMany((branch, block) =>
                Enumerable.Range(0, 2).Select(way => (line.Number, block, way, Taken: _map.HasSeen(branch.Index + way) ? 1 : 0))))
                .ToArray();
            rows.Add($"SF:{TextFile.Printable(file.Key)}");
            rows.AddRange(ways.Select(way => $"BRDA:{way.Number},{way.block},{way.way},{way.Taken}"));
            rows.AddRange([$"BRF:{ways.Length}", $"BRH:{ways.Sum(way => way.Taken)}"]);
            rows.AddRange(file.Select(line => $"DA:{line.Number},{Runs(line)}"));
            rows.AddRange([$"LF:{file.Count()}", $"LH:{file.Count(line => Runs(line) > 0)}", "end_of_record"]);
        }
        return string.Join('\n', rows) + "\n";
    }

    private string Listing()
    {
        var text = new StringBuilder($"{Instructions.Run} of {Instructions.All} instructions ran.\n")
            .Append("A number counts inputs. ##### never ran; ## part of the line never ran; * a branch went only one way.\n");
        foreach (var file in _lines.GroupBy(line => line.File))
        {
            text.Append("\nFile ").Append(TextFile.Printable(file.Key)).Append('\n');
            foreach (var line in file)
            {
                var address = line.Addresses is [var first, ..] ? _target.Chip.Dialect.Shape.FormatAddress(first) : "";
                var row = $"{Mark(line),8} {line.Number,5}  {address,-5} {TextFile.Printable(line.Text.Replace("\t", "    "))}";
                text.Append(row.TrimEnd()).Append('\n');
            }
        }
        return text.ToString();
    }

    private string Mark(Line line) => line.Addresses.Length == 0 ? ""
        : Runs(line) == 0 ? "#####"
        : line.Addresses.Any(address => Runs(address) == 0) ? $"## {Runs(line)}"
        : BranchesOf(line).Any(branch => _map.WaysTaken(branch) == 1) ? $"* {Runs(line)}"
        : $"{Runs(line)}";

    private string Segments()
    {
        var shown = (_target.Firmware.Display?.Rows ?? []).SelectMany(row => row).SelectMany(cell => cell.Segments)
            .Select(segment => segment?.Name).ToHashSet();
        return $"{DarkSegments.Length} of {_target.Chip.Segments.Count} segments never lit.\n"
            + string.Concat(DarkSegments.Select(name => $"{name}{(shown.Contains(name) ? "  on the device's display" : "")}\n"));
    }

    private sealed record Line(string File, int Number, string Text, int[] Addresses);
}
