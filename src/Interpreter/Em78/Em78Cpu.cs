using System.Runtime.CompilerServices;
using Recompiler.Frontend.Em78;
using Recompiler.IR;
using static Recompiler.Frontend.Em78.Em78Operation;

namespace Recompiler.Interpreter.Em78;

/// <summary>The reference meaning of the EM78's instructions, RAM, stack and R0 to R4. A chip adds its peripherals.</summary>
internal abstract unsafe class Em78Cpu(StateBlock state, FaultLog faults, Em78Program program, Em78Profile profile)
{
    private readonly int _pcMask = profile.RomWords - 1, _bankSize = profile.BankSize;
    private readonly uint _ramSpan = (uint)(profile.RamEnd - Em78Profile.FirstRam);
    private readonly long _greenCycle = profile.GreenCycle, _fastCycle = profile.FastCycle;

    public Em78State* S { get; } = state.Part<Em78State>();

    protected Budget* Budget { get; } = (Budget*)state.Pointer;
    protected Em78Profile Profile => profile;
    protected long CycleTicks => S->Clock == Em78State.Fast ? _fastCycle : _greenCycle;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Execute()
    {
        var s = S;
        int next = s->Pc + 1, cycles = 1, result;
        var (operation, bit, x) = program[s->Pc];
        switch (operation)
        {
            case Nop: break;
            case Daa: DecimalAdjust(); break;
            case Contw: WriteCont(s->A); break;
            case Contr: s->A = (byte)(s->Cont & 0xBF | s->Enabled << 6); break;
            case Iow: WriteControl(x, s->A); break;
            case Ior: s->A = (byte)ReadControl(x); break;
            case Wdtc:
                ClearWatchdog();
                (s->T, s->P) = (1, 1);
                break;
            case Slep:
                ClearWatchdog();
                (s->T, s->P, s->Mode) = (1, 0, SleepMode);
                Budget->Revoke();
                break;
            case Eni: Enable(); break;
            case Disi: s->Enabled = 0; break;
            case Page: s->Ps = (byte)x; break;

            case Call:
                Push(next);
                goto case Jmp;
            case Jmp: (next, cycles) = (s->Ps << 10 | x, 2); break;
            case Trap:
                Push(next);
                (next, cycles) = (Em78Profile.TrapVector, 2);
                break;
            case Retl:
                s->A = (byte)x;
                goto case Ret;
            case Reti:
                Enable();
                goto case Ret;
            case Ret: (next, cycles) = (Pop(), 2); break;
            case Tbl:
                result = Add(s, next & 0xFF, s->A, 0);
                s->Z = Flag(result == 0);
                (next, cycles) = (next & ~0xFF | result, 2);
                break;

            case MovK: s->A = (byte)x; break;
            case ClrA: result = 0; goto toA;
            case OrK: result = s->A | x; goto toA;
            case AndK: result = s->A & x; goto toA;
            case XorK: result = s->A ^ x; goto toA;
            case AddK: result = Add(s, x, s->A, 0); goto toA;
            case SubK: result = Add(s, x, s->A ^ 0xFF, 1); goto toA;
            case MovA: result = Read(x); goto toA;
            case OrA: result = Read(x) | s->A; goto toA;
            case AndA: result = Read(x) & s->A; goto toA;
            case XorA: result = Read(x) ^ s->A; goto toA;
            case ComA: result = Read(x) ^ 0xFF; goto toA;
            case IncA: result = Read(x) + 1 & 0xFF; goto toA;
            case DecA: result = Read(x) - 1 & 0xFF; goto toA;
            case AddA: result = Add(s, Read(x), s->A, 0); goto toA;
            case SubA: result = Add(s, Read(x), s->A ^ 0xFF, 1); goto toA;
            case RrcA: result = Read(x); (s->A, s->C) = ((byte)(s->C << 7 | result >> 1), (byte)(result & 1)); break;
            case RlcA: result = Read(x); (s->A, s->C) = ((byte)(result << 1 | s->C), (byte)(result >> 7)); break;
            case SwapA: s->A = (byte)(Read(x) * 0x101 >> 4); break;
            case DjzA: if ((s->A = (byte)(Read(x) - 1)) == 0) goto skip; break;
            case JzA: if ((s->A = (byte)(Read(x) + 1)) == 0) goto skip; break;
            case Jbc: if ((Read(x) & bit) == 0) goto skip; break;
            case Jbs: if ((Read(x) & bit) != 0) goto skip; break;

            // Flags come after the write, since they win where R3 is the destination.
            case Store: Write(x, s->A, ref next, ref cycles); break;
            case Bc: Write(x, Read(x) & ~bit, ref next, ref cycles); break;
            case Bs: Write(x, Read(x) | bit, ref next, ref cycles); break;
            case SwapR: Write(x, Read(x) * 0x101 >> 4 & 0xFF, ref next, ref cycles); break;
            case ClrR: result = 0; goto toR;
            case MovR: result = Read(x); goto toR;
            case OrR: result = Read(x) | s->A; goto toR;
            case AndR: result = Read(x) & s->A; goto toR;
            case XorR: result = Read(x) ^ s->A; goto toR;
            case ComR: result = Read(x) ^ 0xFF; goto toR;
            case IncR: result = Read(x) + 1 & 0xFF; goto toR;
            case DecR: result = Read(x) - 1 & 0xFF; goto toR;
            case AddR or SubR:
                result = operation == AddR ? Add(s, Read(x), s->A, 0) : Add(s, Read(x), s->A ^ 0xFF, 1);
                var (carry, digitCarry) = (s->C, s->Dc);
                Write(x, result, ref next, ref cycles);
                (s->C, s->Dc, s->Z) = (carry, digitCarry, Flag(result == 0));
                break;
            case RrcR:
                result = Read(x);
                Write(x, s->C << 7 | result >> 1, ref next, ref cycles);
                s->C = (byte)(result & 1);
                break;
            case RlcR:
                result = Read(x);
                Write(x, result << 1 & 0xFF | s->C, ref next, ref cycles);
                s->C = (byte)(result >> 7);
                break;
            case DjzR or JzR:
                result = Read(x) + (operation == JzR ? 1 : -1) & 0xFF;
                Write(x, result, ref next, ref cycles);
                if (result == 0) goto skip;
                break;
            default:
                Raise(FaultKind.IllegalOpcode);
                break;

            toA:
                (s->A, s->Z) = ((byte)result, Flag(result == 0));
                break;
            toR:
                Write(x, result, ref next, ref cycles);
                s->Z = Flag(result == 0);
                break;
            skip:
                (next, cycles) = (next + 1, 2);
                break;
        }
        s->Pc = (ushort)(next & _pcMask);
        Budget->Retire(cycles * CycleTicks);
    }

