using System.Text;
using Recompiler.Chips;
using Recompiler.Devices.Mame;
using Recompiler.Files;
using Recompiler.Fuzzing.Differential;
using Recompiler.Fuzzing.Traces;

namespace Recompiler.Fuzzing.Mame;

/// <summary>Puts a scenario's program into one of MAME's machines, in a temporary ROM set, and has trace.lua record it.</summary>
internal sealed class MameRecorder(MameProgram mame, MameMachine machine, CancellationToken interruption)
{
    private const string BlankArtwork =
        """<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"><rect width="2" height="2"/></svg>""";

    private static readonly string[] Headless =
    [
        "-noreadconfig", "-rompath", ".", "-video", "none", "-sound", "none", "-nothrottle", "-skip_gameinfo", "-noplugins",
        "-joystick_contradictory", "-autoboot_script", "job.lua", "-autoboot_delay", "0",
    ];

    private static string Script => field ??= ReadScript();

    public Trace Record(Scenario scenario)
    {
        var folder = Directory.CreateTempSubdirectory("recompiler-mame-");
        try
        {
            WriteSet(folder.CreateSubdirectory(machine.Name).FullName, scenario);
            File.WriteAllText(Path.Combine(folder.FullName, "job.lua"), Job(scenario) + Script);
            var seconds = scenario.End / Chip.ClocksPerSecond + 5;
            var said = mame.Run([machine.Name, .. Headless, "-seconds_to_run", $"{seconds}"], folder.FullName, interruption);

            // MAME's exit status says nothing of a script.
            var path = Path.Combine(folder.FullName, "trace.txt");
            var trace = File.Exists(path) ? InputFile.ReadBytes(path, Limits.TraceBytes) : [];
            if (trace.AsSpan().TrimEnd("\r\n"u8).EndsWith("# complete"u8)) return TraceReader.Parse(trace, "mame");
            throw new InputException($"MAME did not trace {machine.Name}; it last said: {TextFile.Lines(said.Trim()).LastOrDefault()}");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string ReadScript()
    {
        using var reader = new StreamReader(typeof(MameRecorder).Assembly.GetManifestResourceStream("trace.lua")!);
        return reader.ReadToEnd();
    }

    private static string Table(IEnumerable<string> entries) => $"{{ {string.Join(", ", entries)} }}";

    private static string Texts(IEnumerable<string> texts) => Table(texts.Select(text => $"'{text}'"));

    private static string Switch(Chip chip, int pin)
    {
        var port = chip.InputPorts.First(port => port.Pins.Contains(chip.Inputs[pin]));
        return $"':{port.Name.ToUpperInvariant().Replace("ROW", "IN.")}', {1 << port.Pins.ToList().IndexOf(chip.Inputs[pin])}";
    }

    private void WriteSet(string folder, Scenario scenario)
    {
        var size = machine.Files.Where(file => !file.IsArtwork).Sum(file => file.Size);
        var rom = Array.ConvertAll(scenario.Image.ToRom(size), word => (byte)word);
        foreach (var file in machine.Files)
        {
            var content = file.IsArtwork ? Encoding.ASCII.GetBytes(BlankArtwork.PadRight(file.Size))
                : file.Role == MameFile.Program ? rom[..file.Size] : rom[^file.Size..];
            File.WriteAllBytes(Path.Combine(folder, file.Name), content);
        }
    }

    private string Job(Scenario scenario)
    {
        var chip = scenario.CreateChip();

        // The levels of the S pins are no part of the state of MAME's CPU.
        var columns = chip.Registers.Select(register => register.Name).Except(["pc", "s"]);
        var changes = scenario.Inputs.OrderBy(input => input.Tick)
            .Select(input => $"{{ {input.Tick}, {Switch(chip, input.Pin)}, {(input.High ? 1 : 0)} }}");
        var twoBytes = Enumerable.Range(0, 256).Where(opcode => chip.Dialect.Patterns.Decodable.FirstOrDefault(
            pattern => ((uint)opcode << 8 * (pattern.Words - 1) & pattern.Form.Mask) == pattern.Form.Match)?.Words == 2);
        return $$"""
            JOB = {
              chip = '{{machine.Chip}}', machine = '{{machine.Name}}', columns = {{Texts(columns)}}, stop = {{scenario.End}},
              changes = {{Table(changes)}}, two_bytes = {{Table(twoBytes.Select(opcode => $"[{opcode}] = true"))}},
              segments = {{Texts(chip.Segments.Select(segment => segment.Name))}},
            }

            """;
    }
}
