using Recompiler.Frontend.Instructions;

namespace Recompiler.Frontend.Em78;

/// <summary>How one member of the family, with its options, differs in its CPU and its clocks.</summary>
internal sealed record Em78Profile
{
    public const int FirstRam = 0x10, FirstBanked = 0x20, Addresses = 0x40, PageWords = 0x400;
    public const int TccRegister = 1, PcRegister = 2, StatusRegister = 3, FlagRegister = 0xF;
    public const int TrapVector = 1, InterruptVector = 8;

    public required InstructionSet<Em78Operation> Instructions { get; init; }
    public required int RomWords { get; init; }
    public required int StackLevels { get; init; }
    public required int LastPort { get; init; }

    /// <summary>The first register address past the RAM.</summary>
    public int RamEnd { get; init; } = Addresses;

    /// <summary>The bytes that a step of R4 bits 7:6 moves R20-R3F by: 0 on a chip with one bank.</summary>
    public int BankSize { get; init; }

    /// <summary>Whether R3 bit 6 pages the control registers.</summary>
    public bool HasControlPages { get; init; }

    /// <summary>The bits of the PC above the low byte that a write to R2 keeps.</summary>
    public int KeptByPcWrite { get; init; }

    /// <summary>Ticks in a period of 32,768 Hz.</summary>
    public required long CrystalTicks { get; init; }

    /// <summary>Ticks in an instruction cycle after a reset.</summary>
    public required long GreenCycle { get; init; }

    /// <summary>Ticks in an instruction cycle of normal mode.</summary>
    public required long FastCycle { get; init; }

    /// <summary>The watchdog's nominal 18 ms, taken as whole crystal periods.</summary>
    public long WatchdogTicks => 590 * CrystalTicks;

    public bool IsRam(int address) => address >= FirstRam && address < RamEnd;
}
