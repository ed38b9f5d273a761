using Recompiler.Frontend.Sharp;
using Recompiler.IR;
using static Recompiler.Frontend.Sharp.SharpCells;

namespace Recompiler.Chips.Sharp;

/// <summary>Standby, wake-up and reset as IR, around the instructions of either group.</summary>
internal sealed class SharpLifter(SharpRom rom, SharpPeripherals peripherals) : Lifter
{
    private readonly SharpVariant _variant = rom.Variant;

    public override StateLayout Layout => _variant.Layout;
    public override Cell Pc => SharpCells.Pc;
    public override IEnumerable<Cell> Settings => [Keys, PinsK, PinBa, PinB];

    public override IEnumerable<Cell> PathCells =>
        _variant.IsGroup5A ? [Skip, Previous, Mode, Sm5ACells.Sub, Sm5ACells.Cb, Sm5ACells.Su]
        : _variant.HasMelody ? [Skip, Previous, Mode, Sm51XCells.Depth, Sm511Cells.Slow]
        : [Skip, Previous, Mode, Sm51XCells.Depth];

    public override IEnumerable<Cell> ReturnAddresses(Func<Cell, long?> valueOf) => _variant.IsGroup5A
        ? valueOf(Sm5ACells.Sub) == 1 ? [Sm5ACells.Cs, Sm5ACells.Sl] : []
        : new[] { Sm51XCells.St0, Sm51XCells.St1 }.Take((int)(valueOf(Sm51XCells.Depth) ?? 0));

    public override void Instruction(IrBuilder ir, int pc)
    {
        if (_variant.IsGroup5A) new Sm5AInstructionLifter(ir, rom, peripherals, pc).Lift();
        else new Sm51XInstructionLifter(ir, rom, peripherals, pc).Lift();
    }

    public override void CatchUp(IrBuilder ir, bool eventDue)
    {
        var lag = ir.TakeLag();
        peripherals.Advance(ir, lag);

        // Only the stop can leave the time inside a cycle.
        if (!eventDue) return;
        ir.If(ir.Get(Mode) >= SharpState.Standby, () =>
            ir.Set(UntilCycle, ir.Get(UntilCycle) - lag & peripherals.ClocksPerCycle(ir) - 1));
    }

    public override void Schedule(IrBuilder ir)
    {
        var mode = ir.Get(Mode);
        ir.If(mode.Is(SharpState.Standby), () => SleepAndWake(ir));
        ir.If(mode.Is(SharpState.Held), () => ir.Sleep(Budget.Never));
        ir.If(mode.Is(SharpState.Starting), () =>
        {
            SleepToCycle(ir, ir.Get(UntilCycle));
            ir.Set(Mode, SharpState.Running);
        });
        ir.Grant(Budget.Never);
        ir.Next();
    }

    /// <summary>The ACL pin: the CPU stands while it is high, and is reset when it falls.</summary>
    public void DriveAcl(IrBuilder ir, Value level) => ir.If(level, () =>
    {
        ir.If(ir.Get(Mode).Is(SharpState.Woken), () => peripherals.Advance(ir, peripherals.ClocksPerCycle(ir)));
        ir.Set(Mode, SharpState.Held);
    }, () => ir.If(ir.Get(Mode).Is(SharpState.Held), () =>
    {
        Reset(ir);
        ir.Set(Mode, ir.Get(UntilCycle).Pick(SharpState.Starting, SharpState.Running));
    }));

    /// <summary>From a state of zeros, in which a cycle is 2 clocks and the divider is not yet ahead.</summary>
    public void PowerOn(IrBuilder ir)
    {
        peripherals.Advance(ir, 1);
        Reset(ir);
    }

    private void Reset(IrBuilder ir)
    {
        ir.Set(Pc, _variant.ResetAddress);
        ir.Set(Skip, 0);
        ir.Set(Previous, SharpState.AfterOther);
        ir.Set(Bp, 1);
        ir.Set(R, _variant.InvertsR ? 15 : 0);
        if (_variant.IsGroup5A)
        {
            Sm5AInstructionLifter.SetStack(ir, _variant.ResetAddress);
            ir.Set(Sm5ACells.Cb, 0);
            ir.Set(Sm5ACells.Sub, 0);
            ir.Set(Div, ir.Get(Div) & 0x3F);
            ir.Set(Gamma, 1);
            return;
        }

        ir.Set(Sm51XCells.Depth, 0);
        ir.Set(Sm51XCells.Y, 0);
        ir.Set(Sm51XCells.Bc, 0);
        if (!_variant.HasMelody) return;
        ir.Set(Sm511Cells.MelodyOn, 0);
        peripherals.Advance(ir, 4 - peripherals.ClocksPerCycle(ir));
        ir.Set(Sm511Cells.Slow, 1);
    }

    private void SleepAndWake(IrBuilder ir)
    {
        Value cycle = peripherals.ClocksPerCycle(ir), untilCycle = ir.Get(UntilCycle);
        var untilSecond = untilCycle + (SharpState.DividerPeriod - 1 + cycle - untilCycle - ir.Get(Div) & 0 - cycle);
        SleepToCycle(ir, (ir.Get(Gamma) | peripherals.ReadK(ir)).Pick(untilCycle, untilSecond));

        ir.Set(Pc, _variant.WakeAddress);
        if (_variant.IsGroup5A) ir.Set(Sm5ACells.Cb, 0);
        ir.Set(Mode, SharpState.Woken);
        ir.Grant(Budget.Never);
        ir.Spend(cycle, 0);
        ir.TakeLag();
        ir.Next();
    }

    private void SleepToCycle(IrBuilder ir, Value clocks)
    {
        ir.Sleep(clocks);
        ir.TakeLag();
        peripherals.Advance(ir, clocks);
        ir.Set(UntilCycle, 0);
    }
}
