using Recompiler.IR;

namespace Recompiler.Frontend.Sharp;

/// <summary>
/// What every chip of the family remembers. An instruction sees the divider as of the last clock of its first cycle, so the divider is
/// kept that far ahead of the time: a cycle less one clock. Only a chip that has just woken is different: see <see cref="Woken"/>.
/// </summary>
internal unsafe struct SharpState
{
    public const byte Running = 0;

    /// <summary>Before the first instruction after a sleep, which sees the divider as the wake-up did: one clock behind the time.</summary>
    public const byte Woken = 1;

    public const byte Standby = 2;

    /// <summary>The ACL pin is high.</summary>
    public const byte Held = 3;

    /// <summary>ACL has let go, and the first instruction waits for the next cycle.</summary>
    public const byte Starting = 4;

    public const byte AfterOther = 0, AfterLax = 1, AfterSsr = 2, AfterSbm = 3;

    public const int DividerPeriod = 1 << 15;

    [Memory, Max(15)] public fixed byte Ram[128];

    /// <summary>The closed keys of the board's matrix, a nibble a row.</summary>
    public uint Keys;
    [Max(0xFFF)] public ushort Pc;
    [Max(DividerPeriod - 1)] public ushort Div;
    [Max(15)] public byte A;
    [Max(15)] public byte Bl;
    [Max(7)] public byte Bm;
    [Max(1)] public byte C;
    [Max(1)] public byte Skip;

    /// <summary>The instruction before, where it changes what the next one does.</summary>
    [Max(AfterSbm)] public byte Previous;
    [Max(1)] public byte Gamma;
    [Max(Starting)] public byte Mode;

    /// <summary>Clocks to the start of the next cycle, when the time stands inside a cycle of standby or reset.</summary>
    [Max(3)] public byte UntilCycle;
    [Max(15)] public byte Bp;
    [Max(15)] public byte R;

    /// <summary>The levels that the outside puts straight on the pins.</summary>
    [Max(15)] public byte PinsK;
    [Max(1)] public byte PinBa;
    [Max(1)] public byte PinB;
}

/// <summary>What the SM500 and the SM5A add.</summary>
internal struct Sm5AState
{
    /// <summary>The display latches W and W', with the last group in the lowest nibble.</summary>
    [Memory, Max(0xF_FFFF_FFFF)] public ulong W;
    [Memory, Max(0xF_FFFF_FFFF)] public ulong Wp;

    /// <summary>The stack without its page. That is <see cref="Su"/>, which also steers jumps outside subroutines.</summary>
    [Max(1)] public byte Cs;
    [Max(63)] public byte Sl;
    [Max(15)] public byte Su;
    [Max(1)] public byte Cb;
    [Max(1)] public byte Sub;
    [Max(1)] public byte Mf;
}

/// <summary>The SM500's two ports and their control register.</summary>
internal struct Sm500State
{
    [Max(15)] public byte S;
    [Max(15)] public byte Ks;
    [Max(15)] public byte Kf;
}

/// <summary>What the SM510, SM511 and SM512 add.</summary>
internal struct Sm51XState
{
    public const int StackLevels = 2;

    [Max(0xFFF)] public ushort St0;
    [Max(0xFFF)] public ushort St1;

    /// <summary>Pushes not yet popped. The chip does not count them; the JIT and the stack faults do.</summary>
    [Max(StackLevels)] public byte Depth;
    public byte W;
    public byte S;
    [Max(15)] public byte L;
    [Max(15)] public byte Y;
    [Max(1)] public byte Bc;
}

/// <summary>
/// What the SM511 and SM512 add to that. The melody controller never stops, yet few instructions look at it. So it is stored as
/// the last of them left it, with the time gone by since; that way it costs nothing, and does not keep warp from skipping.
/// </summary>
internal struct Sm511State
{
    /// <summary>The bits of a <see cref="MelodyPosition"/>.</summary>
    [Max(MelodyPosition.AllBits)] public ulong Melody;

    /// <summary>Times that the divider has wrapped since <see cref="Melody"/> was stored.</summary>
    public ulong MelodySeconds;
    [Max(1)] public byte MelodyOn;

    /// <summary>A cycle takes 4 clocks, and not 2.</summary>
    [Max(1)] public byte Slow;
    [Max(15)] public byte X;
}
