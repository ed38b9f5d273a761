using Recompiler.Frontend.Em78;
using Recompiler.Frontend.Instructions;
using Recompiler.IR;
using static Recompiler.Frontend.Em78.Em78Cells;

namespace Recompiler.Chips.Em78;

/// <summary>What the EM78 chips share around the CPU, as IR: R1 to R4, interrupts, sleep and reset.</summary>
internal abstract class Em78Lifter(ushort[] rom, Em78Profile profile) : Em78InstructionLifter(rom, profile)
{
    public override IEnumerable<Cell> Settings => [Bank, Ps, StatusTop, Cont, IocF, Request, InReset, TccWritten];

    /// <summary>The addresses that <see cref="Peek"/> takes.</summary>
    public IEnumerable<int> SpecialRegisters => [1, 3, 4, .. OwnRegisters];

    /// <summary>The bits of R3 that the chip has above T, as bits 2:0.</summary>
    protected abstract int StatusTopBits { get; }

    /// <summary>The addresses from R5 up that hold a register of the chip's own.</summary>
    protected abstract IEnumerable<int> OwnRegisters { get; }

    public override void CatchUp(IrBuilder ir, bool eventDue) => Timers(ir).CatchUp(eventDue);

    public override void Schedule(IrBuilder ir)
    {
        var timers = Timers(ir);
        ir.If(ir.Get(Mode).IsNot(Em78State.Running), () =>
        {
            ir.If(!ir.Get(Request) & !(ir.Get(Rf) & ir.Get(IocF) & WakingFlags(ir)), () =>
            {
                ir.Set(Clock, ir.Get(Mode).Is(Em78State.Idle).Pick(Em78State.CrystalOnly, Em78State.Stopped));
                ir.Sleep(timers.UntilWake);
                timers.CatchUp(eventDue: true);
                ir.If(!timers.WatchdogRuns, timers.StateTccWake);
            });
            ir.If(!ir.Get(Request), () => Woken(ir));
        });
        ir.If(ir.Get(Request), () => Answer(ir));
        ir.Set(Mode, Em78State.Running);
        ir.Set(Clock, RunningClock(ir));
        timers.Grant();
        ir.If(ir.Get(Enabled) & Pending(ir), () =>
        {
            Push(ir, ir.Get(Pc), ir.Get(Pc));
            ir.Set(Pc, Em78Profile.InterruptVector);
            ir.Set(Enabled, 0);
            ir.Spend(CycleTicks(ir) * 2, 0);
            ir.Next();
        });
        ir.Next();
    }

    public abstract Em78Timers Timers(IrBuilder ir);

    /// <summary>Loads what every reset loads.</summary>
    public virtual void ResetRegisters(IrBuilder ir)
    {
        foreach (var cell in (Cell[])[Pc, Ps, Sp, Depth, StatusTop, Enabled, Rf, IocF, Prescaler, Watchdog]) ir.Set(cell, 0);
        ir.Set(Cont, 0xBF);
    }

    public override Value Peek(IrBuilder ir, int address) => address switch
    {
        1 => Timers(ir).TccNow,
        3 => (ir.Get(StatusTop) & StatusTopBits) << 5 | ir.Get(T) << 4 | ir.Get(P) << 3 | ir.Get(Z) << 2 | ir.Get(Dc) << 1 | ir.Get(C),
        4 => ir.Get(Bank) << 6 | ir.Get(Selected),
        _ => PeekOwn(ir, address),
    };

    protected abstract Value PeekOwn(IrBuilder ir, int address);

    /// <summary>Writes a register of the chip's own. The peripherals are up to date where <see cref="Disturbs"/> asks for it.</summary>
    protected abstract void AssignOwn(IrBuilder ir, int address, Value value);

    /// <summary>Whether a write to a register other than TCC needs the peripherals up to date, and a new grant.</summary>
    protected abstract Value Disturbs(IrBuilder ir, int address, Value value);

    /// <summary>The flags that end the present sleep.</summary>
    protected abstract Value WakingFlags(IrBuilder ir);

    protected abstract Value RunningClock(IrBuilder ir);

    /// <summary>Follows a wake-up by one of the <see cref="WakingFlags"/>.</summary>
    protected virtual void Woken(IrBuilder ir)
    {
    }

    protected override Value LoadSpecial(IrBuilder ir, int address, int pc) => Exists(address) ? Peek(ir, address) : ir.Unmapped(pc);

