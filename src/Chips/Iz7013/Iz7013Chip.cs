using Recompiler.Backend;
using Recompiler.Frontend;
using Recompiler.Frontend.Iz7013;
using Recompiler.Interpreter;
using Recompiler.Interpreter.Iz7013;
using Recompiler.IR;
using static Recompiler.Frontend.Iz7013.Iz7013Cells;

namespace Recompiler.Chips.Iz7013;

/// <summary>The IZ7013 from outside: its pins, glass and registers.</summary>
internal sealed class Iz7013Chip : Chip
{
    private readonly Iz7013Mask _mask;
    private readonly Iz7013Program _program;

    public Iz7013Chip(ChipModel model, Image image, ChipOptions options) : base(model, image, options)
    {
        _mask = new Iz7013Mask(options);
        _program = new Iz7013Program(image.ToRom(Iz7013Instructions.AddressSpace));
        Lifter = new Iz7013Lifter(new Table("rom", _program.Rom), _mask);
    }

    public override Lifter Lifter { get; }
    public override long ShortestInstruction => _mask.ClocksPerInstruction;
    public override IReadOnlyList<InputPin> Inputs => field ??= [.. Enumerable.Range(1, 8).Where(_mask.IsInput).Select(Input)];
    public override IReadOnlyList<OutputPin> Outputs => field ??= [.. ListOutputs()];
    public override Observation Sounding { get; } = ControlBit(1);
    public override OutputPin Speaker { get; } = new("AL", new(Alarm));
    public override IReadOnlyList<Segment> Segments => field ??= [.. ListSegments()];
    public override Observation Mode { get; } = Observation.Of(Iz7013Cells.Mode);
    public override int RamLength => R.Length + Ram.Length;

    public override IReadOnlyList<Register> Registers { get; } =
    [
        new("pc", Pc), new("cf", Cf), new("z", Z), new("timer", Iz7013Cells.Timer), new("sp", Sp),
        new("rfb0", Rfb0), new("rfb3", Rfb3), new("rfb4", Rfb4), new("rfb6", Rfb6), new("rfb7", Rfb7),
    ];

    public override IEnumerable<RamName> RamNames =>
    [
        new("BM", 5), new("BH", 6), .. Enumerable.Range(0, 16).Select(address => new RamName($"R{address:X}", address)),
        .. "MH".SelectMany(index => Enumerable.Range(0, R.Length).Select(place => new RamName($"{index}{place}", place, R.Length))),
    ];

    // Table 4 has no figure for a running CPU.
    public override IEnumerable<Load> Loads =>
    [
        new("awake", InMode(Iz7013State.Running)),
        new("asleep", InMode(Iz7013State.Sleeping), 2, "datasheet: stand-by, at most, 5.5 V"),
        new("halted", InMode(Iz7013State.Halted), 1.5, "datasheet: static, at most, 5.5 V"),
    ];

    public override Cell RamCell(int address) => address < R.Length ? R[address] : Ram[address - R.Length];

    public override ChipInterpreter CreateInterpreter(StateBlock state, FaultLog faults) =>
        new Interpreter<Iz7013Core>(new Iz7013Core(state, faults, _program, _mask), state);

    public override void PowerOn(StateBlock state) => (state[R[4]], state[R[7]]) = (0xF1, 0x8C);

    public override void Scramble(StateBlock state, Random random)
    {
        base.Scramble(state, random);
        foreach (var cell in Stack.Cells.Append(Pc)) state[cell] = random.Next(Math.Min(0x100, Image.Words.Length - 1), Image.Words.Length);
        if (random.Next(4) > 0) (state[Iz7013Cells.Mode], state[Rfb6]) = (Iz7013State.Running, 0);
    }

    private static Observation ControlBit(int bit) => new(ir => ir.Get(R[4]).Bit(bit));

    private static Value Alarm(IrBuilder ir) => ir.Get(R[4]).Bit(1) & !(ir.Get(R[4]).Bit(0) & ir.Get(Iz7013Cells.Timer).Bit(2));

    private InputPin Input(int pin)
    {
        var (bit, resting) = (pin - 1, _mask.IsActiveHigh(pin) ? 0 : 1);
        return new InputPin($"IN{pin}", _mask.IsActiveHigh(pin), new(ir => ir.Get(ActivePins).Bit(bit) ^ resting), (ir, level) =>
        {
            Value before = ir.Get(ActivePins), active = level ^ resting;
            ir.Set(ActivePins, before & ~(1 << bit) | active << bit);
            if (pin != 8 || !_mask.Fr3FromIn8) return;
            var counts = (ir.Get(R[7]) & 0x0A).Is(0);
            ir.Set(R[7], ir.Get(R[7]) | (active & !before.Bit(bit) & counts) << 6);
        });
    }

    private IEnumerable<OutputPin> ListOutputs()
    {
        yield return Speaker;
        if (!_mask.IsInput(8)) yield return new("NAL", new(ir => !Alarm(ir)));
        for (var pin = 1; pin <= 4; pin++)
            if (pin <= 2 || !_mask.IsInput(pin + 2)) yield return new($"OUT{pin}", ControlBit(pin + 3));

        // The datasheet gives no waveform for the backlight's pins: these are 1 while its driver is on.
        yield return new("ELEN", ControlBit(2));
        if (!_mask.IsSegment(1)) yield return new("IND", ControlBit(2));
        if (!_mask.IsSegment(2)) yield return new("EL", ControlBit(2));
    }

    // Table 9.
    private IEnumerable<Segment> ListSegments()
    {
        var driven = new Observation(ir => ir.Get(Iz7013Cells.Mode).IsNot(Iz7013State.Halted));
        for (var common = 0; common < _mask.Commons; common++)
        {
            foreach (var pin in Enumerable.Range(1, 34).Where(_mask.IsSegment))
            {
                var (cell, bit) = pin switch
                {
                    <= 2 => (Rfb4, pin * 4 - 1 - common),
                    <= 18 => (Lcd[pin % 2 * 4 + common], (18 - pin) / 2),
                    _ => (Lcd[12 - pin % 2 * 4 + common], (pin - 19) / 2),
                };
                yield return new Segment($"{common + 1}.{pin}", cell, bit, driven);
            }
        }
    }
}
