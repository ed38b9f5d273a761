using Recompiler.IR;

namespace Recompiler.Frontend.Iz7013;

/// <summary>Everything that an IZ7013 remembers.</summary>
internal unsafe struct Iz7013State
{
    public const int StackLevels = 7;
    public const byte Running = 0, Sleeping = 1, Halted = 2;

    /// <summary>Bank 00. Banks 01-09 follow it directly, as they do in the address space.</summary>
    public fixed byte R[8];
    [Memory] public fixed byte Ram[72];

    /// <summary>Banks FD and FE.</summary>
    [Memory] public fixed byte Lcd[16];
    [Max(0xFFF)] public fixed ushort Stack[StackLevels];
    [Max(0xFFF)] public ushort Pc;
    [Max(0xFFF)] public ushort Timer;
    [Max(1)] public byte Cf;
    [Max(1)] public byte Z;
    [Max(StackLevels - 1)] public byte Sp;

    /// <summary>Pushes not yet popped. The chip does not count them; the stack faults do.</summary>
    [Max(StackLevels)] public byte Depth;
    [Max(1)] public byte InService;

    /// <summary>The last instruction jumped, so no interrupt is taken before the next.</summary>
    [Max(1)] public byte Jumped;
    [Max(Halted)] public byte Mode;

    public byte Rfb0;
    public byte Rfb3;
    [Memory] public byte Rfb4;
    public byte Rfb6;
    public byte Rfb7;

    /// <summary>A bit for each of IN1-IN8 that is at its active level.</summary>
    public byte ActivePins;
}

/// <summary>The fields of <see cref="Iz7013State"/> as the IR names them.</summary>
internal static class Iz7013Cells
{
    public static readonly StateLayout Layout = StateLayout.Of<Iz7013State>();

    public static readonly CellArray R = Layout.Array(nameof(R)), Ram = Layout.Array(nameof(Ram)), Lcd = Layout.Array(nameof(Lcd)),
        Stack = Layout.Array(nameof(Stack));

    public static readonly Cell Pc = Layout[nameof(Pc)], Timer = Layout[nameof(Timer)], Cf = Layout[nameof(Cf)], Z = Layout[nameof(Z)],
        Sp = Layout[nameof(Sp)], Depth = Layout[nameof(Depth)], InService = Layout[nameof(InService)], Jumped = Layout[nameof(Jumped)],
        Mode = Layout[nameof(Mode)], Rfb0 = Layout[nameof(Rfb0)], Rfb3 = Layout[nameof(Rfb3)], Rfb4 = Layout[nameof(Rfb4)],
        Rfb6 = Layout[nameof(Rfb6)], Rfb7 = Layout[nameof(Rfb7)], ActivePins = Layout[nameof(ActivePins)];
}