    /// <summary>The mode that SLEP would enter.</summary>
    protected abstract byte SleepMode { get; }

    /// <summary>The bits of R3 that the chip has above T, as bits 2:0.</summary>
    protected abstract int StatusTopBits { get; }

    /// <summary>Reads R1, or a register from R5 up that is not RAM.</summary>
    protected abstract int ReadPeripheral(int address);

    protected abstract void WritePeripheral(int address, byte value);

    protected abstract int ReadControl(int number);

    protected abstract void WriteControl(int number, byte value);

    protected abstract void WriteCont(byte value);

    protected abstract void ClearWatchdog();

    /// <summary>Logs a fault at the instruction that the PC points to.</summary>
    protected void Raise(FaultKind kind) => faults.Raise(kind, S->Pc, Budget->Remaining);

    protected void Push(int address)
    {
        if (S->Depth >= profile.StackLevels) Raise(FaultKind.StackOverflow);
        else S->Depth++;
        S->Stack[S->Sp] = (ushort)(address & _pcMask);
        S->Sp = (byte)(S->Sp + 1 >= profile.StackLevels ? 0 : S->Sp + 1);
    }

    private int Pop()
    {
        if (S->Depth == 0) Raise(FaultKind.StackUnderflow);
        else S->Depth--;
        S->Sp = (byte)((S->Sp == 0 ? profile.StackLevels : S->Sp) - 1);
        return S->Stack[S->Sp];
    }

    private void Enable()
    {
        S->Enabled = 1;
        if ((S->Rf & S->IocF) != 0) Budget->Revoke();
    }

    private void DecimalAdjust()
    {
        var low = S->Dc != 0 || (S->A & 0xF) > 9;
        var high = S->C != 0 || S->A > 0x99;
        S->A += (byte)((low ? 0x06 : 0) + (high ? 0x60 : 0));
        S->C = Flag(high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte Flag(bool set) => set ? (byte)1 : (byte)0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Add(Em78State* s, int left, int right, int carry)
    {
        var sum = left + right + carry;
        s->Dc = (byte)((left & 0xF) + (right & 0xF) + carry >> 4);
        s->C = (byte)(sum >> 8);
        return sum & 0xFF;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsRam(int address) => (uint)(address - Em78Profile.FirstRam) < _ramSpan;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref byte Ram(int address) => ref S->Ram[address - Em78Profile.FirstRam + (address >> 5) * S->Bank * _bankSize];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Read(int address) => IsRam(address) ? Ram(address) : ReadSpecial(address);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(int address, int value, ref int next, ref int cycles)
    {
        if (IsRam(address)) Ram(address) = (byte)value;
        else if (WriteSpecial(address, (byte)value) is >= 0 and var target) (next, cycles) = (target, 2);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int ReadSpecial(int address) => (address == 0 ? S->Selected : address) switch
    {
        0 => 0,
        2 => S->Pc + 1 & 0xFF,
        3 => (S->StatusTop & StatusTopBits) << 5 | S->T << 4 | S->P << 3 | S->Z << 2 | S->Dc << 1 | S->C,
        4 => S->Bank << 6 | S->Selected,
        var other => IsRam(other) ? Ram(other) : ReadPeripheral(other),
    };

    // Returns the address that a write to R2 goes to, and otherwise -1.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int WriteSpecial(int address, byte value)
    {
        switch (address == 0 ? S->Selected : address)
        {
            case 0: break;
            case 2: return S->Ps << 10 | S->Pc + 1 & profile.KeptByPcWrite | value;
            case 3:
                S->StatusTop = (byte)(value >> 5 & StatusTopBits);
                (S->Z, S->Dc, S->C) = (Flag((value & 4) != 0), Flag((value & 2) != 0), Flag((value & 1) != 0));
                break;
            case 4: (S->Bank, S->Selected) = ((byte)(value >> 6), (byte)(value & 0x3F)); break;
            case var other when IsRam(other): Ram(other) = value; break;
            case var other: WritePeripheral(other, value); break;
        }
        return -1;
    }
}
