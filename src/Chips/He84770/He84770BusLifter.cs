using Recompiler.Frontend.He84770;
using Recompiler.Frontend.Instructions;
using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Cells;
using static Recompiler.Frontend.He84770.He84770Registers;
using R = Recompiler.Frontend.He84770.He84770Register;

namespace Recompiler.Chips.He84770;

/// <summary>The HE84770's RAM, registers and data ROM as IR.</summary>
internal sealed class He84770BusLifter(He84770Program program, He84770Mask mask) : IHe84770BusLifter
{
    private readonly int _registersEnd = program.Isa.Addresses.Values.Max() + 1;

    // A copy of the image, so it is made only once an instruction that reads it is compiled.
    private Table Rom => field ??= new Table("rom", program.Rom);

    private IEnumerable<int> RegisterAddresses => program.Isa.Addresses.Values.Distinct();

    public He84770TimerLifter Timers(IrBuilder ir) => new(ir, program.Isa, mask);

    public Value ClockTicks(IrBuilder ir) => Timers(ir).ClockTicks;

    public Value IsPlainRam(Value address) => (address - _registersEnd & 0xFFFF) < He84770State.RamBytes - _registersEnd;

    public Value Load(IrBuilder ir, Value address, int pc)
    {
        if (address.IsConstant) return RegisterAt(address.Number) is { } register ? Read(ir, register) : LoadRam();
        return ir.Choose(IsPlainRam(address), () => ir.Get(Ram, InRam(address)), () =>
            RegisterAddresses.Aggregate(LoadRam(), (other, at) => address.Is(at).Pick(Read(ir, RegisterAt(at)!.Value), other)));

        Value LoadRam() => ir.Choose(address < He84770State.RamBytes, () => ir.Get(Ram, InRam(address)), () => ir.Unmapped(pc));
    }

    public void Store(IrBuilder ir, Value address, Value value, int pc, Action<Action> end)
    {
        var isTimed = false;
        if (!address.IsConstant) ir.If(IsPlainRam(address), () => ir.Set(Ram, InRam(address), value), StoreAnywhere);
        else if (RegisterAt(address.Number) is not { } register) StoreRam();
        else
        {
            isTimed = register is R.Ier or R.T1l or R.T1h or R.T2l or R.T2h or R.Op1 or R.Op2 or R.Irq;
            if (isTimed) Timers(ir).CatchUp(eventDue: false);
            Write(ir, register, value, pc);

            // The new settings may bring an event into this very instruction, and the scheduler's own catching up expects none.
            if (isTimed) ir.Grant(Timers(ir).UntilEvent());
        }
        end(isTimed ? ir.Reschedule : ir.Next);

        void StoreRam() =>
            ir.If(address < He84770State.RamBytes, () => ir.Set(Ram, InRam(address), value), () => ir.Unmapped(pc));

        void StoreAnywhere()
        {
            Timers(ir).CatchUp(eventDue: false);
            Value isRegister = 0;
            foreach (var at in RegisterAddresses)
            {
                ir.If(address.Is(at), () => Write(ir, RegisterAt(at)!.Value, value, pc));
                isRegister |= address.Is(at);
            }
            ir.If(!isRegister, StoreRam);
            end(ir.Leave);
        }
    }

    public Value ReadDataRom(IrBuilder ir, int pc)
    {
        var bank = ir.Get(Tpp) & 0x1F;
        ir.If(bank, () =>
        {
            ir.If(ir.Get(PointerWritesDue), () => ir.Raise(He84770Faults.DataRomOrder, pc));
            ir.If(ir.Get(RomWait), () => ir.If(ir.Lag < ir.Get(RomWait), () => ir.Raise(He84770Faults.DataRomWait, pc)));
        });
        var address = (bank << 16 | ir.Get(Tph) << 8 | ir.Get(Tpl)) + program.Isa.DataRomOrigin;
        ir.If(address >= He84770Program.RomBytes, () => ir.Raise(FaultKind.OutsideRom, pc));
        return (address < program.Rom.Length).Pick(Value.Lookup(Rom, address), 0);
    }

    public void ClearWatchdog(IrBuilder ir)
    {
        if (!mask.HasWatchdog) return;
        Timers(ir).CatchUp(eventDue: false);
        ir.Set(Watchdog, 0);
        ir.Grant(Timers(ir).UntilEvent());
    }

