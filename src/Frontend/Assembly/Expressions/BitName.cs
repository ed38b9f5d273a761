namespace Recompiler.Frontend.Assembly;

/// <summary>The value of <c>register.bit</c>. It travels as a number that no operand takes, and that no operator may touch.</summary>
internal readonly record struct BitName(int Register, int Bit)
{
    public const int LastRegister = 0xFFFF;
    public const int LastBit = 7;

    // The high half of the number: "BITS", negated.
    private const long Tag = -0x42495453;

    public long Value => Tag << 32 | (long)Register << 8 | (long)Bit;

    public static BitName? From(long value) => value >> 32 == Tag ? new((int)value >> 8, (int)value & 0xFF) : null;

    public override string ToString() => $"0x{Register:X2}.{Bit}";
}
