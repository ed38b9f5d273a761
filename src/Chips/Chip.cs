using Recompiler.Backend;
using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Chips;

/// <summary>A chip with its ROM and mask options. It holds no state of a run, so any number of machines can share it.</summary>
internal abstract class Chip(ChipModel model, Image image, ChipOptions options)
{
    public const int ClocksPerSecond = 32_768;

    public ChipModel Model => model;
    public Image Image => image;
    public ChipOptions Options => options;
    public Dialect Dialect => field ??= model.DialectFor(options);

    /// <summary>The program by the value of the PC, as the CPU reads it.</summary>
    public virtual ushort[] CodeWords => field ??= image.ToRom(Dialect.Shape.RomWords, Dialect.Shape.BlankWord);

    public abstract Lifter Lifter { get; }

    /// <summary>The chip's unit of time. A multiple of <see cref="ClocksPerSecond"/> in which every cycle of the chip is whole.</summary>
    public virtual long TicksPerSecond => ClocksPerSecond;

    /// <summary>The fewest ticks that an instruction can take.</summary>
    public abstract long ShortestInstruction { get; }

    /// <summary>The largest value of <see cref="InputLead"/>.</summary>
    public virtual long MaxInputLead => 0;

    public abstract IReadOnlyList<InputPin> Inputs { get; }

    /// <summary>The inputs as a trace names them.</summary>
    public virtual IReadOnlyList<InputPort> InputPorts => field ??= [.. Inputs.Select(pin => new InputPort(pin))];

    public abstract IReadOnlyList<OutputPin> Outputs { get; }

    /// <summary>1 while the buzzer is driven, through both halves of its wave.</summary>
    public abstract Observation Sounding { get; }

    /// <summary>The output that drives the buzzer or speaker, if there is one.</summary>
    public abstract OutputPin? Speaker { get; }

    public abstract IReadOnlyList<Segment> Segments { get; }

    /// <summary>Where the segments form a grid of dots.</summary>
    public virtual DotMatrix? Dots => null;

    /// <summary>How dark a lit segment is, in percent, where the chip has a contrast setting.</summary>
    public virtual Observation? Contrast => null;

    /// <summary>As <c>run --json</c> lists them, <c>pc</c> first. They are also the columns of a trace.</summary>
    public abstract IReadOnlyList<Register> Registers { get; }

    /// <summary>The registers that a host can read and write as the CPU would, side effects included.</summary>
    public virtual IReadOnlyList<Peripheral> Peripherals => [];

    /// <summary>0 running, 1 sleeping, 2 halted with the crystal stopped.</summary>
    public abstract Observation Mode { get; }

    /// <summary>The faults that scripts and snapshots may name. A chip that raises others adds them.</summary>
    public virtual IEnumerable<FaultKind> FaultKinds =>
        [FaultKind.IllegalOpcode, FaultKind.OutsideRom, FaultKind.UnmappedAccess, FaultKind.StackOverflow, FaultKind.StackUnderflow];

    /// <summary>Where source names cells as registers, and not by address.</summary>
    public virtual IEnumerable<RamName> RamNames => [];

    public abstract int RamLength { get; }

    /// <summary>The cell at an address as <c>run --json</c> numbers them; null where there is none, which reads 0.</summary>
    public abstract Cell? RamCell(int address);

    /// <summary>A special register that shows at an address without a <see cref="RamCell"/>. It can be read there, but not set.</summary>
    public virtual Observation? RegisterAt(int address) => null;

    /// <summary>What the chip draws from its battery, the buzzer aside.</summary>
    public virtual IEnumerable<Load> Loads => [new("awake", InMode(0)), new("asleep", InMode(1)), new("halted", InMode(2))];

    /// <summary>Whether each entry of <see cref="StackOf"/> is a whole return address, and not a byte.</summary>
    public virtual bool StackHoldsAddresses => true;

    /// <summary>What is on the stack, the top first.</summary>
    public virtual IEnumerable<long> StackOf(StateBlock state) => Lifter.ReturnAddresses(cell => state[cell]).Select(cell => state[cell]);

    /// <summary>1 while <see cref="Mode"/> has this value.</summary>
    public Observation InMode(int mode) => new(ir => Mode.Lift(ir).Is(mode));

    public abstract ChipInterpreter CreateInterpreter(StateBlock state, FaultLog faults);

    /// <summary>How many ticks into the future the next step sees a change of an input.</summary>
    public virtual long InputLead(StateBlock state) => 0;

    /// <summary>The ticks in each cycle of the instruction that led from one state to the other.</summary>
    public virtual long CycleTicks(StateBlock before, StateBlock after) => ShortestInstruction;

    /// <summary>Sets a block of zeros to the state at power-on.</summary>
    public abstract void PowerOn(StateBlock state);

    /// <summary>Sets a random state that both cores give a meaning. Override it where cells depend on one another.</summary>
    public virtual void Scramble(StateBlock state, Random random)
    {
        foreach (var field in state.Layout.Fields) Fill(state, field, random);
    }

    /// <summary>Sends a scrambled state to an address. Override it where the state must agree with the PC.</summary>
    public virtual void MoveTo(StateBlock state, int pc, Random random) => state[Lifter.Pc] = pc;

    /// <summary>Real RAM starts random.</summary>
    public static void FillMemory(StateBlock state, Random random)
    {
        foreach (var field in state.Layout.Fields)
            if (field.Kind == CellKind.Memory) Fill(state, field, random);
    }

    private static void Fill(StateBlock state, CellArray field, Random random)
    {
        for (var index = 0; index < field.Length; index++)
            state.Store(field.Offset + index * field.ElementSize, field.ElementSize,
                random.NextInt64(Math.Min(field.Max, long.MaxValue - 1) + 1));
    }
}
