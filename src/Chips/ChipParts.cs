using Recompiler.Backend;
using Recompiler.IR;

namespace Recompiler.Chips;

/// <summary>
/// A pin that the outside drives. <paramref name="drive"/> is IR that takes the new level, with the peripherals up to date and
/// the scheduler next; it does not end its block. Driving a pin to the level it has must change nothing.
/// </summary>
internal sealed class InputPin(string name, bool activeLevel, Observation level, Action<IrBuilder, Value> drive)
{
    private readonly FlatCode?[] _code = new FlatCode?[2];

    public string Name => name;

    /// <summary>The level of a pressed button. The pin rests at the other.</summary>
    public bool ActiveLevel => activeLevel;

    public Observation Level => level;

    /// <summary>Whether the active level resets the chip.</summary>
    public bool IsReset { get; init; }

    public void Lift(IrBuilder ir, Value newLevel) => drive(ir, newLevel);

    public void Drive(StateBlock state, FaultLog faults, bool high)
    {
        var bit = high ? 1 : 0;
        Evaluator.Run(_code[bit] ??= Flatten(bit), state, faults, out _);
    }

    private FlatCode Flatten(int bit) => new(IrBuilder.Build(ir => drive(ir, bit)));
}

/// <summary>Pins whose levels are written as one number, lowest bit first.</summary>
internal sealed record InputPort(string Name, IReadOnlyList<InputPin> Pins)
{
    public InputPort(InputPin pin) : this(pin.Name.ToLowerInvariant(), [pin])
    {
    }
}

/// <summary>A pin that the chip drives; or, with more bits, a converter's output.</summary>
internal sealed record OutputPin(string Name, Observation Level, int Bits = 1);

internal sealed record Register(string Name, Observation Value)
{
    public Register(string name, Cell cell) : this(name, Observation.Of(cell)) => Cell = cell;

    /// <summary>Where the register is one plain cell.</summary>
    public Cell? Cell { get; }
}

/// <summary>The assembler's name for a RAM address; or, with a <paramref name="BankLength"/>, for a place in any bank.</summary>
internal sealed record RamName(string Name, int Address, int BankLength = 0);

/// <summary>A byte-wide register as the CPU reaches it. <paramref name="write"/> is IR like that of an <see cref="InputPin"/>.</summary>
internal sealed class Peripheral(string name, Observation read, Action<IrBuilder, Value> write)
{
    public string Name => name;
    public Observation Read => read;

    public void Write(StateBlock state, FaultLog faults, byte value) =>
        Evaluator.Run(new FlatCode(IrBuilder.Build(ir => write(ir, value))), state, faults, out _);
}

/// <summary>An LCD segment: visible while its bit is 1 and its gate is not 0. Segments share gates where they can.</summary>
internal sealed record Segment(string Name, Cell Cell, int Bit, Observation Gate)
{
    public Value Lift(IrBuilder ir) => ir.Get(Cell).Bit(Bit) & Gate.Lift(ir).IsNot(0);

    public bool IsVisible(StateBlock state) => (state[Cell] >> Bit & 1) != 0 && Gate.Evaluate(state) != 0;
}

/// <summary>A grid of segments. <see cref="At"/> takes the column from the left and the row from the top.</summary>
internal sealed record DotMatrix(int Columns, int Rows, Func<int, int, Segment> At);
