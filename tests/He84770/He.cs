using Recompiler.Scripts;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.He84770;

/// <summary>Machines for the tests. Options are written <c>NAME=VALUE</c>.</summary>
internal static class He
{
    public const string Chip = "he84770";

    /// <summary>Stops the chip, on any table.</summary>
    public const string Sleep = "lda #0C0h | sta r_op1";

    public static string OtherTable { get; } = Paths.Sample("he84770/other.toml");
    public static string OtherIsa { get; } = $"isa={OtherTable}";

    public static Machine WithoutCpu(params string[] options) =>
        new(Firmware.Load(Firmware.None, Chip, options.Select(Script.ParseOption)));

    /// <summary>A bar with a blank on each side ends a line.</summary>
    public static Firmware Assemble(string source, params string[] options) =>
        Firmware.FromSource(source.Replace(" | ", "\n"), Chip, options.Select(Script.ParseOption));

    public static Machine Boot(string code, params string[] options) =>
        new(Assemble($".area test(code,pag0) | {code}", options), Engine.Interpreter);

    /// <summary>Runs code to its end.</summary>
    public static Machine Run(string code, params string[] options)
    {
        var machine = Boot($"{code} | {Sleep}", options);
        machine.Run(Duration.Parse("20ms"));
        Assert.Equal(ChipMode.Halted, machine.Mode);
        return machine;
    }

    public static void Wait(this Machine machine, long clocks) => machine.Run(Duration.FromClocks(clocks));

    public static Machine Write(this Machine machine, params (string Register, int Value)[] writes)
    {
        foreach (var (register, value) in writes) machine.WriteRegister(register, (byte)value);
        return machine;
    }

    public static IEnumerable<string> FaultKinds(this Machine machine) => machine.Faults.Select(fault => fault.Kind);

    /// <summary>The datasheet's lines from one heading up to another.</summary>
    public static string[] Datasheet(string from, string to)
    {
        var lines = File.ReadAllLines(Paths.Shared("datasheets/he84770.txt"));
        return [.. lines[Array.FindLastIndex(lines, line => Reads(line, from))..].TakeWhile(line => !Reads(line, to))];

        static bool Reads(string line, string words) => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)) == words;
    }
}
