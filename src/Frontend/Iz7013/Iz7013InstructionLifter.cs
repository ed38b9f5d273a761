using Recompiler.Frontend.Instructions;
using Recompiler.IR;
using static Recompiler.Frontend.Iz7013.Iz7013Cells;
using static Recompiler.Frontend.Iz7013.Iz7013Operation;

namespace Recompiler.Frontend.Iz7013;

/// <summary>The IZ7013's instructions as IR. The chip adds its memory map, timer and interrupts.</summary>
internal abstract class Iz7013InstructionLifter(Table rom, int clocksPerInstruction) : Lifter
{
    public override StateLayout Layout => Iz7013Cells.Layout;
    public override Cell Pc => Iz7013Cells.Pc;
    public override IEnumerable<Cell> PathCells => [Sp, Depth, InService, Mode];

    protected static RingStack Calls { get; } = new(Stack, Sp, Depth, Iz7013State.StackLevels);
    protected int ClocksPerInstruction => clocksPerInstruction;

    public override IEnumerable<Cell> ReturnAddresses(Func<Cell, long?> valueOf) => Calls.InUse(valueOf);

    public override void Instruction(IrBuilder ir, int pc)
    {
        if (pc >= Iz7013Instructions.RomWords) ir.Raise(FaultKind.OutsideRom, pc);
        ir.Set(Pc, pc + 1);
        ir.Set(Jumped, 0);
        var decoded = Iz7013Instructions.Set.Decode((ushort)rom[pc]);
        if (decoded is null) ir.Raise(FaultKind.IllegalOpcode, pc);
        else if (!LiftData(ir, decoded.Value, pc)) LiftControl(ir, decoded.Value, pc);
        End(ir, reschedule: false);
    }

    /// <summary>Reads an operand: a five-bit field of Table 20.</summary>
    protected abstract Value Load(IrBuilder ir, int operand, int pc);

    /// <summary>Writes an operand. It may end the instruction, so it comes after the flags.</summary>
    protected abstract void Store(IrBuilder ir, int operand, Value value, int pc);

    /// <summary>Called once RTI has ended the service, when a waiting request may come through.</summary>
    protected abstract void ServiceEnded(IrBuilder ir);

    protected void End(IrBuilder ir, bool reschedule)
    {
        ir.Retire(clocksPerInstruction);
        if (reschedule) ir.Reschedule();
        else ir.Next();
    }

    private bool LiftData(IrBuilder ir, Instruction<Iz7013Operation> i, int pc)
    {
        var nibbleShift = i['n'] >> 4 << 2;
        var nibble = (i['n'] & 15) << nibbleShift;
        switch (i.Operation)
        {
            case Mv: Logic(Source()); break;
            case Mvi: Logic(i['c']); break;
            case Ori: Logic(Destination() | nibble); break;
            case An: Logic(Destination() & Source()); break;
            case Ani: Logic(Destination() & (nibble | 0xF0 >> nibbleShift)); break;
            case AniTest: Logic(Destination() & nibble, store: false); break;
            case Xr: Logic(Destination() ^ Source()); break;
            case XrTest: Logic(Destination() ^ Source(), store: false); break;
            case Xri: Logic(Destination() ^ nibble); break;
            case A: Add(Source(), chained: false); break;
            case Ai: Add(i['c'], chained: false); break;
            case Ac: Add(Source(), chained: true); break;
            case Aic: Add(i['c'], chained: true); break;
            case S: Subtract(Source(), store: true); break;
            case STest: Subtract(Source(), store: false); break;
            case SiTest: Subtract(i['c'], store: false); break;
            case ScTest: Add(Source() ^ 0xFF, chained: true, store: false); break;
            case Mvb: Store(ir, i['d'], Destination() & ~(1 << i['t']) | ir.Get(R[2 + i['r']]).Bit(i['f']) << i['t'], pc); break;
            default: return false;
        }
        return true;

        Value Source() => Load(ir, i['s'], pc);

        Value Destination() => Load(ir, i['d'], pc);

        void Logic(Value result, bool store = true)
        {
            ir.Set(Z, result.Is(0));
            if (store) Store(ir, i['d'], result, pc);
        }

        // A chained addition takes the carry in, and can only clear Z.
        void Add(Value operand, bool chained, bool store = true)
        {
            var sum = Destination() + operand + (chained ? ir.Get(Cf) : 0);
            ir.Set(Cf, sum >> 8);
            ir.Set(Z, (sum & 0xFF).Is(0) & (chained ? ir.Get(Z) : 1));
            if (store) Store(ir, i['d'], sum & 0xFF, pc);
        }

        void Subtract(Value operand, bool store)
        {
            var from = Destination();
            ir.Set(Cf, from >= operand);
            ir.Set(Z, from.Is(operand));
            if (store) Store(ir, i['d'], from - operand & 0xFF, pc);
        }
    }

    private void LiftControl(IrBuilder ir, Instruction<Iz7013Operation> i, int pc)
    {
        switch (i.Operation)
        {
            case Tbl:
                var page = ir.Get(R[1]) & 15;
                ir.If(page >= Iz7013Instructions.RomWords >> 8, () => ir.Raise(FaultKind.OutsideRom, pc));
                var word = Value.Lookup(rom, page << 8 | ir.Get(R[0]));
                ir.Set(R[2], word);
                ir.Set(R[3], word >> 8);
                break;
            case Jmi: Jump(i['x'] << 8 | ir.Get(R[0])); break;
            case Jmp: Jump(i['x']); break;
            case Jz: JumpIf(ir.Get(Z)); break;
            case Jnz: JumpIf(!ir.Get(Z)); break;
            case Jc: JumpIf(ir.Get(Cf)); break;
            case Jnc: JumpIf(!ir.Get(Cf)); break;
            case Jsr:
                Calls.Push(ir, pc + 1, pc);
                Jump(i['x'] << 2);
                break;
            case Rtn: Jump(Calls.Pop(ir, pc)); break;
            case Rti:
                ir.Set(InService, 0);
                ServiceEnded(ir);
                Jump(Calls.Pop(ir, pc));
                break;
            case Wt:
                ir.Set(Mode, Iz7013State.Sleeping);
                End(ir, reschedule: true);
                break;
            case Hlt:
                ir.TakeLag();
                ir.Set(Iz7013Cells.Timer, 0);
                ir.Set(Mode, Iz7013State.Halted);
                End(ir, reschedule: true);
                break;
        }

        void JumpIf(Value condition) => ir.If(condition, () => Jump(pc & 0x800 | i['x']));

        void Jump(Value target)
        {
            ir.Set(Pc, target);
            ir.Set(Jumped, 1);
            End(ir, reschedule: false);
        }
    }
}
