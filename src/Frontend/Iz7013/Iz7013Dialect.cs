using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Images;
using Recompiler.Frontend.Instructions;

namespace Recompiler.Frontend.Iz7013;

/// <summary>The IZ7013's operands. All else is the house syntax.</summary>
internal sealed class Iz7013Dialect : Dialect
{
    private const int AddressBits = 12;

    private static readonly RegisterOperand Register = new(
        "a register (R0-RF, BM, BH, M0-M7, H0-H7)",
        "R0", "R1", "R2", "R3", "R4", "BM R5", "BH R6", "R7", "R8", "R9", "RA", "RB", "RC", "RD", "RE", "RF",
        "M0", "M1", "M2", "M3", "M4", "M5", "M6", "M7", "H0", "H1", "H2", "H3", "H4", "H5", "H6", "H7");

    private static readonly RegisterOperand BitSource = new("R2 or R3", "R2", "R3");

    private Iz7013Dialect()
    {
    }

    public static Iz7013Dialect Instance { get; } = new();

    public override ImageShape Shape { get; } = new(Iz7013Instructions.Set.WordBits, Iz7013Instructions.RomWords);
    public override IEnumerable<InstructionForm> Forms => Iz7013Instructions.Set.Forms;

    public override Operand OperandOf(InstructionForm form, char letter) => (letter, form.Mnemonic) switch
    {
        ('d' or 's', _) => Register,
        ('r', _) => BitSource,
        ('f' or 't', _) => NumberOperand.Bit,
        ('c', _) => NumberOperand.Constant,
        ('n', "ANI") => new NibbleMask(otherNibble: 0xF),
        ('n', _) => new NibbleMask(otherNibble: 0),
        ('x', "JMI") => new NumberOperand("page", eitherSign: false),
        ('x', "JSR") => new TargetOperand(AddressBits, zeroBits: 2),
        ('x', _) => new TargetOperand(AddressBits),
        _ => throw new ArgumentOutOfRangeException(nameof(letter)),
    };

    /// <summary>A whole byte, of which the instruction holds one nibble and supplies the other.</summary>
    private sealed class NibbleMask(int otherNibble) : Operand
    {
        private const int HighHalf = 0x10;

        public override string Name => "mask";

        public override FieldValue Encode(long value, OperandSite site)
        {
            if (!FitsEitherSign(value, 8)) return $"{Show(value)} does not fit 8 bits";
            var (high, low) = ((int)value >> 4 & 0xF, (int)value & 0xF);
            if (high == otherNibble) return low;
            if (low == otherNibble) return HighHalf | high;
            return $"the mask {Format(value & 0xFF)} spans both nibbles: one of them must be {otherNibble:X}";
        }

        public override long Decode(int field, OperandSite site) =>
            field < HighHalf ? otherNibble << 4 | field : (field & 0xF) << 4 | otherNibble;

        public override string Format(long value) => $"0x{value:X2}";
    }
}
