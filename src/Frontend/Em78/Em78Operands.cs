using Recompiler.Frontend.Assembly;

namespace Recompiler.Frontend.Em78;

/// <summary>What the operands of an EM78 instruction take. Registers are plain numbers: no name is built in.</summary>
internal static class Em78Operands
{
    private const int RegisterBits = 6;

    public static Operand Register { get; } = new Address("register", first: 0, "; a literal needs an @");

    // The codes below 5 are other instructions.
    public static Operand ControlRegister { get; } = new Address("control register", first: 5, "");

    public static Operand Bit { get; } = new BitNumber();
    public static Operand NamedBit { get; } = new RegisterAndBit();
    public static Operand Literal { get; } = new LowByte();
    public static Operand Target { get; } = new LowAddressBits();

    private sealed class Address(string name, int first, string hint) : Operand
    {
        public override string Name => name;

        public override FieldValue Encode(long value, OperandSite site) => value >= first && value >> site.Bits == 0
            ? (int)value
            : $"{Show(value)} is not a {name}: they run from {Format(first)} to {Format((1 << site.Bits) - 1)}{(value > 0 ? hint : "")}";

        public override string Format(long value) => $"0x{value:X2}";
    }

    // Include files differ on whether Z is 2 or STATUS.2, and sources write STATUS,Z with either.
    private sealed class BitNumber : Operand
    {
        public override string Name => "bit";

        public override FieldValue Encode(long value, OperandSite site) =>
            NumberOperand.Bit.Encode(BitName.From(value)?.Bit ?? value, site);
    }

    private sealed class RegisterAndBit : Operand
    {
        public override string Name => "register.bit";

        public override FieldValue Encode(long value, OperandSite site)
        {
            if (BitName.From(value) is not var (register, bit)) return $"{Show(value)} names no bit: write register, bit or register.bit";
            var field = Register.Encode(register, site with { Bits = RegisterBits });
            return field with { Bits = bit << RegisterBits | field.Bits };
        }
    }

    private sealed class LowByte : Operand
    {
        public override FieldValue Encode(long value, OperandSite site) =>
            BitName.From(value) is null ? (byte)value : $"{Show(value)} is not a number";

        public override string Format(long value) => $"0x{value:X2}";
    }

    // The program selects the page itself, so no target is out of reach.
    private sealed class LowAddressBits : Operand
    {
        public override string Name => "address";
        public override bool IsTarget => true;

        public override FieldValue Encode(long value, OperandSite site) =>
            value < 0 ? $"{Show(value)} is not an address" : (int)(value % (1 << site.Bits));

        public override long Decode(int field, OperandSite site) => site.Address >> site.Bits << site.Bits | field;

        public override string Format(long value) => $"0x{value:X3}";
    }
}
