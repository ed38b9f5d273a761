using Recompiler.Frontend.Em78;
using Recompiler.IR;

namespace Recompiler.Chips.Em78;

/// <summary>What an EM78P153 remembers besides <see cref="Em78State"/>.</summary>
internal unsafe struct P153State
{
    /// <summary>The pins of ports 5 and 6 that the outside has ever driven. Only the others follow a pull-down.</summary>
    public fixed byte Driven[2];

    /// <summary>What the program last read from port 6.</summary>
    public byte LastRead;
    public byte IocC;
}

/// <summary>The fields of <see cref="P153State"/> as the IR names them.</summary>
internal static class P153Cells
{
    public static readonly StateLayout Whole = Em78Cells.Shared.Copy();
    public static readonly int Offset = Whole.Add<P153State>("");
    public static readonly CellArray Driven = Whole.Array(nameof(Driven));
    public static readonly Cell LastRead = Whole[nameof(LastRead)], IocC = Whole[nameof(IocC)];
}