    protected override void StoreSpecial(IrBuilder ir, int address, Value value, int pc)
    {
        if (!Exists(address)) ir.Unmapped(pc);
        else Change(ir, address == Em78Profile.TccRegister ? 1 : Disturbs(ir, address, value), () => Assign(ir, address, value));
    }

    protected override Value LoadSelected(IrBuilder ir, Value address, int pc)
    {
        return From(SpecialRegisters.ToArray());

        Value From(ArraySegment<int> rest) => rest.Count == 0
            ? ir.Choose(address & ~2, () => ir.Unmapped(pc), () => 0)
            : ir.Choose(address.Is(rest[0]), () => LoadSpecial(ir, rest[0], pc), () => From(rest[1..]));
    }

    protected override void StoreSelected(IrBuilder ir, Value address, Value value, int pc)
    {
        Timers(ir).CatchUp(eventDue: false);
        From(SpecialRegisters.ToArray());

        void From(ArraySegment<int> rest)
        {
            if (rest.Count == 0) ir.If(address & ~2, () => ir.Unmapped(pc));
            else ir.If(address.Is(rest[0]), () => Assign(ir, rest[0], value), () => From(rest[1..]));
        }
    }

    protected override Value UntilTccFlips(IrBuilder ir, int bit) => Timers(ir).UntilTccFlips(bit);

    protected override void StoreCont(IrBuilder ir, Value value) => Change(ir, 1, () => ir.Set(Cont, value & 0xBF));

    protected override void ClearWatchdog(IrBuilder ir, bool regrant)
    {
        var timers = Timers(ir);
        var runs = timers.WatchdogRuns;
        ir.If(runs, () => timers.CatchUp(eventDue: false));
        timers.ClearWatchdog();
        if (regrant) ir.If(runs, timers.Grant);
    }

    /// <summary>Makes a change that may move the next event, and does the scheduler's work in place.</summary>
    protected void Change(IrBuilder ir, Value disturbs, Action change)
    {
        var timers = Timers(ir);
        ir.If(disturbs, () => timers.CatchUp(eventDue: false));
        change();
        ir.If(disturbs, () =>
        {
            timers.Grant();
            ir.If(ir.Get(Enabled) & Pending(ir), ir.Revoke);
        });
    }

    /// <summary>Writes the register that holds the watchdog's enable bit. A watchdog that is switched off goes back to zero.</summary>
    protected void AssignWatchdogControl(IrBuilder ir, Cell register, Value value, int enableBit)
    {
        ir.If(ir.Get(register).Bit(enableBit) & !value.Bit(enableBit), Timers(ir).ClearWatchdog);
        ir.Set(register, value);
    }

    private bool Exists(int address) => SpecialRegisters.Contains(address);

    private void Assign(IrBuilder ir, int address, Value value)
    {
        switch (address)
        {
            case 1:
                ir.Set(Tcc, value);
                ir.Set(TccWritten, 1);
                ir.If(!Timers(ir).WatchdogHasPrescaler, () => ir.Set(Prescaler, 0));
                break;
            case 3:
                ir.Set(StatusTop, value >> 5 & StatusTopBits);
                ir.Set(Z, value >> 2);
                ir.Set(Dc, value >> 1);
                ir.Set(C, value);
                break;
            case 4:
                ir.Set(Bank, value >> 6);
                ir.Set(Selected, value);
                break;
            default: AssignOwn(ir, address, value); break;
        }
    }

    // Only a wake-up from idle falls through. A reset is rare, and leaves the rest to the interpreter.
    private void Answer(IrBuilder ir)
    {
        Value request = ir.Get(Request), timedOut = request & Em78State.TimedOut, mode = ir.Get(Mode);
        ir.Set(Request, 0);
        ir.If(timedOut, () =>
        {
            ir.Set(T, 0);
            ir.Set(P, mode.Is(Em78State.Running));
        });
        ir.If(mode.IsNot(Em78State.Idle) | request & Em78State.ResetEdge, () =>
        {
            ir.If(timedOut, () => ir.Raise(Em78Chip.WatchdogReset, ir.Get(Pc)));
            ResetRegisters(ir);
            ir.Set(Mode, ir.Get(InReset).Pick(Em78State.Sleeping, Em78State.Running));
            ir.Leave();
        });
    }
}
