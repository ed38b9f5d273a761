using Recompiler.Frontend.Instructions;
using static Recompiler.Frontend.Em78.Em78Operation;

namespace Recompiler.Frontend.Em78;

/// <summary>The datasheet's mnemonics. A trailing A or R says where the result goes; K stands for a literal operand.</summary>
internal enum Em78Operation : byte
{
    Illegal, Nop, Daa, Contw, Slep, Wdtc, Iow, Eni, Disi, Ret, Reti, Contr, Ior, Tbl, Store, ClrA, ClrR,
    SubA, SubR, DecA, DecR, OrA, OrR, AndA, AndR, XorA, XorR, AddA, AddR, MovA, MovR, ComA, ComR, IncA, IncR, DjzA, DjzR,
    RrcA, RrcR, RlcA, RlcR, SwapA, SwapR, JzA, JzR, Bc, Bs, Jbc, Jbs, Call, Jmp, MovK, OrK, AndK, XorK, Retl, SubK, Trap, Page, AddK,
}

/// <summary>The instruction table of the EM78P862A's datasheet. A skip that skips, or a write to R2, takes a second cycle.</summary>
internal static class Em78Instructions
{
    public const int WordBits = 13;
    public const int P862ARomWords = 0x4000, P153RomWords = 0x400;

    /// <summary>Unprogrammed ROM, which runs as <c>ADD A,@0xFF</c>.</summary>
    public const ushort Blank = 0x1FFF;

    // r: a register. c: a control register, 5 to 15; the rows above it take the smaller numbers.
    // b: a bit. k: a literal. x: the low ten bits of an address. p: a ROM page.
    public static readonly InstructionSet<Em78Operation> P862A = new(WordBits,
    [
        new("0 0000 0000 0000", "NOP", Nop),
        new("0 0000 0000 0001", "DAA", Daa),
        new("0 0000 0000 0010", "CONTW", Contw),
        new("0 0000 0000 0011", "SLEP", Slep),
        new("0 0000 0000 0100", "WDTC", Wdtc),
        new("0 0000 0000 cccc", "IOW {c}", Iow),
        new("0 0000 0001 0000", "ENI", Eni),
        new("0 0000 0001 0001", "DISI", Disi),
        new("0 0000 0001 0010", "RET", Ret, 2),
        new("0 0000 0001 0011", "RETI", Reti, 2),
        new("0 0000 0001 0100", "CONTR", Contr),
        new("0 0000 0001 cccc", "IOR {c}", Ior),
        new("0 0000 0010 0000", "TBL", Tbl, 2),
        new("0 0000 01rr rrrr", "MOV {r},A", Store),
        new("0 0000 1000 0000", "CLRA", ClrA),
        new("0 0000 11rr rrrr", "CLR {r}", ClrR),
        new("0 0001 00rr rrrr", "SUB A,{r}", SubA),
        new("0 0001 01rr rrrr", "SUB {r},A", SubR),
        new("0 0001 10rr rrrr", "DECA {r}", DecA),
        new("0 0001 11rr rrrr", "DEC {r}", DecR),
        new("0 0010 00rr rrrr", "OR A,{r}", OrA),
        new("0 0010 01rr rrrr", "OR {r},A", OrR),
        new("0 0010 10rr rrrr", "AND A,{r}", AndA),
        new("0 0010 11rr rrrr", "AND {r},A", AndR),
        new("0 0011 00rr rrrr", "XOR A,{r}", XorA),
        new("0 0011 01rr rrrr", "XOR {r},A", XorR),
        new("0 0011 10rr rrrr", "ADD A,{r}", AddA),
        new("0 0011 11rr rrrr", "ADD {r},A", AddR),
        new("0 0100 00rr rrrr", "MOV A,{r}", MovA),
        new("0 0100 01rr rrrr", "MOV {r},{r}", MovR),
        new("0 0100 10rr rrrr", "COMA {r}", ComA),
        new("0 0100 11rr rrrr", "COM {r}", ComR),
        new("0 0101 00rr rrrr", "INCA {r}", IncA),
        new("0 0101 01rr rrrr", "INC {r}", IncR),
        new("0 0101 10rr rrrr", "DJZA {r}", DjzA),
        new("0 0101 11rr rrrr", "DJZ {r}", DjzR),
        new("0 0110 00rr rrrr", "RRCA {r}", RrcA),
        new("0 0110 01rr rrrr", "RRC {r}", RrcR),
        new("0 0110 10rr rrrr", "RLCA {r}", RlcA),
        new("0 0110 11rr rrrr", "RLC {r}", RlcR),
        new("0 0111 00rr rrrr", "SWAPA {r}", SwapA),
        new("0 0111 01rr rrrr", "SWAP {r}", SwapR),
        new("0 0111 10rr rrrr", "JZA {r}", JzA),
        new("0 0111 11rr rrrr", "JZ {r}", JzR),
        new("0 100b bbrr rrrr", "BC {r},{b}", Bc),
        new("0 101b bbrr rrrr", "BS {r},{b}", Bs),
        new("0 110b bbrr rrrr", "JBC {r},{b}", Jbc),
        new("0 111b bbrr rrrr", "JBS {r},{b}", Jbs),
        new("1 00xx xxxx xxxx", "CALL {x}", Call, 2),
        new("1 01xx xxxx xxxx", "JMP {x}", Jmp, 2),
        new("1 1000 kkkk kkkk", "MOV A,@{k}", MovK),
        new("1 1001 kkkk kkkk", "OR A,@{k}", OrK),
        new("1 1010 kkkk kkkk", "AND A,@{k}", AndK),
        new("1 1011 kkkk kkkk", "XOR A,@{k}", XorK),
        new("1 1100 kkkk kkkk", "RETL @{k}", Retl, 2),
        new("1 1101 kkkk kkkk", "SUB A,@{k}", SubK),
        new("1 1110 0000 0001", "INT", Trap, 2),
        new("1 1110 1000 pppp", "PAGE {p}", Page),
        new("1 1111 kkkk kkkk", "ADD A,@{k}", AddK),
    ]);

    public static readonly InstructionSet<Em78Operation> P153 = new(WordBits, [.. P862A.Forms.Where(form => form.Operation != Page)]);
}
