using Recompiler.Frontend.Em78;
using Recompiler.IR;

namespace Recompiler.Chips.Em78;

/// <summary>What an EM78P862A remembers besides <see cref="Em78State"/>.</summary>
internal unsafe struct P862AState
{
    public const int Segments = 60;

    /// <summary>Ticks in a period of the fast clock. The PLL's ratio is so many quarters, which makes a crystal period whole.</summary>
    public const int FastTicks = 4;

    /// <summary>Of R3 bits 7:5, the chip has only the page bit.</summary>
    public const int StatusTopBits = 0b010;

    [Memory] public fixed byte DataRam[2048];

    /// <summary>Commons 0 to 7 of each segment.</summary>
    [Memory] public fixed byte Lcd[Segments];
    [Memory, Max(1)] public fixed byte LcdCommon8[Segments];

    /// <summary>Ticks into the crystal's period.</summary>
    [Max(511)] public ushort Phase;

    /// <summary>The stage that halves the crystal for TCC.</summary>
    [Max(1)] public byte Halver;

    public fixed byte Counter[2];
    [Max(7)] public byte Counter1Divider;

    public byte Ra;
    public byte Rb;
    public byte Rc;
    public byte Re;
    public byte IocA;

    // Page 1.
    public byte IocD1;
    public byte IocE1;
}

/// <summary>The fields of <see cref="P862AState"/> as the IR names them.</summary>
internal static class P862ACells
{
    public static readonly StateLayout Whole = Em78Cells.Shared.Copy();
    public static readonly int Offset = Whole.Add<P862AState>("");

    public static readonly CellArray DataRam = Whole.Array(nameof(DataRam)), Lcd = Whole.Array(nameof(Lcd)),
        LcdCommon8 = Whole.Array(nameof(LcdCommon8)), Counter = Whole.Array(nameof(Counter));

    public static readonly Cell Phase = Whole[nameof(Phase)], Halver = Whole[nameof(Halver)],
        Counter1Divider = Whole[nameof(Counter1Divider)],
        Ra = Whole[nameof(Ra)], Rb = Whole[nameof(Rb)], Rc = Whole[nameof(Rc)], Re = Whole[nameof(Re)], IocA = Whole[nameof(IocA)],
        IocD1 = Whole[nameof(IocD1)], IocE1 = Whole[nameof(IocE1)];
}
