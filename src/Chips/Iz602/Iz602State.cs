using Recompiler.IR;

namespace Recompiler.Chips.Iz602;

/// <summary>Everything that an IZ602 remembers.</summary>
internal unsafe struct Iz602State
{
    public const int RamCells = 32, MostCommons = 4;

    // Bits of Lines.
    public const int Cs = 1, Wr = 2, Rd = 4, Idle = Cs | Wr | Rd;

    // Values of Field.
    public const byte Id = 0, Command = 1, WriteAddress = 2, ReadAddress = 3, Writing = 4, Reading = 5, Ignored = 6;

    // Values of Answer.
    public const byte Released = 2;

    // Values of Source.
    public const byte Rc = 0, Crystal = 1, External = 2;

    // Values of Route.
    public const byte Nothing = 0, Timer = 1, Watchdog = 2;

    // The last value of Periods.
    public const byte TimedOut = 4;

    [Memory, Max(15)] public fixed byte Ram[RamCells];

    /// <summary>How far the base clock is into its period, in the units of <see cref="Iz602Clock"/>.</summary>
    [Max((1L << 44) - 1)] public ulong Phase;

    /// <summary>The bits of the unfinished field, the latest lowest.</summary>
    [Max(0xFF)] public byte Shift;
    [Max(8)] public byte Count;

    /// <summary>What the bits on /WR are part of.</summary>
    [Max(Ignored)] public byte Field;

    /// <summary>Bit 5 selects nothing. It is kept until the next access, which it marks as beyond the RAM.</summary>
    [Max(63)] public byte Address;
    [Max(3)] public byte ReadBit;

    /// <summary>The level that the chip puts on DATA, or <see cref="Released"/>.</summary>
    [Max(Released)] public byte Answer;

    /// <summary>The levels last seen on /CS, /WR and /RD.</summary>
    [Max(Idle)] public byte Lines;

    [Max(1)] public byte SystemOn;
    [Max(1)] public byte LcdOn;
    [Max(1)] public byte ThirdBias;
    [Max(MostCommons)] public byte Commons;
    [Max(1)] public byte ToneOn;
    [Max(1)] public byte LowTone;
    [Max(1)] public byte Test;
    [Max(External)] public byte Source;

    /// <summary>What goes to /IRQ.</summary>
    [Max(Watchdog)] public byte Route;
    [Max(1)] public byte IrqOn;

    /// <summary>The time base runs at 2 to this power, in hertz.</summary>
    [Max(7)] public byte Rate;

    /// <summary>Counts the base clock. The tone and the time base tap it.</summary>
    [Max(127)] public byte Divider;
    public byte TimeBase;

    /// <summary>Periods of the time base since CLR WDT. It stops at <see cref="TimedOut"/>, which is the watchdog's flag.</summary>
    [Max(TimedOut)] public byte Periods;
}

/// <summary>The fields of <see cref="Iz602State"/> as the IR names them, in a layout to which this adds them.</summary>
internal sealed class Iz602Cells
{
    public const string Prefix = "iz602.";

    private readonly StateLayout _layout;

    public Iz602Cells(StateLayout layout) => (_layout, Offset) = (layout, layout.Add<Iz602State>(Prefix));

    public int Offset { get; }

    public CellArray Ram => _layout.Array(Prefix + nameof(Ram));
    public Cell Phase => Named();
    public Cell Shift => Named();
    public Cell Count => Named();
    public Cell Field => Named();
    public Cell Address => Named();
    public Cell ReadBit => Named();
    public Cell Answer => Named();
    public Cell Lines => Named();
    public Cell SystemOn => Named();
    public Cell LcdOn => Named();
    public Cell ThirdBias => Named();
    public Cell Commons => Named();
    public Cell ToneOn => Named();
    public Cell LowTone => Named();
    public Cell Test => Named();
    public Cell Source => Named();
    public Cell Route => Named();
    public Cell IrqOn => Named();
    public Cell Rate => Named();
    public Cell Divider => Named();
    public Cell TimeBase => Named();
    public Cell Periods => Named();

    private Cell Named([System.Runtime.CompilerServices.CallerMemberName] string name = "") => _layout[Prefix + name];
}
