using System.Runtime.CompilerServices;
using Recompiler.Frontend.He84770;
using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Program;
using static Recompiler.Frontend.He84770.Operation;

namespace Recompiler.Interpreter.He84770;

/// <summary>What the CPU needs of the chip around it.</summary>
internal interface IHe84770Bus
{
    int Read(int address);

    /// <summary>The program counter has moved on by now, so <paramref name="pc"/> says what to blame for a fault.</summary>
    void Write(int address, int value, int pc);

    int ReadDataRom();

    void ClearWatchdog();

    /// <summary>Has the scheduler look before the next instruction.</summary>
    void Reschedule();

    void Raise(FaultKind kind);
}

/// <summary>The reference meaning of each operation and addressing mode of an ISA table.</summary>
internal readonly unsafe struct He84770Cpu<TBus>(He84770State* s, He84770Program program, TBus bus) where TBus : struct, IHe84770Bus
{
    private readonly IsaTable _isa = program.Isa;

    /// <summary>The program counter as the CPU sees it.</summary>
    private int LogicalPc => s->Segment * PageBytes + (int)(s->Pc % PageBytes);

    /// <summary>Runs one instruction and returns its cycles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Execute()
    {
        var pc = (int)s->Pc;
        if (program.OpcodeAt(pc) is not { } opcode)
        {
            bus.Raise(pc >= program.Rom.Length ? FaultKind.OutsideRom : FaultKind.IllegalOpcode);
            return IsaTable.StallCycles;
        }
        var operand = program.OperandAt(pc, opcode);
        var taken = opcode.Row.Operation < Operation.Jump ? RunData(opcode, operand, pc) : RunControl(opcode.Row, operand);
        return taken ? opcode.Row.TakenCycles : opcode.Row.Cycles;
    }

    public void EnterInterrupt(int entry)
    {
        PushAddress(LogicalPc);
        if (_isa.InterruptSavesFlags) PushByte(s->Z * 2 + s->C);
        s->Op1 &= 0xFF ^ He84770Registers.Inte;
        JumpTo(entry);
    }

    public void JumpTo(int logical)
    {
        s->Segment = (byte)((ushort)logical / PageBytes);
        s->Pc = (uint)(s->Pages[s->Segment] * PageBytes + (ushort)logical % PageBytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool RunData(Opcode opcode, int operand, int pc)
    {
        var row = opcode.Row;
        var register = row.WorksOnX ? &s->X : &s->Acc;
        var inCpu = row.Mode == AddressingMode.X ? &s->X : register;
        var inMemory = row.Mode >= AddressingMode.Direct;
        var address = inMemory ? Address(row, operand) : 0;
        if (row.Operation < Store && row.Mode != AddressingMode.Immediate) operand = inMemory ? bus.Read(address) : *inCpu;

        // Bit 8 is the carry or the borrow.
        var wide = Compute(opcode, register, operand);
        var result = (byte)wide;
        if (row.SetsZ) s->Z = (byte)(result == 0 ? 1 : 0);
        if (row.SetsC)
        {
            var inverts = _isa.BorrowClearsCarry && row.Operation is Subtract or SubtractWithBorrow or Compare or Decrement;
            s->C = (byte)((wide & 0x100) != 0 != inverts ? 1 : 0);
        }

        var skips = row.When != Condition.Always && result == 0 == (row.When == Condition.Zero);
        StepOver(row, skips);
        if (row.To == Destination.Register) *register = result;
        else if (row.To == Destination.Operand && inMemory) bus.Write(address, result, pc);
        else if (row.To == Destination.Operand) *inCpu = result;
        return skips;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Compute(Opcode opcode, byte* register, int m)
    {
        int r = *register;
        switch (opcode.Row.Operation)
        {
            case Load: return m;
            case Store: return r;
            case Clear: return 0;
            case And or Test: return r & m;
            case Or: return r | m;
            case Xor: return r ^ m;
            case Add: return r + m;
            case AddWithCarry: return r + m + s->C;
            case Subtract or Compare: return r - m;
            case SubtractWithBorrow: return r - m - (_isa.BorrowClearsCarry ? 1 - s->C : s->C);
            case Increment: return m + 1;
            case Decrement: return m - 1;
            case ShiftLeft: return m * 2;
            case RotateLeft: return m * 2 + m / 0x80;
            case RotateLeftThroughCarry: return m * 2 + s->C;
            case ShiftRight: return m / 2 + m % 2 * 0x100;
            case RotateRight: return m / 2 + m % 2 * 0x180;
            case RotateRightThroughCarry: return m / 2 + s->C * 0x80 + m % 2 * 0x100;
            case Complement: return 0xFF - m;
            case SwapNibbles: return m % 16 * 16 + m / 16;
            case SetBit: return m | 1 << opcode.Bit;
            case ClearBit: return m & ~(1 << opcode.Bit);
            case TestBit: return m & 1 << opcode.Bit;
            case Pop: return PopByte();
            case ReadRom: return bus.ReadDataRom();
            case Exchange:
                *register = (byte)m;
                return r;
            case Push:
                PushByte(m);
                return m;
            default:
                var data = bus.ReadDataRom();
                if (++s->Tpl == 0 && ++s->Tph == 0) s->Tpp++;
                return data;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Address(IsaRow row, int operand) => row.Mode == AddressingMode.Direct ? operand : ComputedAddress(row, operand);

    private int ComputedAddress(IsaRow row, int operand)
    {
        if (row.Mode == AddressingMode.Banked) return s->Dph * 0x100 + operand;
        if (row.Mode == AddressingMode.Indexed) return (ushort)(operand + s->X);
        if (row.Mode == AddressingMode.Indirect) return Word(bus.Read(operand), bus.Read(operand + 1));
        var address = s->Dph * 0x100 + s->Dpl;
        if (row.Mode == AddressingMode.PointerIncrement && ++s->Dpl == 0) s->Dph++;
        return address;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool RunControl(IsaRow row, int operand)
    {
        var holds = row.When switch
        {
            Condition.Zero => s->Z != 0,
            Condition.NotZero => s->Z == 0,
            Condition.Carry => s->C != 0,
            Condition.NoCarry => s->C == 0,
            _ => true,
        };
        switch (holds ? row.Operation : Nop)
        {
            case Operation.Jump or Call:
                var target = row.Mode switch
                {
                    AddressingMode.Direct => row.Reach(LogicalPc, operand),
                    AddressingMode.Relative => LogicalPc + row.Length + row.Displacement(operand),
                    _ => ComputedAddress(row, operand),
                };
                if (row.Operation == Call) PushAddress(LogicalPc + row.Length);
                JumpTo(target);
                return true;
            case Return:
                JumpTo(Word(PopByte(), PopByte()));
                return true;
            case ReturnFromInterrupt:
                if (_isa.InterruptSavesFlags && PopByte() is var flags) (s->Z, s->C) = ((byte)(flags / 2 % 2), (byte)(flags % 2));
                JumpTo(Word(PopByte(), PopByte()));
                AllowInterrupts();
                return true;
            case SetCarry: s->C = 1; break;
            case ClearCarry: s->C = 0; break;
            case EnableInterrupts: AllowInterrupts(); break;
            case DisableInterrupts: s->Op1 &= 0xFF ^ He84770Registers.Inte; break;
            case ClearWatchdog: bus.ClearWatchdog(); break;
        }
        StepOver(row, holds && row.Operation == Skip);
        return holds;
    }

    private void AllowInterrupts()
    {
        s->Op1 |= He84770Registers.Inte;
        if (s->Irq != 0) bus.Reschedule();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StepOver(IsaRow row, bool andTheNext)
    {
        var bytes = andTheNext ? row.Length + program.LengthAt((int)s->Pc + row.Length) : row.Length;
        if (s->Pc % PageBytes + bytes >= PageBytes) JumpTo(LogicalPc + bytes);
        else s->Pc += (uint)bytes;
    }

    private int Word(int first, int second) => _isa.HighByteFirst ? first * 0x100 + second : second * 0x100 + first;

    private void PushAddress(int logical)
    {
        int high = (byte)(logical >> 8), low = (byte)logical;
        PushByte(_isa.HighByteFirst ? low : high);
        PushByte(_isa.HighByteFirst ? high : low);
    }

    private void PushByte(int value)
    {
        if (s->Sp >= _isa.StackBytes)
        {
            bus.Raise(FaultKind.StackOverflow);
            s->Sp = 0;
        }
        *Slot(s->Sp++) = (byte)value;
    }

    private int PopByte()
    {
        if (s->Sp == 0) bus.Raise(FaultKind.StackUnderflow);
        if (s->Sp == 0 || s->Sp > _isa.StackBytes) s->Sp = (byte)_isa.StackBytes;
        return *Slot(--s->Sp);
    }

    private byte* Slot(int depth) => _isa.StackTop is { } top ? &s->Ram[top - depth] : &s->Stack[depth];
}
