using Recompiler.Frontend.Instructions;
using Recompiler.IR;
using static Recompiler.Frontend.Em78.Em78Cells;
using static Recompiler.Frontend.Em78.Em78Operation;

namespace Recompiler.Frontend.Em78;

/// <summary>The EM78's instructions as IR. A chip adds its special registers, timers and interrupts.</summary>
internal abstract partial class Em78InstructionLifter(ushort[] rom, Em78Profile profile) : Lifter
{
    private static readonly Cell[] Flags = [C, Dc, Z];

    private readonly RingStack _calls = new(Stack, Sp, Depth, profile.StackLevels);

    public Em78Profile Profile => profile;
    public override Cell Pc => Em78Cells.Pc;
    public override IEnumerable<Cell> PathCells => [Sp, Depth, Mode, Clock];

    public override IEnumerable<Cell> ReturnAddresses(Func<Cell, long?> valueOf) => _calls.InUse(valueOf);

    public override void Instruction(IrBuilder ir, int pc)
    {
        if (profile.Instructions.Decode(rom[pc % rom.Length]) is not { } i)
        {
            ir.Raise(FaultKind.IllegalOpcode, pc);
            Go(ir, pc + 1, 1);
        }
        else if (i.Form.FieldMask('r') == 0) LiftPlain(ir, i, pc);
        else if (i['r'] == 0) LiftIndirect(ir, i, pc);
        else LiftDirect(ir, i, pc);
    }

    /// <summary>CONT as the program reads it, with the interrupt enable flag in bit 6.</summary>
    public static Value ReadCont(IrBuilder ir) => ir.Get(Cont) & 0xBF | ir.Get(Enabled) << 6;

    public Value CycleTicks(IrBuilder ir) => ir.Get(Clock).Is(Em78State.Fast).Pick(profile.FastCycle, profile.GreenCycle);

    /// <summary>A special register other than R0 and R2 as the program would read it, with no effect.</summary>
    public abstract Value Peek(IrBuilder ir, int address);

    /// <summary>Reads a register from R1 up that is not RAM and not R2.</summary>
    protected abstract Value LoadSpecial(IrBuilder ir, int address, int pc);

    /// <summary>Writes such a register, and keeps the budget right.</summary>
    protected abstract void StoreSpecial(IrBuilder ir, int address, Value value, int pc);

    /// <summary>Reads such a register through R0. The interpreter's scheduler is next.</summary>
    protected abstract Value LoadSelected(IrBuilder ir, Value address, int pc);

    /// <summary>Writes such a register through R0. The interpreter's scheduler is next.</summary>
    protected abstract void StoreSelected(IrBuilder ir, Value address, Value value, int pc);

    /// <summary>Whether the scheduler must follow the instruction that has written this register.</summary>
    protected virtual Value NeedsScheduler(IrBuilder ir, int written) => 0;

    protected abstract Value LoadControl(IrBuilder ir, int number, int pc);

    protected abstract void StoreControl(IrBuilder ir, int number, Value value, int pc);

    protected abstract void StoreCont(IrBuilder ir, Value value);

    /// <summary>With <paramref name="regrant"/>, the budget grows to the later time-out.</summary>
    protected abstract void ClearWatchdog(IrBuilder ir, bool regrant);

    /// <summary>Ticks until a bit of TCC changes.</summary>
    protected abstract Value UntilTccFlips(IrBuilder ir, int bit);

    protected abstract Value SleepMode(IrBuilder ir);

    protected static Value Pending(IrBuilder ir) => (ir.Get(Rf) & ir.Get(IocF)).IsNot(0);

    protected void Push(IrBuilder ir, Value address, Value pc) => _calls.Push(ir, address & profile.RomWords - 1, pc);

    private void Retire(IrBuilder ir, Value next, Value cycles)
    {
        ir.Set(Pc, next & profile.RomWords - 1);
        ir.Retire(CycleTicks(ir) * cycles);
    }

    private void Go(IrBuilder ir, Value next, int cycles)
    {
        Retire(ir, next, cycles);
        ir.Next();
    }

    private void LiftPlain(IrBuilder ir, Instruction<Em78Operation> i, int pc)
    {
        Value next = pc + 1;
        switch (i.Operation)
        {
            case Contw: StoreCont(ir, ir.Get(A)); break;
            case Contr: ir.Set(A, ReadCont(ir)); break;
            case Iow: StoreControl(ir, i['c'], ir.Get(A), pc); break;
            case Ior: ir.Set(A, LoadControl(ir, i['c'], pc)); break;
            case Wdtc:
                ClearWatchdog(ir, regrant: true);
                ir.Set(T, 1);
                ir.Set(P, 1);
                break;
            case Slep:
                ClearWatchdog(ir, regrant: false);
                ir.Set(T, 1);
                ir.Set(P, 0);
                ir.Set(Mode, SleepMode(ir));
                Retire(ir, next, 1);
                ir.Reschedule();
                return;
            case Eni: Enable(); break;
            case Disi: ir.Set(Enabled, 0); break;
            case Page: ir.Set(Ps, i['p']); break;
            case Call:
                Push(ir, next, pc);
                Jump(ir, pc, i['x'], mayLoop: false);
                return;
            case Jmp:
                Jump(ir, pc, i['x'], mayLoop: true);
                return;
            case Trap:
                Push(ir, next, pc);
                next = Em78Profile.TrapVector;
                break;
            case Ret or Retl or Reti:
                if (i.Operation == Retl) ir.Set(A, i['k']);
                if (i.Operation == Reti) Enable();
                next = _calls.Pop(ir, pc);
                break;
            case Tbl:
                next = next & ~0xFF | new Em78Alu(ir).Table(next & 0xFF);
                ReadTable(ir, pc, 1);
                break;
            case not Nop: new Em78Alu(ir).Literal(i); break;
        }
        Go(ir, next, i.Form.Cycles);

        void Enable()
        {
            ir.Set(Enabled, 1);
            ir.If(Pending(ir), ir.Revoke);
        }
    }