    public static Value Read(IrBuilder ir, R register) => register switch
    {
        R.T1l or R.T1h or R.T2l or R.T2h or R.Pwmc or R.Iceco => 0,
        R.Op1 => ir.Get(Op1) | ir.Get(Mode).Is(He84770State.Sleeping) * Stop | ir.Get(Z) << 1 | ir.Get(C),
        R.Op2 => ir.Get(Op2) & ~Tbs | ir.Get(Mode).Is(He84770State.Idle) * IdleBit,
        _ when register.IsPort() => ir.Get(Latch(register)) & ~ir.Get(PulledLow[register - R.Prtc]),
        _ => ir.Get(Latch(register)),
    };

    /// <summary>For a register that bears on time, the peripherals must be up to date and the scheduler must come next.</summary>
    public void Write(IrBuilder ir, R register, Value value, Value pc)
    {
        switch (register)
        {
            case R.Key0 or R.Key1: return;
            case R.Op1: WriteOp1(ir, value, pc); return;
            case R.Op2: WriteOp2(ir, value); return;
            case R.Pwmc: WritePwmc(ir, value, pc); return;
            case R.Irq: ir.Set(Irq, ir.Get(Irq) & value); return;
        }
        ir.Set(Latch(register), value);
        switch (register)
        {
            case R.Ier: ir.Set(Irq, ir.Get(Irq) & Timers(ir).Allowed); break;
            case R.Lcdc when !mask.HasSlowClock: ir.If(value & Lcde, () => ir.Raise(He84770Faults.LcdWithoutSlowClock, pc)); break;
            case R.Voc: ir.If(!(value & Pwm), () => ir.Set(Pwmc, 0)); break;
            case R.Tpp or R.Tph: ir.Set(PointerWritesDue, register == R.Tpp ? 2 : 1); break;
            case R.Tpl:
                ir.Set(PointerWritesDue, ir.Get(PointerWritesDue) & 2);
                ir.Set(RomWait, ir.Lag + mask.DataRomTicks);
                break;
            case R.R1b or R.R1c or R.Ps1:
                ir.Set(Pages, value.Bits(4, 2), value);
                ir.Set(Pc, ir.Get(Pages, ir.Get(CodeSegment)) << He84770Program.PageBits | ir.Get(Pc) & He84770Program.OffsetMask);
                break;
        }
    }

    private static Value InRam(Value address) => address & He84770State.RamBytes - 1;

    private static void WriteOp1(IrBuilder ir, Value value, Value pc)
    {
        ir.If((value ^ ir.Get(Op1)) & Slow, () => ir.Set(Timer2Phase, 0));
        ir.Set(Op1, value & ~Stop & ~3);
        ir.Set(Z, value >> 1);
        ir.Set(C, value);
        ir.If(value & Stop, () =>
        {
            ir.If(ir.Get(Lcdc) & Lcde, () => ir.Raise(He84770Faults.LcdOnInSleep, pc));
            Rest(ir, He84770State.Sleeping);
        });
    }

    private static void WriteOp2(IrBuilder ir, Value value)
    {
        ir.Set(Op2, ir.Get(Op2) & (Pnwk | Tcwk) | value & (Tbe | Tbs));
        ir.If(!(value & Tbe), () => ir.Set(TimeBase, 0));
        ir.If(value & IdleBit, () => Rest(ir, He84770State.Idle));
    }

    private static void Rest(IrBuilder ir, byte mode)
    {
        ir.Set(Mode, mode);
        ir.Set(Voc, ir.Get(Voc) & ~(Pwm | Dac));
        ir.Set(Pwmc, 0);
        ir.Set(Op2, ir.Get(Op2) & (Tbe | Tbs));
    }

    private void WritePwmc(IrBuilder ir, Value value, Value pc) => ir.If(value.Bit(7), () =>
    {
        ir.If(ir.Get(Voc) & Pwm,
            () => ir.Set(Pwmc, value & (PwmDrivers | Pwme)), () => ir.If(value & Pwme, () => ir.Raise(He84770Faults.PwmOrder, pc)));
        if (!mask.HasFastClock) ir.If(value & Pwme, () => ir.Raise(He84770Faults.PwmWithoutFastClock, pc));
    }, () => ir.Set(Sample, value));

    private R? RegisterAt(long address) => address < IsaTable.RegisterSpace ? program.Isa.RegisterAt[address] : null;
}
