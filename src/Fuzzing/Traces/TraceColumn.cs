using System.Globalization;
using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Traces;

/// <summary>A column of a trace, with how to read it off a simulation that stands before an instruction.</summary>
internal sealed record TraceColumn(string Name, int HexDigits, Func<Simulation, long> Read)
{
    /// <summary>The one column that is decimal.</summary>
    public const string Clock = "clk";

    /// <summary>Every column that a chip has: the time, the PC, the word there, and its other registers.</summary>
    public static TraceColumn[] Of(Chip chip)
    {
        TraceColumn[] registers = [.. chip.Registers.Select(Of)];
        return
        [
            new(Clock, 0, simulation => (long)simulation.Now.DivRem(chip.TicksPerSecond / Chip.ClocksPerSecond).Quotient),
            registers[0],
            new("op", chip.Dialect.Shape.WordBytes * 2,
                simulation => chip.CodeWords.ElementAtOrDefault((int)simulation.State[chip.Lifter.Pc])),
            .. registers[1..],
        ];
    }

    public TraceColumn WithoutLowBits(int bits) => bits == 0 ? this : this with { Read = simulation => Read(simulation) >> bits };

    public string Format(long value) => value.ToString(Name == Clock ? "D" : $"X{HexDigits}", CultureInfo.InvariantCulture);

    private static TraceColumn Of(Register register)
    {
        var largest = register.Value.Lift(new IrBuilder()).Known.High;
        return new(register.Name, $"{largest:X}".Length, simulation => register.Value.Evaluate(simulation.State));
    }
}