    // A handler restores PS from RAM, so it is often unknown. Nearly every jump stays in its page, and finding that out makes it known.
    private void Jump(IrBuilder ir, int pc, int offset, bool mayLoop)
    {
        var page = pc / Em78Profile.PageWords;
        if (profile.RomWords > Em78Profile.PageWords)
        {
            var ps = ir.Get(Ps);
            ir.If(ps.IsNot(page), () => Go(ir, ps << 10 | offset, 2));
            ir.Set(Ps, page);
        }
        if (mayLoop) SkipTurns(ir, pc);
        Go(ir, page << 10 | offset, 2);
    }

    private void LiftDirect(IrBuilder ir, Instruction<Em78Operation> i, int pc)
    {
        var address = i['r'];
        if (profile.IsRam(address))
        {
            LiftOnRam(ir, i, pc, address);
            return;
        }

        if (address == Em78Profile.StatusRegister && i.Operation is Bc or Bs or Jbc or Jbs && i['b'] < Flags.Length)
        {
            LiftOnFlag(ir, i, pc);
            return;
        }

        Value? written = null;
        var top = ir.Get(StatusTop);
        var isPc = address == Em78Profile.PcRegister;
        var skips = new Em78Alu(ir).Register(i, () => isPc ? pc + 1 & 0xFF : LoadSpecial(ir, address, pc), value =>
        {
            written = value;
            if (!isPc) StoreSpecial(ir, address, value, pc);
        });
        if (isPc && i.Operation == AddR) ReadTable(ir, pc, PcAfterWrite(ir, pc, pc + 1 & 0xFF).Is(pc + 1));
        if (written is not null && isPc) Go(ir, PcAfterWrite(ir, pc, written) + skips, 2);
        else if (address == Em78Profile.StatusRegister && i.Operation == Store && profile.HasControlPages) EndStatusRestore(ir, pc, top);
        else End(ir, pc, skips, written is null ? 0 : NeedsScheduler(ir, address));
    }

    // Every conditional branch is one of these, and the other flags need not be alive for it.
    private void LiftOnFlag(IrBuilder ir, Instruction<Em78Operation> i, int pc)
    {
        var flag = Flags[i['b']];
        if (i.Operation is Bc or Bs) ir.Set(flag, i.Operation == Bs ? 1 : 0);
        End(ir, pc, i.Operation switch { Jbs => ir.Get(flag), Jbc => !ir.Get(flag), _ => 0 }, 0);
    }

    // A handler restores R3 from RAM, nearly always with the page bit that it has. Leaving when it differs keeps the bit known.
    private void EndStatusRestore(IrBuilder ir, int pc, Value before)
    {
        Retire(ir, pc + 1, 1);
        ir.If(ir.Get(StatusTop).IsNot(before), ir.Leave);
        ir.Set(StatusTop, before);
        ir.Next();
    }

    private void LiftIndirect(IrBuilder ir, Instruction<Em78Operation> i, int pc)
    {
        var address = ir.Get(Selected);
        ir.If(address < Em78Profile.FirstRam | address >= profile.RamEnd, () =>
        {
            Value jumps = 0, next = pc + 1, isPc = address.Is(Em78Profile.PcRegister);
            var skips = new Em78Alu(ir).Register(i, () => isPc.Pick(pc + 1 & 0xFF, LoadSelected(ir, address, pc)), value =>
            {
                (jumps, next) = (isPc, isPc.Pick(PcAfterWrite(ir, pc, value), next));
                StoreSelected(ir, address, value, pc);
            });
            Retire(ir, next + skips, (jumps | skips) + 1);
            ir.Leave();
        });
        LiftOnRam(ir, i, pc, address);
    }

    private void LiftOnRam(IrBuilder ir, Instruction<Em78Operation> i, int pc, Value address) =>
        End(ir, pc, new Em78Alu(ir).Register(i, () => LoadRam(ir, address), value => StoreRam(ir, address, value)), 0);

    private void End(IrBuilder ir, int pc, Value skips, Value reschedule)
    {
        ir.If(skips, () => Finish(2), () => Finish(1));

        void Finish(int words)
        {
            Retire(ir, pc + words, words);
            ir.If(reschedule, ir.Reschedule, ir.Next);
        }
    }

    private Value PcAfterWrite(IrBuilder ir, int pc, Value low) =>
        (profile.RomWords > Em78Profile.PageWords ? ir.Get(Ps) << 10 : 0) | pc + 1 & profile.KeptByPcWrite | low;

    private Value LoadRam(IrBuilder ir, Value address) => ir.Get(Ram, RamIndex(ir, address));

    private void StoreRam(IrBuilder ir, Value address, Value value) => ir.Set(Ram, RamIndex(ir, address), value);

    private Value RamIndex(IrBuilder ir, Value address) =>
        address - Em78Profile.FirstRam + (address >= Em78Profile.FirstBanked).Pick(ir.Get(Bank) * profile.BankSize, 0);
}
