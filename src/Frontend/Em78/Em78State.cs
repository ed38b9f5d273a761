using Recompiler.IR;

namespace Recompiler.Frontend.Em78;

/// <summary>What every EM78 remembers.</summary>
internal unsafe struct Em78State
{
    public const int FirstPort = 5, Ports = 5, MostStackLevels = 8;
    public const byte Running = 0, Idle = 1, Sleeping = 2;

    /// <summary>Values of <see cref="Clock"/>. The CPU of a chip that has one clock runs in green.</summary>
    public const byte Green = 0, Fast = 1, CrystalOnly = 2, Stopped = 3;

    /// <summary>Bits of <see cref="Request"/>.</summary>
    public const byte TimedOut = 1, PortWake = 2, ResetEdge = 4;

    /// <summary>Ticks into the watchdog's base period.</summary>
    [Max(0xF_FFFF_FFFF)] public ulong Watchdog;

    [Max(0x3FFF)] public fixed ushort Stack[MostStackLevels];
    [Max(0x3FFF)] public ushort Pc;

    /// <summary>R10-R3F of bank 0, then R20-R3F of banks 1 to 3.</summary>
    [Memory] public fixed byte Ram[144];

    public byte A;
    [Max(1)] public byte C;
    [Max(1)] public byte Dc;
    [Max(1)] public byte Z;
    [Max(1)] public byte P;
    [Max(1)] public byte T;

    /// <summary>R3 bits 7:5, as bits 2:0.</summary>
    [Max(7)] public byte StatusTop;

    /// <summary>R4 bits 5:0.</summary>
    [Max(0x3F)] public byte Selected;

    /// <summary>R4 bits 7:6.</summary>
    [Max(3)] public byte Bank;

    /// <summary>R5 bits 3:0: the ROM page of the next jump.</summary>
    [Max(15)] public byte Ps;
    [Max(MostStackLevels - 1)] public byte Sp;

    /// <summary>Pushes not yet popped. The chip does not count them; the stack faults do.</summary>
    [Max(MostStackLevels)] public byte Depth;

    /// <summary>The interrupt enable flag, which CONT bit 6 shows.</summary>
    [Max(1)] public byte Enabled;
    [Max(Sleeping)] public byte Mode;

    /// <summary>The clocks that run. Only the scheduler changes it, so an instruction ends on the clock that it began on.</summary>
    [Max(Stopped)] public byte Clock;

    /// <summary>What has asked for a reset or a wake-up since the scheduler last looked.</summary>
    [Max(7)] public byte Request;
    [Max(1)] public byte InReset;

    public byte Cont;
    public byte Tcc;
    public byte Prescaler;

    /// <summary>An instruction has written TCC, which misses that cycle. Catching up clears it.</summary>
    [Max(1)] public byte TccWritten;
    public byte Rf;

    public fixed byte Latch[Ports];

    /// <summary>IOC5 to IOC9.</summary>
    public fixed byte Direction[Ports];

    /// <summary>The levels that the outside puts on the pins.</summary>
    public fixed byte Pins[Ports];

    // Page 0, where a chip has two.
    public byte IocB;
    public byte IocD;
    public byte IocE;
    public byte IocF;
}

/// <summary>The fields of <see cref="Em78State"/> as the IR names them. Each chip's layout begins with these.</summary>
internal static class Em78Cells
{
    public static readonly StateLayout Shared = StateLayout.Of<Em78State>();

    public static readonly CellArray Ram = Shared.Array(nameof(Ram)), Stack = Shared.Array(nameof(Stack)),
        Latch = Shared.Array(nameof(Latch)), Direction = Shared.Array(nameof(Direction)), Pins = Shared.Array(nameof(Pins));

    public static readonly Cell Watchdog = Shared[nameof(Watchdog)], Pc = Shared[nameof(Pc)], A = Shared[nameof(A)], C = Shared[nameof(C)],
        Dc = Shared[nameof(Dc)], Z = Shared[nameof(Z)], P = Shared[nameof(P)], T = Shared[nameof(T)],
        StatusTop = Shared[nameof(StatusTop)], Selected = Shared[nameof(Selected)], Bank = Shared[nameof(Bank)], Ps = Shared[nameof(Ps)],
        Sp = Shared[nameof(Sp)], Depth = Shared[nameof(Depth)], Enabled = Shared[nameof(Enabled)], Mode = Shared[nameof(Mode)],
        Clock = Shared[nameof(Clock)], Request = Shared[nameof(Request)], InReset = Shared[nameof(InReset)], Cont = Shared[nameof(Cont)],
        Tcc = Shared[nameof(Tcc)], Prescaler = Shared[nameof(Prescaler)], TccWritten = Shared[nameof(TccWritten)], Rf = Shared[nameof(Rf)],
        IocB = Shared[nameof(IocB)], IocD = Shared[nameof(IocD)], IocE = Shared[nameof(IocE)], IocF = Shared[nameof(IocF)];
}
