using Recompiler.Frontend.Instructions;
using static Recompiler.Frontend.Iz7013.Iz7013Operation;

namespace Recompiler.Frontend.Iz7013;

/// <summary>The datasheet's mnemonics. <c>Test</c> stands for its trailing slash: flags only.</summary>
internal enum Iz7013Operation : byte
{
    Illegal, Mv, Mvi, Ori, An, Ani, AniTest, Xr, XrTest, Xri, A, STest, Ac, ScTest, S, Ai, SiTest, Aic,
    Mvb, Tbl, Jmi, Jmp, Jz, Jnz, Jc, Jnc, Jsr, Rti, Rtn, Wt, Hlt,
}

/// <summary>Table 19 of the datasheet.</summary>
internal static class Iz7013Instructions
{
    public const int RomWords = 0xA00;
    public const int AddressSpace = 0x1000;

    // d, s: registers. c: a constant. n: a nibble, with the bit that picks its half on top. x: an address.
    // MVB: r picks R2 or R3, f is the bit it takes from, t the bit it goes to.
    public static readonly InstructionSet<Iz7013Operation> Set = new(16,
    [
        new("101110 sssss ddddd", "MV {d}, {s}", Mv),
        new("100 cccccccc ddddd", "MVI {d}, {c}", Mvi),
        new("101001 nnnnn ddddd", "ORI {d}, {n}", Ori),
        new("101100 sssss ddddd", "AN {d}, {s}", An),
        new("101111 nnnnn ddddd", "ANI {d}, {n}", Ani),
        new("101101 nnnnn ddddd", "ANI/ {d}, {n}", AniTest),
        new("101000 sssss ddddd", "XR {d}, {s}", Xr),
        new("101010 sssss ddddd", "XR/ {d}, {s}", XrTest),
        new("101011 nnnnn ddddd", "XRI {d}, {n}", Xri),
        new("111000 sssss ddddd", "A {d}, {s}", A),
        new("111010 sssss ddddd", "S/ {d}, {s}", STest),
        new("111001 sssss ddddd", "AC {d}, {s}", Ac),
        new("111011 sssss ddddd", "SC/ {d}, {s}", ScTest),
        new("111110 sssss ddddd", "S {d}, {s}", S),
        new("001 cccccccc ddddd", "AI {d}, {c}", Ai),
        new("110 cccccccc ddddd", "SI/ {d}, {c}", SiTest),
        new("011 cccccccc ddddd", "AIC {d}, {c}", Aic),
        new("0001 r fff ttt ddddd", "MVB {d}.{t}, {r}.{f}", Mvb),
        new("11110101 00000000", "TBL", Tbl),
        new("11110100 xxxxxxxx", "JMI {x}", Jmi),
        new("0000 xxxxxxxxxxxx", "JMP {x}", Jmp),
        new("01001 xxxxxxxxxxx", "JZ {x}", Jz),
        new("01000 xxxxxxxxxxx", "JNZ {x}", Jnz),
        new("01011 xxxxxxxxxxx", "JC {x}", Jc),
        new("01010 xxxxxxxxxxx", "JNC {x}", Jnc),
        new("111111 xxxxxxxxxx", "JSR {x}", Jsr),
        new("11110110 00000000", "RTI", Rti),
        new("11110111 00000000", "RTN", Rtn),
        new("11110010 00000000", "WT", Wt),
        new("11110000 00000000", "HLT", Hlt),
    ]);
}
