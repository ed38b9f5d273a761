using System.Numerics;
using Recompiler.Frontend.Instructions;

namespace Recompiler.Frontend.He84770;

/// <summary>What a row can mean. A table writes these names in lower case with hyphens; docs/isa-tables.md defines them.</summary>
internal enum Operation : byte
{
    // These yield a byte.
    Load, And, Or, Xor, Test, Add, AddWithCarry, Subtract, SubtractWithBorrow, Compare,
    Increment, Decrement, ShiftLeft, ShiftRight, RotateLeft, RotateRight, RotateLeftThroughCarry, RotateRightThroughCarry,
    Complement, SwapNibbles, SetBit, ClearBit, TestBit, Exchange, Push,

    // So do these, without reading their operand.
    Store, Clear, Pop, ReadRom, ReadRomAndAdvance,

    Jump, Call, Return, ReturnFromInterrupt, Skip,
    SetCarry, ClearCarry, EnableInterrupts, DisableInterrupts, ClearWatchdog, Nop,
}

internal enum AddressingMode : byte { Implied, X, Immediate, Direct, Banked, Indexed, Indirect, Pointer, PointerIncrement, Relative }

internal enum Destination : byte { Register, Operand, Nowhere }

internal enum Condition : byte { Always, Zero, NotZero, Carry, NoCarry }

/// <summary>An instruction in one addressing mode.</summary>
internal sealed record IsaRow(
    InstructionForm Form, int Length, int Cycles, int TakenCycles, bool HighByteFirst, Operation Operation, AddressingMode Mode,
    bool WorksOnX, Destination To, bool SetsZ, bool SetsC, Condition When)
{
    public const char OperandField = 'a', BitField = 'b';

    public int OperandWidth { get; } = BitOperations.PopCount(Form.FieldMask(OperandField));

    public bool IsPlainJump => this is { Operation: Operation.Jump, Mode: AddressingMode.Direct, When: Condition.Always };

    /// <summary>Where a direct jump at a logical address goes: the bits above its operand stay as they are.</summary>
    public int Reach(int from, int operand) => from >> OperandWidth << OperandWidth | operand;

    public int Displacement(int operand) => operand << 32 - OperandWidth >> 32 - OperandWidth;

    /// <summary>Turns an operand into the bits of its field in the order of the ROM, and back.</summary>
    public int InRomOrder(int operand) => Length == 3 && !HighByteFirst ? (operand & 0xFF) << 8 | operand >> 8 & 0xFF : operand;

    public IEnumerable<ushort> Bytes(int field, int bit = 0)
    {
        var code = Form.Encode(OperandField, field) | Form.Place(BitField, bit);
        return Enumerable.Range(1, Length).Select(index => (ushort)(code >> 8 * (Length - index) & 0xFF));
    }
}

/// <summary>One value of an instruction's first byte, with the fields that lie in it.</summary>
internal sealed record Opcode(IsaRow Row, int OperandBits, int Bit);
