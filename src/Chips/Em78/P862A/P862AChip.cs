using Recompiler.Backend;
using Recompiler.Frontend;
using Recompiler.Frontend.Em78;
using Recompiler.IR;
using static Recompiler.Chips.Em78.P862ACells;
using static Recompiler.Frontend.Em78.Em78Cells;

namespace Recompiler.Chips.Em78;

/// <summary>The EM78P862A from outside: its interrupt pins and its glass.</summary>
internal sealed class P862AChip(Em78Model model, Image image, ChipOptions options) : Em78Chip(model, image, options)
{
    private const int Commons = 9, Port7 = 2, Port9 = 4;

    public override Em78Lifter Lifter => field ??= new P862ALifter(Rom, Profile);
    public override IReadOnlyList<Segment> Segments => field ??= [.. ListSegments()];
    public override DotMatrix Dots =>
        field ??= new(P862AState.Segments, Commons, (column, row) => Segments[row * P862AState.Segments + column]);

    public override IEnumerable<Load> Loads =>
    [
        new("normal", new(ir => !ir.Get(Em78Cells.Mode) & ir.Get(Clock).Is(Em78State.Fast)), 900,
            "datasheet: typical, 3 V, 3.579 MHz, LCD on"),
        new("green", new(ir => !ir.Get(Em78Cells.Mode) & ir.Get(Clock).IsNot(Em78State.Fast)), 35, "datasheet: typical, 3 V, LCD on"),
        new("idle", InMode(Em78State.Idle), 25, "datasheet: typical, 3 V, LCD on"),
        new("sleep", InMode(Em78State.Sleeping), 1, "datasheet: typical, 3 V"),
    ];

    protected override IEnumerable<Cell> Undefined => [.. base.Undefined, Tcc, .. Latch.Cells];

    protected override IEnumerable<Register> ControlRegisters =>
    [
        .. Direction.Cells.Select((cell, port) => new Register($"ioc{port + Em78State.FirstPort}", cell)),
        new("ioca", IocA), new("iocb", IocB), new("iocd", IocD), new("ioce", IocE), new("iocf", IocF),
        new("counter1", Counter[0]), new("counter2", Counter[1]), new("iocd1", IocD1), new("ioce1", IocE1),
    ];

    public override void Scramble(StateBlock state, Random random)
    {
        base.Scramble(state, random);
        state[Phase] = random.NextInt64(Profile.CrystalTicks);
        state[StatusTop] &= P862AState.StatusTopBits;
    }

    protected override Em78Reference CreateReference(StateBlock state, FaultLog faults) =>
        new P862AReference(state, faults, Program, Profile);

    protected override Value IsOpenDrain(IrBuilder ir, Em78Pin pin) => pin is { Port: Port7, Bit: >= 6 } ? ir.Get(IocE1).Bit(pin.Bit) : 0;

    protected override void PinDriven(IrBuilder ir, Em78Pin pin, Value rose, Value fell)
    {
        if (pin is { Port: Port7, Bit: < 4 })
        {
            var edge = pin.Bit == 0 ? ir.Get(Cont).Bit(7).Pick(fell, rose) : fell;
            ir.Set(Rf, ir.Get(Rf) | ir.Get(IocF) & edge << (pin.Bit == 3 ? 7 : pin.Bit + 1));
        }
        if (pin.Port != Port9) return;
        var wakes = fell & ir.Get(Re).Bit(4 + pin.Bit / 4) & ir.Get(Em78Cells.Mode).IsNot(Em78State.Running);
        ir.Set(Request, ir.Get(Request) | wakes * Em78State.PortWake);
    }

    // The bit that gives a shared pin to the LCD.
    private static (Cell Cell, int Bit)? SwitchOf(int segment) => segment switch
    {
        < 40 => null,
        < 44 => (Direction[0], 0),
        < 52 => (IocA, 6 + (segment - 44) / 4),
        _ => (IocE, 6 + (segment - 52) / 4),
    };

    private static IEnumerable<Segment> ListSegments()
    {
        Dictionary<(bool, (Cell, int)?), Observation> gates = [];
        for (var common = 0; common < Commons; common++)
        {
            for (var segment = 0; segment < P862AState.Segments; segment++)
            {
                var (last, shared) = (common == Commons - 1, SwitchOf(segment));
                if (!gates.TryGetValue((last, shared), out var gate)) gates[(last, shared)] = gate = new(ir => Shows(ir, last, shared));
                yield return new Segment($"{common}.{segment}", (last ? LcdCommon8 : Lcd)[segment], common % 8, gate);
            }
        }
    }

    private static Value Shows(IrBuilder ir, bool common8, (Cell Cell, int Bit)? shared) =>
        ir.Get(Re).Bits(1, 2).Is(3) & ir.Get(Em78Cells.Mode).IsNot(Em78State.Sleeping)
        & (common8 ? !ir.Get(Re).Bit(0) & ir.Get(IocE).Bit(5) : 1)
        & (shared is var (cell, bit) ? ir.Get(cell).Bit(bit) : 1);
}
