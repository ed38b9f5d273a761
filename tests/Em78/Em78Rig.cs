using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Frontend.Assembly;
using Recompiler.Scripts;

namespace Recompiler.Tests.Em78;

/// <summary>Runs a short program on the reference core and on the lifter's IR side by side, so that each case pins both.</summary>
internal sealed class Em78Rig
{
    private const string Macros = """
        MOV MACRO r,@k
            MOV A,@k
            MOV r,A
            ENDM
        IOW MACRO r,@k
            MOV A,@k
            IOW r
            ENDM
        CONTW MACRO @k
            MOV A,@k
            CONTW
            ENDM

        """;

    private readonly Simulation _reference, _lifted;

    /// <summary>The source has semicolons between its lines, and may load a register with a literal in one of them.</summary>
    private Em78Rig(string name, string source, string[] options)
    {
        var model = Catalogue.Find(name);
        var parsed = ChipOptions.Parse(model, options.Select(Script.ParseOption));
        Chip = model.Create(Assembler.AssembleText(model.DialectFor(parsed), Macros + source.Replace(';', '\n')).Image, parsed);
        _reference = new Simulation(Chip, Engine.Interpreter);
        _lifted = new Simulation(Chip, Engine.Interpreter, new() { Lifter = Chip.Lifter });
    }

    public Chip Chip { get; }
    public long Ticks => (long)_reference.Now;
    public long Instructions => _reference.Instructions;
    public ChipMode Mode => (ChipMode)Chip.Mode.Evaluate(_reference.State);
    public string[] Faults => [.. _reference.Faults.Raised.Select(fault => $"{fault.Kind}@{fault.Pc}")];
    public string[] Lit => [.. Chip.Segments.Where(segment => segment.IsVisible(_reference.State)).Select(segment => segment.Name)];

    /// <summary>Ticks in a period of the 32,768 Hz crystal.</summary>
    public long Period => Chip.TicksPerSecond / Chip.ClocksPerSecond;

    public static Em78Rig P862A(string source, params string[] options) => new("em78p862a", source, options);

    public static Em78Rig P153(string source, params string[] options) => new("em78p153", source, options);

    public long Register(string name) => Chip.Registers.Single(register => register.Name == name).Value.Evaluate(_reference.State);

    public long Ram(int address) => _reference.State[Chip.RamCell(address)];

    public long Output(string pin) => Chip.Outputs.Single(output => output.Name == pin).Level.Evaluate(_reference.State);

    public Em78Rig Step(long instructions) =>
        Both(simulation => simulation.RunInstructions(instructions, simulation.Now + Period * 100_000));

    /// <summary>Runs the whole program once, where it has no jumps.</summary>
    public Em78Rig Through() => Step(Chip.Image.Programmed.Count(programmed => programmed));

    public Em78Rig RunTo(long tick) => Both(simulation => simulation.Run(tick));

    /// <summary>Runs on for some periods of the crystal.</summary>
    public Em78Rig Wait(long periods) => RunTo(Ticks + periods * Period);

    /// <summary>Drives a pin, and runs on for some periods of the crystal.</summary>
    public Em78Rig Drive(string pin, int level, long periods = 40) =>
        Both(simulation => simulation.Inputs.Add(new(simulation.Now, Chip.Inputs.Single(input => input.Name == pin), level != 0)))
            .Wait(periods);

    /// <summary>Checks values written as <c>a=0F c=1 [10]=FF</c>: registers and RAM, in hexadecimal.</summary>
    public Em78Rig Expect(string values)
    {
        var names = values.Split(' ').Select(pair => pair.Split('=')).ToArray();
        Assert.Equal(
            string.Join(' ', names.Select(pair => $"{pair[0]}={Convert.ToInt64(pair[1], 16):X}")),
            string.Join(' ', names.Select(pair => $"{pair[0]}={ValueOf(pair[0]):X}")));
        return this;
    }

    private long ValueOf(string name) => name[0] == '[' ? Ram(Convert.ToInt32(name[1..^1], 16)) : Register(name);

    private Em78Rig Both(Action<Simulation> action)
    {
        action(_reference);
        action(_lifted);
        Assert.Empty(StateDiff.Between(_reference, _lifted));
        return this;
    }
}
