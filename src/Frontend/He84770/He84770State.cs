using Recompiler.IR;

namespace Recompiler.Frontend.He84770;

/// <summary>Everything that an HE84770 remembers.</summary>
internal unsafe struct He84770State
{
    public const byte Running = 0, Idle = 1, Sleeping = 2, HeldInReset = 3;
    public const int RamBytes = 0x4000, MaxStackBytes = 64, WatchdogPeriod = 0x8000;

    /// <summary>A bit for each key that is down, at 4 x output + input, in halves of 40.</summary>
    [Max((1L << 40) - 1)] public fixed ulong Keys[2];

    /// <summary>Ticks until the data ROM has settled, counted from when the peripherals were last up to date.</summary>
    public ulong RomWait;

    /// <summary>An address in the image. The CPU sees it in logical segment <see cref="Segment"/>.</summary>
    [Max(He84770Program.ProgramBytes - 1)] public uint Pc;

    /// <summary>Ticks since the last edge of SCK, and since Timer2 last counted.</summary>
    public uint SckPhase, Timer2Phase;
    public ushort Timer1, Timer2, TimeBase;
    [Max(WatchdogPeriod)] public ushort Watchdog;

    /// <summary>SCK periods until the next key scan; 0 while no scan could change anything.</summary>
    [Max(480)] public ushort UntilScan;

    public byte Acc, X, Dpl, Dph;
    [Max(1)] public byte Z, C;
    [Max(3)] public byte Segment;
    [Max(15)] public fixed byte Pages[4];

    /// <summary>Bytes on the stack.</summary>
    [Max(MaxStackBytes)] public byte Sp;
    [Max(HeldInReset)] public byte Mode;

    /// <summary>A bit for each <see cref="InterruptSource"/> that waits to be served.</summary>
    [Max(31)] public byte Irq;

    /// <summary>OP1 without STOP, Z and C; OP2 without IDLE.</summary>
    public byte Op1, Op2;
    public byte Ier, T1l, T1h, T2l, T2h, Key0, Key1, R1b, R1c, Ps1, Iceco, Iced, Tpp, Tph, Tpl;

    /// <summary>How many of TPH and TPL are still to be written, in that order.</summary>
    [Max(2)] public byte PointerWritesDue;
    [Max(31)] public byte Lcdc;
    [Max(7)] public byte Voc;
    [Max(127)] public byte Sample;

    /// <summary>The drivers and PWME, where a control write to PWMC has them.</summary>
    [Max(127)] public byte Pwmc;
    public byte Prtc, Prtd, Prt10, Prt14, Prt15, Prt17;

    /// <summary>For each port in that order, the pads that the outside pulls low.</summary>
    public fixed byte PulledLow[6];
    [Max(1)] public byte Opip, Opin;
    public fixed byte Stack[MaxStackBytes];
    [Memory] public fixed byte Ram[RamBytes];
}

/// <summary>The fields of <see cref="He84770State"/> as the IR names them.</summary>
internal static class He84770Cells
{
    public static readonly StateLayout Layout = StateLayout.Of<He84770State>();

    public static readonly CellArray Keys = Layout.Array(nameof(Keys)), Pages = Layout.Array(nameof(Pages)),
        PulledLow = Layout.Array(nameof(PulledLow)), Stack = Layout.Array(nameof(Stack)), Ram = Layout.Array(nameof(Ram));

    public static readonly Cell RomWait = Layout[nameof(RomWait)], Pc = Layout[nameof(Pc)], SckPhase = Layout[nameof(SckPhase)],
        Timer2Phase = Layout[nameof(Timer2Phase)], Timer1 = Layout[nameof(Timer1)], Timer2 = Layout[nameof(Timer2)],
        TimeBase = Layout[nameof(TimeBase)], Watchdog = Layout[nameof(Watchdog)], UntilScan = Layout[nameof(UntilScan)],
        Acc = Layout[nameof(Acc)], X = Layout[nameof(X)], Dpl = Layout[nameof(Dpl)], Dph = Layout[nameof(Dph)], Z = Layout[nameof(Z)],
        C = Layout[nameof(C)], CodeSegment = Layout[nameof(He84770State.Segment)], Sp = Layout[nameof(Sp)], Mode = Layout[nameof(Mode)],
        Irq = Layout[nameof(Irq)], Op1 = Layout[nameof(Op1)], Op2 = Layout[nameof(Op2)], Ier = Layout[nameof(Ier)],
        T1l = Layout[nameof(T1l)], T1h = Layout[nameof(T1h)], T2l = Layout[nameof(T2l)], T2h = Layout[nameof(T2h)],
        Key0 = Layout[nameof(Key0)], Key1 = Layout[nameof(Key1)], Tpp = Layout[nameof(Tpp)], Tph = Layout[nameof(Tph)],
        Tpl = Layout[nameof(Tpl)], PointerWritesDue = Layout[nameof(PointerWritesDue)], Lcdc = Layout[nameof(Lcdc)],
        Voc = Layout[nameof(Voc)], Sample = Layout[nameof(Sample)], Pwmc = Layout[nameof(Pwmc)], Prtd = Layout[nameof(Prtd)],
        Opip = Layout[nameof(Opip)], Opin = Layout[nameof(Opin)];

    /// <summary>The cell that keeps what was written to a register.</summary>
    public static Cell Latch(He84770Register register) => Layout[He84770Registers.Names[(int)register]];
}
