using Recompiler.Frontend.Em78;
using Recompiler.Frontend.Instructions;
using Recompiler.IR;
using static Recompiler.Chips.Em78.P153Cells;
using static Recompiler.Frontend.Em78.Em78Cells;

namespace Recompiler.Chips.Em78;

/// <summary>The EM78P153's registers as IR. Ports are numbered from 0.</summary>
internal sealed class P153Lifter(ushort[] rom, Em78Profile profile, bool hasWatchdog) : Em78Lifter(rom, profile)
{
    private const int PortChange = 0x02;

    public override StateLayout Layout => Whole;
    public override IEnumerable<Cell> Settings => [.. base.Settings, IocB, IocC, IocE, Direction[0], Direction[1]];

    protected override int StatusTopBits => 0b111;
    protected override IEnumerable<int> OwnRegisters => [0x5, 0x6, 0xF];

    /// <summary>The levels on a port's pins where the chip does not drive them.</summary>
    public static Value Levels(IrBuilder ir, int port) => ir.Get(Pins[port]) & (ir.Get(Driven[port]) | ir.Get(IocB) >> 4 * port | 0xF8);

    /// <summary>The pins that are inputs. P63 has no driver.</summary>
    public static Value Inputs(IrBuilder ir, int port) => ir.Get(Direction[port]) | port * 0x08;

    /// <summary>Raises the port change flag while an input of port 6 differs from what the program last read.</summary>
    public static void SensePortChange(IrBuilder ir) => ir.If(ir.Get(IocF) & PortChange, () =>
        ir.If((Levels(ir, 1) ^ ir.Get(LastRead)) & Inputs(ir, 1) & ~ir.Get(IocE).Bit(6), () =>
        {
            ir.Set(Rf, ir.Get(Rf) | PortChange);
            ir.If(ir.Get(Enabled), ir.Revoke);
        }));

    public override Em78Timers Timers(IrBuilder ir) => new P153Timers(ir, this, hasWatchdog);

    public override void ResetRegisters(IrBuilder ir)
    {
        base.ResetRegisters(ir);
        ir.Set(Direction[0], 0x0F);
        foreach (var cell in (Cell[])[Direction[1], IocB, IocD]) ir.Set(cell, 0xFF);
        ir.Set(IocC, 0);
        ir.Set(IocE, 0xBF);
    }

    protected override Value SleepMode(IrBuilder ir) => Em78State.Sleeping;

    protected override Value WakingFlags(IrBuilder ir) => PortChange;

    protected override Value RunningClock(IrBuilder ir) => Em78State.Green;

    protected override void Woken(IrBuilder ir) => ir.Set(StatusTop, ir.Get(StatusTop) | 0b100);

    protected override Value PeekOwn(IrBuilder ir, int address)
    {
        if (address == 0xF) return ir.Get(Rf) & ir.Get(IocF);
        var port = address - Em78State.FirstPort;
        var inputs = Inputs(ir, port);
        return (Levels(ir, port) & inputs | ir.Get(Latch[port]) & ~inputs) & (port == 0 ? 0x0F : 0xFF);
    }

    protected override Value LoadSpecial(IrBuilder ir, int address, int pc)
    {
        var value = base.LoadSpecial(ir, address, pc);
        if (address == 0x6) ir.Set(LastRead, value);
        return value;
    }

    // An overflow that is masked is no event, and may not have been counted when the program clears its flag.
    protected override Value Disturbs(IrBuilder ir, int address, Value value) =>
        address == 0xF ? !(ir.Get(IocF).Bit(0) | ir.Get(Cont).Bit(5) | value.Bit(0)) : 0;

    protected override void AssignOwn(IrBuilder ir, int address, Value value)
    {
        if (address != 0xF)
        {
            ir.Set(Latch[address - Em78State.FirstPort], value);
            return;
        }
        ir.Set(Rf, ir.Get(Rf) & value);
        SensePortChange(ir);
    }

    protected override Value LoadControl(IrBuilder ir, int number, int pc) => Control(number) is { } cell ? ir.Get(cell) : ir.Unmapped(pc);

    protected override void StoreControl(IrBuilder ir, int number, Value value, int pc)
    {
        if (Control(number) is not { } cell)
        {
            ir.Unmapped(pc);
            return;
        }
        Change(ir, number == 0xF ? 1 : number == 0xE && hasWatchdog ? (ir.Get(IocE) ^ value).Bit(7) : 0, () =>
        {
            if (number == 0xE) AssignWatchdogControl(ir, IocE, value, 7);
            else ir.Set(cell, number == 0x5 ? value & 0x0F : value);
            if (number is 0x6 or 0xB or 0xE or 0xF) SensePortChange(ir);
        });
    }

    private static Cell? Control(int number) => number switch
    {
        0x5 or 0x6 => Direction[number - Em78State.FirstPort],
        0xB => IocB,
        0xC => IocC,
        0xD => IocD,
        0xE => IocE,
        0xF => IocF,
        _ => null,
    };

    private sealed class P153Timers(IrBuilder ir, Em78InstructionLifter cpu, bool hasWatchdog) : Em78Timers(ir, cpu)
    {
        protected override Value WatchdogEnabled => hasWatchdog ? Ir.Get(IocE).Bit(7) : 0;

        protected override void FlagTcc(Value overflowed, bool eventDue) =>
            Ir.If(eventDue ? 1 : !Ir.Get(IocF).Bit(0), () => Ir.Set(Rf, Ir.Get(Rf) | overflowed));
    }
}
