using Recompiler.Frontend.Instructions;
using Recompiler.IR;

namespace Recompiler.Frontend.Sharp;

/// <summary>How one chip of the family differs from the others, apart from its instruction table.</summary>
internal sealed record SharpVariant
{
    public const int AddressSpace = 0x1000, MelodyBytes = 256;

    public static SharpVariant Sm5A { get; } = new()
    {
        Instructions = SharpInstructions.Sm5A,
        Layout = Sm5ACells.Layout,
        ProgramBytes = 1856,
        RomIndex = address => address < 0x740 ? address : address & 0x73F,
        ResetAddress = 0x3C0,
        WakeAddress = 0x000,
        CallAddress = 0x400,
        RamRows = 5,
        RamColumns = 13,
        MirrorsRam = true,
        ShortBl = [0, 9, 10, 11],
        BlSkipsAt = 8,
        DisplayGroups = 9,
        RPins = 4,
        InvertsR = true,
    };

    public static SharpVariant Sm500 { get; } = Sm5A with
    {
        Instructions = SharpInstructions.Sm500,
        Layout = Sm500Cells.Layout,
        ProgramBytes = 1216,
        RomIndex = address => address < 0x4C0 ? address : null,
        CallAddress = 0x200,
        BmBits = 2,
        RamRows = 4,
        RamColumns = 10,
        MirrorsRam = false,
        ShortBl = [0, 1, 2, 3],
        DisplayGroups = 7,
        InvertsR = false,
    };

    public static SharpVariant Sm510 { get; } = new()
    {
        Instructions = SharpInstructions.Sm510,
        Layout = Sm51XCells.Layout,
        ProgramBytes = AddressSpace,
        RomIndex = address => (address & 0x3FF) < 0x2C0 ? address : null,
        ResetAddress = 0xDC0,
        WakeAddress = 0x400,
        CallAddress = 0x100,
        RamRows = 8,
        RamColumns = 16,
        ShortBl = [0, 13, 14, 15],
        BlSkipsAt = 0,
        LcdRows = [6, 7],
        RPins = 2,
    };

    public static SharpVariant Sm511 { get; } = Sm510 with
    {
        Instructions = SharpInstructions.Sm511,
        Layout = Sm511Cells.Layout,
        RomIndex = address => address,
        HasMelody = true,
        RPins = 1,
    };

    public static SharpVariant Sm512 { get; } = Sm511 with { LcdRows = [6, 7, 5] };

    public required InstructionSet<SharpOperation> Instructions { get; init; }
    public required StateLayout Layout { get; init; }
    public required int ProgramBytes { get; init; }

    /// <summary>The byte of the image that an address reads; null where the chip has no ROM.</summary>
    public required Func<int, int?> RomIndex { get; init; }

    public required int ResetAddress { get; init; }
    public required int WakeAddress { get; init; }

    /// <summary>The page that one-byte calls go to: TRS with no SSR before it, or TM in field 0.</summary>
    public required int CallAddress { get; init; }

    public int BmBits { get; init; } = 3;
    public required int RamRows { get; init; }
    public required int RamColumns { get; init; }

    /// <summary>Whether an address past the last row or column reaches that last one.</summary>
    public bool MirrorsRam { get; init; }

    /// <summary>The four values of BL that LB can load.</summary>
    public required int[] ShortBl { get; init; }

    /// <summary>The value of BL on reaching which INCB and EXCI skip.</summary>
    public required int BlSkipsAt { get; init; }

    /// <summary>Nibbles in each of the display latches W and W'; none on the chips that show their RAM.</summary>
    public int DisplayGroups { get; init; }

    /// <summary>The rows of RAM that are on the glass.</summary>
    public int[] LcdRows { get; init; } = [];

    public required int RPins { get; init; }
    public bool InvertsR { get; init; }

    /// <summary>A chip with a melody controller also has two clock rates, the X latch, and a latch between W and its S pins.</summary>
    public bool HasMelody { get; init; }

    /// <summary>Whether the chip is of the SM500's group, and not of the SM510's.</summary>
    public bool IsGroup5A => DisplayGroups > 0;

    public int ImageBytes => ProgramBytes + (HasMelody ? MelodyBytes : 0);

    /// <summary>The RAM cell that an address (BM x 16 + BL) reaches, if any.</summary>
    public int? RamIndex(int address)
    {
        var index = Math.Min(address >> 4, RamRows - 1) << 4 | Math.Min(address & 15, RamColumns - 1);
        return MirrorsRam || index == address ? index : null;
    }
}
