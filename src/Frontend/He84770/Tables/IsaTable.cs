using Recompiler.Files;

namespace Recompiler.Frontend.He84770;

/// <summary>In the order of their bits in <see cref="He84770State.Irq"/>.</summary>
internal enum InterruptSource { Timer1, Timer2, TimeBase, Prtd7, Prtd6 }

/// <summary>What stands at a vector: the handler's code, its address, or a jump that the CPU follows as part of the entry.</summary>
internal enum VectorKind { Code, Pointer, Jump }

/// <param name="Source">What asks.</param>
/// <param name="Vector">An address in the first four pages.</param>
/// <param name="EnableBit">Its bit in IER, if it has one.</param>
internal sealed record Interrupt(InterruptSource Source, int Vector, int? EnableBit)
{
    public int Request => 1 << (int)Source;
}

/// <summary>All that the datasheet leaves out about the CPU, as a table file supplies it.</summary>
internal sealed class IsaTable
{
    /// <summary>Registers lie below this address.</summary>
    public const int RegisterSpace = 0x100;

    /// <summary>What a byte that is no instruction takes: the datasheet's usual time.</summary>
    public const int StallCycles = 3;

    private const string StandInName = "stand-in.toml";

    private static readonly Lazy<IsaTable> BuiltIn = new(() => IsaTableReader.Read(StandInText, StandInName));

    /// <summary>The project's own table. It is not the chip's instruction set, which is not public.</summary>
    public static IsaTable StandIn => BuiltIn.Value;

    public static string StandInText
    {
        get
        {
            using var stream = typeof(IsaTable).Assembly.GetManifestResourceStream(StandInName)!;
            return TextFile.Decode(InputFile.ReadBytes(stream, StandInName, Limits.OptionFileBytes), StandInName);
        }
    }

    public required IReadOnlyList<IsaRow> Rows { get; init; }

    /// <summary>By an instruction's first byte.</summary>
    public required Opcode?[] Opcodes { get; init; }

    public required bool HighByteFirst { get; init; }

    /// <summary>Whether a subtraction that borrows clears C, as on a 6502, instead of setting it.</summary>
    public required bool BorrowClearsCarry { get; init; }

    public required int StackBytes { get; init; }

    /// <summary>The RAM address of the first byte pushed, below which the stack grows; null for a stack apart from the RAM.</summary>
    public required int? StackTop { get; init; }

    /// <summary>Where the assembler starts data areas.</summary>
    public required int Variables { get; init; }

    /// <summary>The image address that a data-ROM pointer of 0 reads.</summary>
    public required int DataRomOrigin { get; init; }

    public required VectorKind VectorKind { get; init; }
    public required int ResetVector { get; init; }

    /// <summary>The most urgent first. A source that is left out never asks.</summary>
    public required Interrupt[] Interrupts { get; init; }

    public required int InterruptCycles { get; init; }
    public required bool InterruptSavesFlags { get; init; }

    /// <summary>By data address; null for RAM.</summary>
    public required He84770Register?[] RegisterAt { get; init; }

    /// <summary>The registers that have an address. PS1 may share that of a documented page register.</summary>
    public required IReadOnlyDictionary<He84770Register, int> Addresses { get; init; }

    /// <summary>That of the reset, then those of the interrupts.</summary>
    public IEnumerable<int> Vectors => [ResetVector, .. Interrupts.Select(interrupt => interrupt.Vector)];

    /// <summary>The unconditional direct jump that reaches furthest, if there is one.</summary>
    public IsaRow? LongestJump => Rows.Where(row => row.IsPlainJump).MaxBy(row => row.OperandWidth);

    /// <summary>An address as it lies in the ROM.</summary>
    public ushort[] BytesOf(int address) => HighByteFirst ? [(byte)(address >> 8), (byte)address] : [(byte)address, (byte)(address >> 8)];
}
