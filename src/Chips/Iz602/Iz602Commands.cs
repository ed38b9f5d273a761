namespace Recompiler.Chips.Iz602;

internal enum Iz602Operation
{
    Undefined, SysDis, SysEn, LcdOff, LcdOn, TimerDis, WdtDis, TimerEn, WdtEn, ToneOff, ToneOn, ClrTimer, ClrWdt,
    Xtal32K, Rc256K, Ext256K, Bias, Tone4K, Tone2K, IrqDis, IrqEn, Rate, Test, Normal,
}

/// <summary>The command table. A code is the bits C8 to C1; C0 means nothing.</summary>
internal static class Iz602Commands
{
    private static readonly (string Bits, string Name, Iz602Operation Operation)[] Rows =
    [
        ("00000000", "SYS DIS", Iz602Operation.SysDis),
        ("00000001", "SYS EN", Iz602Operation.SysEn),
        ("00000010", "LCD OFF", Iz602Operation.LcdOff),
        ("00000011", "LCD ON", Iz602Operation.LcdOn),
        ("00000100", "TIMER DIS", Iz602Operation.TimerDis),
        ("00000101", "WDT DIS", Iz602Operation.WdtDis),
        ("00000110", "TIMER EN", Iz602Operation.TimerEn),
        ("00000111", "WDT EN", Iz602Operation.WdtEn),
        ("00001000", "TONE OFF", Iz602Operation.ToneOff),
        ("00001001", "TONE ON", Iz602Operation.ToneOn),
        ("0000110x", "CLR TIMER", Iz602Operation.ClrTimer),
        ("0000111x", "CLR WDT", Iz602Operation.ClrWdt),
        ("000101xx", "XTAL 32K", Iz602Operation.Xtal32K),
        ("000110xx", "RC 256K", Iz602Operation.Rc256K),
        ("000111xx", "EXT 256K", Iz602Operation.Ext256K),
        ("0010abxc", "BIAS", Iz602Operation.Bias),
        ("010xxxxx", "TONE 4K", Iz602Operation.Tone4K),
        ("011xxxxx", "TONE 2K", Iz602Operation.Tone2K),
        ("100x0xxx", "IRQ DIS", Iz602Operation.IrqDis),
        ("100x1xxx", "IRQ EN", Iz602Operation.IrqEn),
        ("101xxkkk", "F", Iz602Operation.Rate),
        ("11100000", "TEST", Iz602Operation.Test),
        ("11100011", "NORMAL", Iz602Operation.Normal),
        ("xxxxxxxx", "undefined", Iz602Operation.Undefined),
    ];

    private static readonly int[] RowOf =
        [.. Enumerable.Range(0, 256).Select(code => Array.FindIndex(Rows, row => Matches(row.Bits, code)))];

    public static Iz602Operation Decode(int code) => Rows[RowOf[code]].Operation;

    /// <summary>False for unlisted codes, for the factory's TEST, and for BIAS with a number of commons that the table lacks.</summary>
    public static bool IsForUsers(int code) =>
        Decode(code) is not (Iz602Operation.Undefined or Iz602Operation.Test) && code is not (>= 0x2C and <= 0x2F);

    public static string Name(int code) => Rows[RowOf[code]].Name + Decode(code) switch
    {
        Iz602Operation.Bias => $" 1/{2 + (code & 1)} COM {Math.Min(2 + (code >> 2 & 3), 4)}",
        Iz602Operation.Rate => $"{1 << (code & 7)}",
        Iz602Operation.Undefined => $" 0x{code:X2}",
        _ => "",
    };

    private static bool Matches(string bits, int code) =>
        bits.Index().All(bit => !char.IsDigit(bit.Item) || bit.Item - '0' == (code >> 7 - bit.Index & 1));
}
