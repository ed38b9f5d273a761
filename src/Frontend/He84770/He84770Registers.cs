namespace Recompiler.Frontend.He84770;

/// <summary>What can stand at a data address in place of RAM. Each is also the name of a state field.</summary>
internal enum He84770Register : byte
{
    // The datasheet gives these their addresses.
    Ier, T1l, T1h, T2l, T2h, Op1, R1b, R1c, Key0, Key1,

    // It names these; an ISA table places them.
    Op2, Lcdc, Voc, Pwmc, Tpp, Tph, Tpl, Prtc, Prtd, Prt10, Prt14, Prt15, Prt17, Ps1, Iceco, Iced,

    // It knows nothing of these, which are there for tables that need them.
    Irq, Acc, X, Dpl, Dph,
}

/// <summary>The addresses and bits that the datasheet gives.</summary>
internal static class He84770Registers
{
    // OP1
    public const int Drdy = 0x80, Stop = 0x40, Slow = 0x20, Inte = 0x10, T2e = 0x08, T1e = 0x04;

    // OP2
    public const int IdleBit = 0x80, Pnwk = 0x40, Tcwk = 0x20, Tbe = 0x10, Tbs = 0x0F;

    // LCDC
    public const int Blank = 0x02, Lcde = 0x01;

    // VOC and PWMC
    public const int Pwm = 0x04, Dac = 0x02, Comparator = 0x01, Pwme = 0x01, PwmDrivers = 0x70;

    public const int NoKey = 0xFF;

    public static string[] Names { get; } = Enum.GetNames<He84770Register>();

    /// <summary>The addresses of the first registers, in their order.</summary>
    public static ReadOnlySpan<byte> DocumentedAddresses => [0x02, 0x03, 0x04, 0x05, 0x06, 0x09, 0x1B, 0x1C, 0x22, 0x23];

    public static IEnumerable<He84770Register> All => Enumerable.Range(0, Names.Length).Select(index => (He84770Register)index);

    public static string Name(this He84770Register register) => Names[(int)register].ToLowerInvariant();

    public static bool IsPort(this He84770Register register) => register is >= He84770Register.Prtc and <= He84770Register.Prt17;
}
