using Recompiler.Backend;
using Recompiler.Frontend;
using Recompiler.Frontend.Em78;
using Recompiler.Interpreter;
using Recompiler.Interpreter.Em78;
using Recompiler.IR;
using static Recompiler.Frontend.Em78.Em78Cells;

namespace Recompiler.Chips.Em78;

/// <summary>An EM78 from outside: its pins, registers and RAM.</summary>
internal abstract class Em78Chip : Chip
{
    private readonly Em78Model _model;

    protected Em78Chip(Em78Model model, Image image, ChipOptions options) : base(model, image, options)
    {
        _model = model;
        Profile = model.ProfileFor(options);
        Rom = image.ToRom(Profile.RomWords, Em78Instructions.Blank);
        Program = new Em78Program(Rom, Profile);
    }

    public static FaultKind WatchdogReset { get; } = FaultKind.Named("watchdog-reset");

    public abstract override Em78Lifter Lifter { get; }
    public override long TicksPerSecond => ClocksPerSecond * Profile.CrystalTicks;
    public override long ShortestInstruction => Profile.FastCycle;
    public override IReadOnlyList<InputPin> Inputs => field ??= [.. _model.Pins.Select(Input), ResetPin()];
    public override IReadOnlyList<OutputPin> Outputs => field ??= [.. _model.Pins.Where(CanDrive).Select(Output)];
    public override Observation Sounding { get; } = new(_ => 0);
    public override OutputPin? Speaker => null;
    public override Observation Mode { get; } = Observation.Of(Em78Cells.Mode);
    public override IEnumerable<FaultKind> FaultKinds => [.. base.FaultKinds, WatchdogReset];
    public override int RamLength => Em78Profile.Addresses + 3 * Profile.BankSize;

    public override IReadOnlyList<Register> Registers => field ??=
    [
        new("pc", Pc), new("a", A), new("c", C), new("dc", Dc), new("z", Z), new("p", P), new("t", T), new("sp", Sp), new("tcc", Tcc),
        new("cont", new Observation(Em78InstructionLifter.ReadCont)),
        .. Lifter.SpecialRegisters.Select(address => new Register($"r{address:x}", new Observation(ir => Peek(ir, address)))),
        .. ControlRegisters,
    ];

    protected Em78Profile Profile { get; }
    protected ushort[] Rom { get; }
    protected Em78Program Program { get; }
    protected abstract IEnumerable<Register> ControlRegisters { get; }

    public override Cell? RamCell(int address) =>
        Profile.IsRam(address) || address >= Em78Profile.Addresses ? Ram[address - Em78Profile.FirstRam] : null;

    public override Observation? RegisterAt(int address) =>
        address == 2 ? new(ir => ir.Get(Pc) & 0xFF) : Registers.FirstOrDefault(register => register.Name == $"r{address:x}")?.Value;

    public override ChipInterpreter CreateInterpreter(StateBlock state, FaultLog faults) =>
        new Interpreter<Em78Core>(new Em78Core(CreateReference(state, faults)), state);

    public override long CycleTicks(StateBlock before, StateBlock after) =>
        after[Em78Cells.Clock] == Em78State.Fast ? Profile.FastCycle : Profile.GreenCycle;

    public override void PowerOn(StateBlock state)
    {
        if (Options.Number(ChipOption.RamSeed) is > 0 and var seed)
        {
            var random = new Random(~(int)seed);
            foreach (var cell in Undefined) state[cell] = random.Next();
        }
        Evaluator.Run(new FlatCode(IrBuilder.Build(Lifter.ResetRegisters)), state, null, out _);
        state[T] = state[P] = 1;
        foreach (var pin in _model.Pins.Where(pin => !IsActiveHigh(pin))) state[Pins[pin.Port]] |= 1L << pin.Bit;
    }

    public override void Scramble(StateBlock state, Random random)
    {
        base.Scramble(state, random);
        var code = Math.Min(Image.Words.Length, Em78RandomProgram.ReachedWords);
        foreach (var cell in Stack.Cells.Append(Pc)) state[cell] = random.Next(code);
        state[Sp] = random.Next(Profile.StackLevels);
        state[Depth] = random.Next(Profile.StackLevels + 1);
        state[Watchdog] = random.NextInt64(Profile.WatchdogTicks);
        state[Ps] = state[Request] = state[InReset] = state[TccWritten] = 0;
        if (random.Next(4) > 0) state[Em78Cells.Mode] = Em78State.Running;
    }

    /// <summary>The registers that power-on leaves undefined.</summary>
    protected virtual IEnumerable<Cell> Undefined => [A, Selected, Bank];

    protected abstract Em78Reference CreateReference(StateBlock state, FaultLog faults);

    /// <summary>The level that the outside puts on a pin.</summary>
    protected virtual Value OutsideLevel(IrBuilder ir, Em78Pin pin) => ir.Get(Pins[pin.Port]).Bit(pin.Bit);

    /// <summary>Whether a 1 in the latch lets go of the pin.</summary>
    protected abstract Value IsOpenDrain(IrBuilder ir, Em78Pin pin);

    protected virtual bool CanDrive(Em78Pin pin) => true;

    /// <summary>Follows the outside's driving of a pin. The edges are those of a pin that is an input.</summary>
    protected abstract void PinDriven(IrBuilder ir, Em78Pin pin, Value rose, Value fell);

    // The peripherals are up to date here, but the budget may be stale.
    private Value Peek(IrBuilder ir, int address) => address == 1 ? ir.Get(Tcc) : Lifter.Peek(ir, address);

    private bool IsActiveHigh(Em78Pin pin) => Options[_model.ActiveHigh].Split(',').Contains(pin.Name);

    private InputPin Input(Em78Pin pin) => new(pin.Name, IsActiveHigh(pin), new(ir => OutsideLevel(ir, pin)), (ir, level) =>
    {
        var edge = (OutsideLevel(ir, pin) ^ level) & ir.Get(Direction[pin.Port]).Bit(pin.Bit);
        ir.Set(Pins[pin.Port], ir.Get(Pins[pin.Port]) & ~(1 << pin.Bit) | level << pin.Bit);
        PinDriven(ir, pin, edge & level, edge & !level);
    });

    private OutputPin Output(Em78Pin pin) => new(pin.Name, new(ir =>
    {
        var latch = ir.Get(Latch[pin.Port]).Bit(pin.Bit);
        return (ir.Get(Direction[pin.Port]).Bit(pin.Bit) | IsOpenDrain(ir, pin) & latch).Pick(OutsideLevel(ir, pin), latch);
    }));

    // Both edges reset: the chip stays stopped after the first, and starts after the second.
    private static InputPin ResetPin() => new("RESET", activeLevel: false, new(ir => !ir.Get(InReset)), (ir, level) =>
    {
        ir.Set(Request, ir.Get(Request) | ir.Get(InReset).Is(level) * Em78State.ResetEdge);
        ir.Set(InReset, !level);
    })
    { IsReset = true };
}

/// <summary>A port pin. Port 5 is 0.</summary>
internal readonly record struct Em78Pin(int Port, int Bit)
{
    public string Name => $"P{Port + Em78State.FirstPort}{Bit}";

    public static IEnumerable<Em78Pin> Range(int port, int firstBit, int count) =>
        Enumerable.Range(firstBit, count).Select(bit => new Em78Pin(port - Em78State.FirstPort, bit));
}
