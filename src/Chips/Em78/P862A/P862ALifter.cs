using Recompiler.Frontend.Em78;
using Recompiler.IR;
using static Recompiler.Chips.Em78.P862ACells;
using static Recompiler.Frontend.Em78.Em78Cells;

namespace Recompiler.Chips.Em78;

/// <summary>The EM78P862A's registers as IR.</summary>
internal sealed class P862ALifter(ushort[] rom, Em78Profile profile) : Em78Lifter(rom, profile)
{
    public override StateLayout Layout => Whole;
    public override IEnumerable<Cell> Settings => [.. base.Settings, Ra, Re, IocA, IocE1];

    protected override int StatusTopBits => P862AState.StatusTopBits;
    protected override IEnumerable<int> OwnRegisters => Enumerable.Range(5, 11);

    public override P862ATimers Timers(IrBuilder ir) => new(ir, this);

    public override void ResetRegisters(IrBuilder ir)
    {
        base.ResetRegisters(ir);
        for (var port = 0; port < Em78State.Ports; port++) ir.Set(Direction[port], port == 0 ? 0xF0 : 0xFF);
        ir.Set(Rb, 0xFF);
        foreach (var cell in (Cell[])[Ra, Rc, Re, IocA, IocB, IocD, IocE, IocD1, IocE1, Counter1Divider, .. Counter.Cells]) ir.Set(cell, 0);
    }

    protected override Value SleepMode(IrBuilder ir) => ir.Get(Ra).Bit(7).Pick(Em78State.Idle, Em78State.Sleeping);

    // TCC and INT0 to INT3, but not the counters.
    protected override Value WakingFlags(IrBuilder ir) => ir.Get(Mode).Is(Em78State.Idle).Pick(0x8F, 0);

    protected override Value RunningClock(IrBuilder ir) => ir.Get(Ra).Bit(6).Pick(Em78State.Fast, Em78State.Green);

    protected override Value NeedsScheduler(IrBuilder ir, int written) => written == 0xA ? ir.Get(Clock).IsNot(RunningClock(ir)) : 0;

    protected override Value PeekOwn(IrBuilder ir, int address) => address switch
    {
        0x5 => Port(ir, 0) & 0xF0 | ir.Get(Ps),
        0x6 => Port(ir, 1) | 0xFE,
        0xA => ir.Get(Ra) | 0x10,
        0xB => ir.Get(Rb),
        0xC => ir.Get(Rc),
        0xD => ir.Get(DataRam, DataAddress(ir)),
        0xE => ir.Get(Re),
        0xF => ir.Get(Rf),
        _ => Port(ir, address - Em78State.FirstPort),
    };

    protected override Value Disturbs(IrBuilder ir, int address, Value value) => address == 0xE ? (ir.Get(Re) ^ value).Bit(6) : 0;

    protected override void AssignOwn(IrBuilder ir, int address, Value value)
    {
        switch (address)
        {
            case 0x5:
                ir.Set(Latch[0], value & 0xF0);
                ir.Set(Ps, value);
                break;
            case 0xA: ir.Set(Ra, value); break;
            case 0xB: ir.Set(Rb, value); break;
            case 0xC: ir.Set(Rc, value); break;
            case 0xD: ir.Set(DataRam, DataAddress(ir), value); break;
            case 0xE: AssignWatchdogControl(ir, Re, value, 6); break;
            case 0xF: ir.Set(Rf, ir.Get(Rf) & value); break;
            default: ir.Set(Latch[address - Em78State.FirstPort], value); break;
        }
    }

    protected override Value LoadControl(IrBuilder ir, int number, int pc) => number switch
    {
        0xA => ir.Get(IocA),
        0xB => ir.Choose(OnPage1(ir), () => Timers(ir).CounterNow(0), () => ir.Get(IocB)),
        0xC => ir.Choose(OnPage1(ir), () => Timers(ir).CounterNow(1), () => LoadLcd(ir)),
        0xD => OnPage1(ir).Pick(ir.Get(IocD1), ir.Get(IocD)),
        0xE => OnPage1(ir).Pick(ir.Get(IocE1), ir.Get(IocE)),
        0xF => ir.Get(IocF),
        _ => ir.Get(Direction[number - Em78State.FirstPort]),
    };

    protected override void StoreControl(IrBuilder ir, int number, Value value, int pc)
    {
        switch (number)
        {
            case 0xA: ir.Set(IocA, value); break;
            case 0xB: ir.If(OnPage1(ir), () => Change(ir, 1, PresetCounter1), () => ir.Set(IocB, value)); break;
            case 0xC: ir.If(OnPage1(ir), () => Change(ir, 1, () => ir.Set(Counter[1], value)), () => StoreLcd(ir, value)); break;
            case 0xD: ir.If(OnPage1(ir), () => ir.Set(IocD1, value), () => ir.Set(IocD, value)); break;
            case 0xE: ir.If(OnPage1(ir), () => Change(ir, 1, () => ir.Set(IocE1, value)), () => ir.Set(IocE, value)); break;
            case 0xF: Change(ir, 1, () => ir.Set(IocF, value)); break;
            default: ir.Set(Direction[number - Em78State.FirstPort], value); break;
        }

        void PresetCounter1()
        {
            ir.Set(Counter[0], value);
            ir.Set(Counter1Divider, 0);
        }
    }

    private static Value OnPage1(IrBuilder ir) => ir.Get(StatusTop).Bit(1);

    private static Value DataAddress(IrBuilder ir) => ir.Get(IocA).Bits(1, 3) << 8 | ir.Get(Rc);

    private static Value Port(IrBuilder ir, int port)
    {
        var inputs = ir.Get(Direction[port]);
        return ir.Get(Pins[port]) & inputs | ir.Get(Latch[port]) & ~inputs;
    }

    private static Value LoadLcd(IrBuilder ir)
    {
        Value address = ir.Get(IocB), segment = address & 0x3F;
        return ir.Choose(segment < P862AState.Segments,
            () => ir.Choose(address.Bit(6), () => ir.Get(LcdCommon8, segment), () => ir.Get(Lcd, segment)), () => 0);
    }

    private static void StoreLcd(IrBuilder ir, Value value)
    {
        Value address = ir.Get(IocB), segment = address & 0x3F;
        ir.If(segment < P862AState.Segments,
            () => ir.If(address.Bit(6), () => ir.Set(LcdCommon8, segment, value), () => ir.Set(Lcd, segment, value)));
    }
}
