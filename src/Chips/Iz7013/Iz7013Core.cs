using System.Runtime.CompilerServices;
using Recompiler.Frontend.Iz7013;
using Recompiler.Interpreter;
using Recompiler.Interpreter.Iz7013;
using Recompiler.IR;

namespace Recompiler.Chips.Iz7013;

/// <summary>The reference meaning of the IZ7013's timer, interrupts and sleep.</summary>
internal readonly unsafe struct Iz7013Core(StateBlock state, FaultLog faults, Iz7013Program program, Iz7013Mask mask) : ICore
{
    private readonly Iz7013Bus _bus = new(state, faults);

    public int Pc => S->Pc;
    public bool Asleep => S->Mode != Iz7013State.Running;

    private Iz7013State* S => _bus.State;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CatchUp(long ticks)
    {
        if (ticks == 0 || S->Mode == Iz7013State.Halted) return;
        S->R[7] |= (byte)((UntilFr1 <= ticks ? 0x10 : 0) | (UntilFr2 <= ticks ? 0x20 : 0) | (UntilFr3 <= ticks ? 0x40 : 0));
        S->Timer = (ushort)(S->Timer + ticks & 0xFFF);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Schedule()
    {
        S->Rfb7 = (byte)((S->Rfb7 | S->ActivePins) & S->Rfb6);
        if (S->Mode == Iz7013State.Halted && S->Rfb7 == 0)
        {
            _bus.Budget->Sleep(Budget.Never);
            return false;
        }

        var untilFlag = Math.Min(UntilFr1, Math.Min(UntilFr2, UntilFr3));
        var pending = (S->R[7] & 0x70 | S->Rfb7) != 0;
        if (S->Mode == Iz7013State.Sleeping && !pending)
        {
            _bus.Budget->Sleep(untilFlag);
            return false;
        }

        S->Mode = Iz7013State.Running;
        var deliverable = pending && S->InService == 0;
        if (deliverable && S->Jumped == 0)
        {
            Iz7013Cpu.Push(S, S->Pc, _bus);
            S->Pc = (ushort)(0xFF ^ S->R[7] & 0x70);
            S->InService = 1;
            _bus.Budget->Remaining -= mask.ClocksPerInstruction;
            return false;
        }
        _bus.Budget->Grant(deliverable ? 1 : untilFlag);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Execute()
    {
        Iz7013Cpu.Execute(S, program, _bus);
        _bus.Budget->Retire(mask.ClocksPerInstruction);
    }

    // Periods until each flag rises, the one in which the timer matches included.
    private long UntilFr1
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (S->R[7] & 0x80) != 0 ? Budget.Never : (S->Rfb0 - S->Timer & 0xFF) + 1;
    }

    private long UntilFr2
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (S->R[7] & 0x04) != 0 ? Budget.Never : (S->Rfb3 * 16 - S->Timer & 0xFFF) + 1;
    }

    private long UntilFr3
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (S->R[7] & 0x0A) switch
        {
            0x02 => 4096 - S->Timer,
            0x00 when !mask.Fr3FromIn8 => 1024 - (S->Timer & 1023),
            _ => Budget.Never,
        };
    }
}
