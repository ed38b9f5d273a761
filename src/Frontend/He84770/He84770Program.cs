namespace Recompiler.Frontend.He84770;

/// <summary>A ROM read through an ISA table. It works on the image in place, and decodes only what it is asked for.</summary>
internal sealed class He84770Program(ushort[] rom, IsaTable isa)
{
    public const int PageBits = 14, PageBytes = 1 << PageBits, OffsetMask = PageBytes - 1;
    public const int ProgramBytes = 16 * PageBytes, RomBytes = 2 << 20;

    public ushort[] Rom => rom;
    public IsaTable Isa => isa;

    /// <summary>With no program at all, the CPU does nothing and a host drives the registers.</summary>
    public bool IsAbsent => rom.Length == 0;

    /// <summary>The address that the CPU knows an image address by: pages 4 and up take turns in segments 2 and 3.</summary>
    public static int Logical(int address) => address <= 0xFFFF ? address : 0x8000 | address & 0x7FFF;

    public int Byte(int address) => (uint)address < (uint)rom.Length ? rom[address] : 0;

    /// <summary>The opcode at an address; null where the image has ended or the table has none.</summary>
    public Opcode? OpcodeAt(int pc) => (uint)pc < (uint)rom.Length ? isa.Opcodes[rom[pc]] : null;

    public int OperandAt(int pc, Opcode opcode) => opcode.Row.Length switch
    {
        1 => opcode.OperandBits,
        2 => opcode.OperandBits << 8 | Byte(pc + 1),
        _ => WordAt(pc + 1),
    };

    /// <summary>How many bytes a skip passes over.</summary>
    public int LengthAt(int pc) => OpcodeAt(pc)?.Row.Length ?? 1;

    /// <summary>The logical address at which a reset or an interrupt starts.</summary>
    public int Entry(int vector) => isa.VectorKind switch
    {
        VectorKind.Pointer => WordAt(vector),
        VectorKind.Jump when OpcodeAt(vector) is { Row.IsPlainJump: true } jump => jump.Row.Reach(vector, OperandAt(vector, jump)),
        _ => vector,
    };

    private int WordAt(int address) => isa.HighByteFirst ? Byte(address) << 8 | Byte(address + 1) : Byte(address + 1) << 8 | Byte(address);
}
