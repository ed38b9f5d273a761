using System.Runtime.CompilerServices;
using Recompiler.Frontend.Iz7013;
using Recompiler.IR;
using static Recompiler.Frontend.Iz7013.Iz7013Operation;

namespace Recompiler.Interpreter.Iz7013;

/// <summary>What the CPU needs of the chip around it.</summary>
internal interface IIz7013Bus
{
    /// <summary>Reads an operand: a five-bit field of Table 20.</summary>
    int Read(int operand);

    void Write(int operand, int value);

    /// <summary>Logs a fault at the instruction that the PC points to.</summary>
    void Raise(FaultKind kind);

    void Halt();

    /// <summary>The scheduler must look before the next instruction.</summary>
    void Reschedule();
}

/// <summary>The reference meaning of the IZ7013's instructions, after Table 19.</summary>
internal static unsafe class Iz7013Cpu
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Execute<TBus>(Iz7013State* s, Iz7013Program program, TBus bus) where TBus : struct, IIz7013Bus
    {
        int pc = s->Pc, result;
        var (operation, d, x) = program[pc];
        s->Jumped = 0;
        switch (operation)
        {
            case Mv: result = bus.Read(x); goto store;
            case Mvi: result = x; goto store;
            case Ori: result = bus.Read(d) | x; goto store;
            case An: result = bus.Read(d) & bus.Read(x); goto store;
            case Ani: result = bus.Read(d) & x; goto store;
            case AniTest: result = bus.Read(d) & x; goto test;
            case Xr: result = bus.Read(d) ^ bus.Read(x); goto store;
            case XrTest: result = bus.Read(d) ^ bus.Read(x); goto test;
            case Xri: result = bus.Read(d) ^ x; goto store;
            case A: result = Carry(s, bus.Read(d) + bus.Read(x)); goto store;
            case Ai: result = Carry(s, bus.Read(d) + x); goto store;
            case S: result = Carry(s, bus.Read(d) + (bus.Read(x) ^ 0xFF) + 1); goto store;
            case STest: result = Carry(s, bus.Read(d) + (bus.Read(x) ^ 0xFF) + 1); goto test;
            case SiTest: result = Carry(s, bus.Read(d) + (x ^ 0xFF) + 1); goto test;
            case Ac: result = Chain(s, bus.Read(d) + bus.Read(x)); goto write;
            case Aic: result = Chain(s, bus.Read(d) + x); goto write;
            case ScTest: Chain(s, bus.Read(d) + (bus.Read(x) ^ 0xFF)); goto next;
            case Mvb:
                var target = 1 << (x & 7);
                result = (s->R[2 + (x >> 6)] >> (x >> 3 & 7) & 1) != 0 ? bus.Read(d) | target : bus.Read(d) & ~target;
                goto write;
            case Tbl:
                var address = (s->R[1] << 8 | s->R[0]) & 0xFFF;
                if (address >= Iz7013Instructions.RomWords) bus.Raise(FaultKind.OutsideRom);
                s->R[2] = (byte)program.Rom[address];
                s->R[3] = (byte)(program.Rom[address] >> 8);
                goto next;
            case Jmi: x = (x << 8 | s->R[0]) & 0xFFF; goto jump;
            case Jmp:
                // What lies beyond the ROM reads as JMP 0.
                if (pc >= Iz7013Instructions.RomWords) bus.Raise(FaultKind.OutsideRom);
                goto jump;
            case Jz: if (s->Z != 0) goto jump; goto next;
            case Jnz: if (s->Z == 0) goto jump; goto next;
            case Jc: if (s->Cf != 0) goto jump; goto next;
            case Jnc: if (s->Cf == 0) goto jump; goto next;
            case Jsr: Push(s, pc + 1, bus); goto jump;
            case Rtn: x = Pop(s, bus); goto jump;
            case Rti:
                s->InService = 0;
                if ((s->R[7] & 0x70 | s->Rfb7) != 0) bus.Reschedule();
                x = Pop(s, bus);
                goto jump;
            case Wt:
                s->Mode = Iz7013State.Sleeping;
                bus.Reschedule();
                goto next;
            case Hlt: bus.Halt(); goto next;
            default: bus.Raise(FaultKind.IllegalOpcode); goto next;
        }

    jump:
        s->Jumped = 1;
        s->Pc = (ushort)x;
        return;
    test:
        s->Z = result == 0 ? (byte)1 : (byte)0;
        goto next;
    store:
        s->Z = result == 0 ? (byte)1 : (byte)0;
    write:
        bus.Write(d, result);
    next:
        s->Pc = (ushort)(pc + 1 & 0xFFF);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Push<TBus>(Iz7013State* s, int address, TBus bus) where TBus : struct, IIz7013Bus
    {
        if (s->Depth == Iz7013State.StackLevels) bus.Raise(FaultKind.StackOverflow);
        else s->Depth++;
        s->Stack[s->Sp] = (ushort)(address & 0xFFF);
        s->Sp = (byte)(s->Sp == Iz7013State.StackLevels - 1 ? 0 : s->Sp + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pop<TBus>(Iz7013State* s, TBus bus) where TBus : struct, IIz7013Bus
    {
        if (s->Depth == 0) bus.Raise(FaultKind.StackUnderflow);
        else s->Depth--;
        s->Sp = (byte)((s->Sp == 0 ? Iz7013State.StackLevels : s->Sp) - 1);
        return s->Stack[s->Sp];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Carry(Iz7013State* s, int sum)
    {
        s->Cf = (byte)(sum >> 8);
        return sum & 0xFF;
    }

    // The datasheet's RZ: a result of zero leaves Z as it was.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Chain(Iz7013State* s, int sum)
    {
        var result = Carry(s, sum + s->Cf);
        if (result != 0) s->Z = 0;
        return result;
    }
}
