using System.Text.RegularExpressions;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Docs;

/// <summary>The samples of docs/library.md, word for word. The comment after each <c>WriteLine</c> is what it must print.</summary>
public sealed partial class LibrarySamples : IDisposable
{
    private StringWriter Console { get; } = new();

    public void Dispose() => Console.Dispose();

    [Fact]
    public void Every_sample_of_the_page_is_here_and_prints_what_it_says()
    {
        Action[] samples = [RunAndLook, PressAndWait, StepThroughSource, GoBackInTime, Hook];
        var blocks = new Page("docs/library.md").Blocks("csharp");
        var source = File.ReadAllText(Path.Combine(Paths.Repository, "tests", "Docs", "LibrarySamples.cs"));
        Assert.Equal(samples.Length, blocks.Count);
        foreach (var (sample, block) in samples.Zip(blocks))
        {
            Assert.Contains($"{sample.Method.Name}() {{ {OnOneLine(block)} }}", OnOneLine(source));
            Console.GetStringBuilder().Clear();
            sample();
            var promised = Printed().Matches(block).Select(match => match.Groups[1].Value);
            Assert.Equal(promised, Console.ToString().TrimEnd().Split(Console.NewLine));
        }
    }

    private static string OnOneLine(string code) => string.Join(' ', code.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex("WriteLine.*// (.*)")]
    private static partial Regex Printed();

    private void RunAndLook()
    {
        var watch = Machine.Load("watch");
        watch.Run(Duration.Parse("1d12h"));
        Console.WriteLine(watch.Text);                      // 2026-01-02 12:00:00 FRI
        Console.WriteLine(watch.Mode);                      // Sleeping
        Console.WriteLine(watch.Segments.Contains("3.7"));  // True
        Console.WriteLine(watch.ReadRam(0x12));             // 12
        Console.WriteLine(watch.Faults.Count);              // 0
    }

    private void PressAndWait()
    {
        var watch = Machine.Load("watch");
        watch.Press("UP", hold: Duration.Parse("100ms"), after: Duration.Parse("2s"));
        var chimed = watch.RunUntil("buzzer", within: Duration.Parse("2h"));
        Console.WriteLine(chimed);                                   // True
        Console.WriteLine(watch.Evaluate("ram[CLOCK * 8 + HOUR]"));  // 1
    }

    private void StepThroughSource()
    {
        var firmware = Firmware.FromSource("""
            loop:   AI   R0, 1
                    JMP  loop
            """, "iz7013", [new("clocks-per-instruction", "2")]);
        var machine = new Machine(firmware, Engine.Interpreter);
        machine.WriteRam(0, 40);
        machine.RunInstructions(3);
        Console.WriteLine(machine.ReadRam(0));       // 42
        Console.WriteLine(machine.Registers["pc"]);  // 1
        Console.WriteLine(machine.Time.Clocks);      // 6
    }

    private void GoBackInTime()
    {
        var watch = Machine.Load("watch");
        watch.Run(Duration.Parse("1h"));
        var snapshot = watch.Snapshot();
        watch.Run(Duration.Parse("5h"));
        watch.Restore(snapshot);
        Console.WriteLine(watch.Text);  // 2026-01-01 01:00:00 THU
    }

    private void Hook()
    {
        var watch = Machine.Load("watch");
        var ticks = 0;
        var tick = (int)watch.Firmware.Symbols["tick"];
        using (watch.Hooks.OnInstruction(tick..(tick + 1), _ => ticks++)) watch.Run(Duration.Parse("10s"));
        Console.WriteLine(ticks);  // 80

        var writes = new List<MemoryEvent>();
        watch.Hooks.OnWrite(0x11..0x12, writes.Add);
        watch.Run(Duration.Parse("1m"));
        Console.WriteLine(writes[0].Value);                // 1
        Console.WriteLine(writes[0].Time.Clocks / 32768);  // 59
    }
}
