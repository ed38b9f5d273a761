using System.Runtime.CompilerServices;
using Recompiler.Frontend.Iz7013;
using Recompiler.Interpreter.Iz7013;
using Recompiler.IR;

namespace Recompiler.Chips.Iz7013;

/// <summary>The reference meaning of the IZ7013's data memory.</summary>
internal readonly unsafe struct Iz7013Bus(StateBlock state, FaultLog faults) : IIz7013Bus
{
    public Budget* Budget { get; } = (Budget*)state.Pointer;
    public Iz7013State* State => (Iz7013State*)(Budget + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(int operand)
    {
        if (operand < 16) return State->R[operand];
        int bank = State->R[3 + (operand >> 3)], register = operand & 7;
        if ((uint)(bank - 1) < 9) return State->R[bank * 8 + register];
        return (uint)(bank - 0xFD) < 2 ? State->Lcd[(bank - 0xFD) * 8 + register] : ReadSpecial(this, bank, register);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int operand, int value)
    {
        if (operand < 16)
        {
            State->R[operand] = (byte)value;
            if (operand == 7) Resynchronize();
            return;
        }
        int bank = State->R[3 + (operand >> 3)], register = operand & 7;
        if ((uint)(bank - 1) < 9) State->R[bank * 8 + register] = (byte)value;
        else if ((uint)(bank - 0xFD) < 2) State->Lcd[(bank - 0xFD) * 8 + register] = (byte)value;
        else WriteSpecial(this, bank, register, (byte)value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raise(FaultKind kind) => faults.Raise(kind, State->Pc, Budget->Remaining);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Halt()
    {
        Resynchronize();
        State->Timer = 0;
        State->Mode = Iz7013State.Halted;
    }

    public void Reschedule() => Budget->Revoke();

    // The time gone by held no event under the old settings, and must not be searched for one under the new.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Resynchronize()
    {
        State->Timer = (ushort)(State->Timer + Budget->TakeLag() & 0xFFF);
        Budget->Revoke();
    }

    // Static, so that the interpreter's loop can keep the bus in registers.
    private static int ReadSpecial(Iz7013Bus bus, int bank, int register)
    {
        var s = bus.State;
        switch (bank, register)
        {
            case (0xFB, 0): return s->Rfb0;
            case (0xFB, 1): return (byte)(s->Timer + bus.Budget->Lag);
            case (0xFB, 2): return (byte)(s->Timer + bus.Budget->Lag >> 4);
            case (0xFB, 3): return s->Rfb3;
            case (0xFB, 4): return s->Rfb4;
            case (0xFB, 6): return s->Rfb6;
            case (0xFB, 7): return s->Rfb7;
        }
        bus.Raise(FaultKind.UnmappedAccess);
        return 0;
    }

    private static void WriteSpecial(Iz7013Bus bus, int bank, int register, byte value)
    {
        var s = bus.State;
        switch (bank, register)
        {
            case (0xFB, 4): s->Rfb4 = value; return;
            case (0xFB, 1 or 2 or 7): return;
            case (0xFB, 0): s->Rfb0 = value; break;
            case (0xFB, 3): s->Rfb3 = value; break;
            case (0xFB, 6): s->Rfb6 = value; break;
            default: bus.Raise(FaultKind.UnmappedAccess); return;
        }
        bus.Resynchronize();
    }
}
