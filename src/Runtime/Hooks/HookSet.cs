using Recompiler.IR;

namespace Recompiler.Hooks;

/// <summary>The hooks of a machine by kind. It never changes, so a hook can add and remove others while it is called.</summary>
internal sealed class HookSet(IReadOnlyList<Hook> hooks)
{
    public InstructionHook[] Instructions { get; } = [.. hooks.OfType<InstructionHook>()];
    public MemoryHook[] Memory { get; } = [.. hooks.OfType<MemoryHook>()];
    public InterruptHook[] Interrupts { get; } = [.. hooks.OfType<InterruptHook>()];
    public SignalHook[] Signals { get; } = [.. hooks.OfType<SignalHook>()];
    public FaultHook[] Faults { get; } = [.. hooks.OfType<FaultHook>()];

    /// <summary>Whether only instructions can set a hook off, so that all the others can run unwatched.</summary>
    public bool OnlyInstructionsMatter => Interrupts.Length + Signals.Length + Faults.Length == 0;
}

internal abstract class Hook
{
    public bool IsRemoved { get; set; }
}

internal sealed class InstructionHook(AddressRange code, Action<int, Int128> call) : Hook
{
    public AddressRange Code => code;

    public void Notify(int pc, Int128 tick)
    {
        if (code.Holds(pc) && !IsRemoved) call(pc, tick);
    }
}

internal sealed class MemoryHook(Dictionary<Cell, int> addresses, bool writes, Action<int, Int128, int, int> call) : Hook
{
    public bool MayHear(Statement statement) => (statement, writes) switch
    {
        (Read read, false) => addresses.ContainsKey(read.Cell),
        (Write write, true) => addresses.ContainsKey(write.Cell),
        (ReadAt read, false) => addresses.Keys.Any(read.Array.Contains),
        (WriteAt write, true) => addresses.Keys.Any(write.Array.Contains),
        _ => false,
    };

    public void Notify(int pc, Int128 tick, Access access)
    {
        if (access.IsWrite == writes && !IsRemoved && addresses.TryGetValue(access.Cell, out var address))
            call(pc, tick, address, (int)access.Value);
    }
}

internal sealed class InterruptHook(AddressRange vectors, Action<int, Int128, int> call) : Hook
{
    public void Notify(int pc, Int128 tick, int vector)
    {
        if (vectors.Holds(vector) && !IsRemoved) call(pc, tick, vector);
    }
}

internal sealed class FaultHook(AddressRange code, Action<RaisedFault> call) : Hook
{
    public void Notify(RaisedFault fault)
    {
        if (code.Holds(fault.Pc) && !IsRemoved) call(fault);
    }
}

/// <summary><paramref name="call"/> takes the PC and the changes of one tick.</summary>
internal sealed class SignalHook(SignalWatch watch, Action<int, ReadOnlySpan<SignalChange>> call, Action? restored = null) : Hook
{
    public SignalWatch Watch => watch;

    public void Notify(int pc)
    {
        for (var rest = watch.TakeChanges(); !rest.IsEmpty && !IsRemoved;)
        {
            var count = 1;
            while (count < rest.Length && rest[count].Tick == rest[0].Tick) count++;
            call(pc, rest[..count]);
            rest = rest[count..];
        }
    }

    /// <summary>A jump to another moment is no change: the levels there are taken as they are.</summary>
    public void Restored()
    {
        watch.Reread();
        restored?.Invoke();
    }
}

internal readonly record struct Access(Cell Cell, long Value, bool IsWrite);

internal readonly record struct AddressRange(int Start, int End)
{
    public AddressRange(Range range, int length) : this(range.Start.GetOffset(length), range.End.GetOffset(length))
    {
        if (Start < 0 || End < Start) throw new ArgumentOutOfRangeException(nameof(range), "The range must run upwards from 0 or above.");
    }

    public bool Holds(int address) => address >= Start && address < End;
}
