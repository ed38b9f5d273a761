using Recompiler.Frontend.Instructions;

namespace Recompiler.Chips.Iz602;

internal enum Iz602Operation
{
    Undefined, SysDis, SysEn, LcdOff, LcdOn, TimerDis, WdtDis, TimerEn, WdtEn, ToneOff, ToneOn, ClrTimer, ClrWdt,
    Xtal32K, Rc256K, Ext256K, Bias, Tone4K, Tone2K, IrqDis, IrqEn, Rate, Test, Normal,
}

/// <summary>The command table. A code is the bits C8 to C1; C0 means nothing.</summary>
internal static class Iz602Commands
{
    private static readonly InstructionSet<Iz602Operation> Table = new(8,
    [
        new("0000 0000", "SYS DIS", Iz602Operation.SysDis),
        new("0000 0001", "SYS EN", Iz602Operation.SysEn),
        new("0000 0010", "LCD OFF", Iz602Operation.LcdOff),
        new("0000 0011", "LCD ON", Iz602Operation.LcdOn),
        new("0000 0100", "TIMER DIS", Iz602Operation.TimerDis),
        new("0000 0101", "WDT DIS", Iz602Operation.WdtDis),
        new("0000 0110", "TIMER EN", Iz602Operation.TimerEn),
        new("0000 0111", "WDT EN", Iz602Operation.WdtEn),
        new("0000 1000", "TONE OFF", Iz602Operation.ToneOff),
        new("0000 1001", "TONE ON", Iz602Operation.ToneOn),
        new("0000 110x", "CLR TIMER", Iz602Operation.ClrTimer),
        new("0000 111x", "CLR WDT", Iz602Operation.ClrWdt),
        new("0001 01xx", "XTAL 32K", Iz602Operation.Xtal32K),
        new("0001 10xx", "RC 256K", Iz602Operation.Rc256K),
        new("0001 11xx", "EXT 256K", Iz602Operation.Ext256K),
        new("0010 abxc", "BIAS", Iz602Operation.Bias),
        new("010x xxxx", "TONE 4K", Iz602Operation.Tone4K),
        new("011x xxxx", "TONE 2K", Iz602Operation.Tone2K),
        new("100x 0xxx", "IRQ DIS", Iz602Operation.IrqDis),
        new("100x 1xxx", "IRQ EN", Iz602Operation.IrqEn),
        new("101x xkkk", "F", Iz602Operation.Rate),
        new("1110 0000", "TEST", Iz602Operation.Test),
        new("1110 0011", "NORMAL", Iz602Operation.Normal),
        new("xxxx xxxx", "undefined", Iz602Operation.Undefined),
    ]);

    private static readonly InstructionForm<Iz602Operation>[] RowOf =
        [.. Enumerable.Range(0, 256).Select(code => Table.Decode((ushort)code)!.Value.Form)];

    public static Iz602Operation Decode(int code) => RowOf[code].Operation;

    /// <summary>False for unlisted codes, for the factory's TEST, and for BIAS with a number of commons that the table lacks.</summary>
    public static bool IsForUsers(int code) =>
        Decode(code) is not (Iz602Operation.Undefined or Iz602Operation.Test) && code is not (>= 0x2C and <= 0x2F);

    public static string Name(int code) => RowOf[code].Syntax + Decode(code) switch
    {
        Iz602Operation.Bias => $" 1/{2 + (code & 1)} COM {Math.Min(2 + (code >> 2 & 3), 4)}",
        Iz602Operation.Rate => $"{1 << (code & 7)}",
        Iz602Operation.Undefined => $" 0x{code:X2}",
        _ => "",
    };
}
