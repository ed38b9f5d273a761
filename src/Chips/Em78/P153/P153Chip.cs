using Recompiler.Frontend;
using Recompiler.Frontend.Em78;
using Recompiler.IR;
using static Recompiler.Chips.Em78.P153Cells;
using static Recompiler.Frontend.Em78.Em78Cells;

namespace Recompiler.Chips.Em78;

/// <summary>The EM78P153 from outside: what the pins of port 6 do besides being read.</summary>
internal sealed class P153Chip(Em78Model model, Image image, ChipOptions options, bool hasWatchdog) : Em78Chip(model, image, options)
{
    private const int Port6 = 1, InterruptPin = 0, TccPin = 2, InputOnlyPin = 3;

    public override Em78Lifter Lifter => field ??= new P153Lifter(Rom, Profile, hasWatchdog);
    public override IReadOnlyList<Segment> Segments => [];

    protected override IEnumerable<Register> ControlRegisters =>
    [
        new("ioc5", Direction[0]), new("ioc6", Direction[1]),
        new("iocb", IocB), new("iocc", IocC), new("iocd", IocD), new("ioce", IocE), new("iocf", IocF),
    ];

    public override void PowerOn(StateBlock state)
    {
        base.PowerOn(state);
        state[Latch[0]] = state[Latch[1]] = 0xFF;
    }

    public override void Scramble(StateBlock state, Random random)
    {
        base.Scramble(state, random);
        if (state[Em78Cells.Mode] == Em78State.Idle) state[Em78Cells.Mode] = Em78State.Sleeping;
    }

    protected override Em78Reference CreateReference(StateBlock state, FaultLog faults) =>
        new P153Reference(state, faults, Program, Profile, hasWatchdog);

    protected override Value OutsideLevel(IrBuilder ir, Em78Pin pin) => P153Lifter.Levels(ir, pin.Port).Bit(pin.Bit);

    protected override Value IsOpenDrain(IrBuilder ir, Em78Pin pin) => pin.Port == Port6 ? ir.Get(IocC).Bit(pin.Bit) : 0;

    protected override bool CanDrive(Em78Pin pin) => pin is not { Port: Port6, Bit: InputOnlyPin };

    protected override void PinDriven(IrBuilder ir, Em78Pin pin, Value rose, Value fell)
    {
        // Only the three low pins of a port have a pull-down.
        if (pin.Bit < 3) ir.Set(Driven[pin.Port], ir.Get(Driven[pin.Port]) | 1 << pin.Bit);
        if (pin.Port != Port6) return;
        if (pin.Bit == InterruptPin) ir.Set(Rf, ir.Get(Rf) | (fell & ir.Get(IocE).Bit(6)) << 2);
        if (pin.Bit == TccPin)
        {
            var counts = ir.Get(Cont).Bit(5) & ir.Get(Em78Cells.Mode).Is(Em78State.Running);
            Lifter.Timers(ir).CountTcc(counts & ir.Get(Cont).Bit(4).Pick(fell, rose), eventDue: true);
        }
        P153Lifter.SensePortChange(ir);
    }
}
