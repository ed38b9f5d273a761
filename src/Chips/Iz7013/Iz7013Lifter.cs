using Recompiler.Frontend.Instructions;
using Recompiler.Frontend.Iz7013;
using Recompiler.IR;
using static Recompiler.Frontend.Iz7013.Iz7013Cells;

namespace Recompiler.Chips.Iz7013;

/// <summary>The IZ7013's data memory, interrupts and sleep as IR.</summary>
internal sealed class Iz7013Lifter(Table rom, Iz7013Mask mask) : Iz7013InstructionLifter(rom, mask.ClocksPerInstruction)
{
    private const int SpecialBank = 0xFB, FirstLcdBank = 0xFD;

    public override IEnumerable<Cell> Settings => [R[5], R[6], R[7], Rfb0, Rfb3, Rfb6, Rfb7, ActivePins, Jumped];

    public override void CatchUp(IrBuilder ir, bool eventDue) => new Iz7013Timer(ir, mask).CatchUp(eventDue);

    public override void Schedule(IrBuilder ir)
    {
        var timer = new Iz7013Timer(ir, mask);
        ir.Set(Rfb7, (ir.Get(Rfb7) | ir.Get(ActivePins)) & ir.Get(Rfb6));
        ir.If(ir.Get(Mode).Is(Iz7013State.Halted) & !ir.Get(Rfb7), () => ir.Sleep(Budget.Never));
        ir.If(ir.Get(Mode).Is(Iz7013State.Sleeping) & !Pending(ir), timer.Sleep);
        ir.Set(Mode, Iz7013State.Running);
        timer.Grant();
        ir.If(Pending(ir) & !ir.Get(InService), () => ir.If(ir.Get(Jumped), () => ir.Grant(1), () =>
        {
            Calls.Push(ir, ir.Get(Pc), ir.Get(Pc));
            ir.Set(Pc, ir.Get(R[7]) & 0x70 ^ 0xFF);
            ir.Set(InService, 1);
            ir.Spend(ClocksPerInstruction, 0);
            ir.Next();
        }));
        ir.Next();
    }

    protected override void ServiceEnded(IrBuilder ir) => ir.If(Pending(ir), ir.Revoke);

    protected override Value Load(IrBuilder ir, int operand, int pc)
    {
        if (operand < 16) return ir.Get(Direct(operand));
        var (bank, register) = (Bank(ir, operand), operand & 7);
        return ir.Choose(IsRam(bank), () => ir.Get(Ram, bank * 8 + (register - 8)),
            () => ir.Choose(IsLcd(bank), () => ir.Get(Lcd, (bank - FirstLcdBank) * 8 + register),
                () => ir.Choose(IsSpecial(bank, register), () => LoadSpecial(ir, register), () => ir.Unmapped(pc))));
    }

    protected override void Store(IrBuilder ir, int operand, Value value, int pc)
    {
        if (operand == 7) SetTimerControl(ir, R[7], value);
        else if (operand < 16) ir.Set(Direct(operand), value);
        else
        {
            var (bank, register) = (Bank(ir, operand), operand & 7);
            ir.If(IsRam(bank), () => ir.Set(Ram, bank * 8 + (register - 8), value),
                () => ir.If(IsLcd(bank), () => ir.Set(Lcd, (bank - FirstLcdBank) * 8 + register, value),
                    () => ir.If(IsSpecial(bank, register), () => StoreSpecial(ir, register, value),
                        () => ir.Unmapped(pc))));
        }
    }

    private static Value Pending(IrBuilder ir) => (ir.Get(R[7]) & 0x70 | ir.Get(Rfb7)).IsNot(0);

    private static Cell Direct(int operand) => operand < 8 ? R[operand] : Ram[operand - 8];

    private static Value Bank(IrBuilder ir, int operand) => ir.Get(R[operand < 24 ? 5 : 6]);

    private static Value IsRam(Value bank) => (bank - 1 & 0xFF) < 9;

    private static Value IsLcd(Value bank) => (bank - FirstLcdBank & 0xFF) < 2;

    private static Value IsSpecial(Value bank, int register) => register == 5 ? 0 : bank.Is(SpecialBank);

    private Value LoadSpecial(IrBuilder ir, int register) => register switch
    {
        0 => ir.Get(Rfb0),
        1 => new Iz7013Timer(ir, mask).Now & 0xFF,
        2 => new Iz7013Timer(ir, mask).Now >> 4,
        3 => ir.Get(Rfb3),
        4 => ir.Get(Rfb4),
        6 => ir.Get(Rfb6),
        _ => ir.Get(Rfb7),
    };

    private void StoreSpecial(IrBuilder ir, int register, Value value)
    {
        if (register is 0 or 3) SetTimerControl(ir, register == 0 ? Rfb0 : Rfb3, value);
        if (register == 4) ir.Set(Rfb4, value);
        if (register != 6) return;
        ir.Set(Rfb6, value);
        End(ir, reschedule: true);
    }

    // Every interrupt handler writes R7, so this does the scheduler's work in place.
    private void SetTimerControl(IrBuilder ir, Cell cell, Value value)
    {
        var timer = new Iz7013Timer(ir, mask);
        timer.CatchUp(eventDue: false);
        ir.Set(cell, value);
        timer.Grant();
        ir.If(Pending(ir) & !ir.Get(InService), ir.Revoke);
    }
}
