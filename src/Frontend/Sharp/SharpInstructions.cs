using Recompiler.Frontend.Instructions;
using static Recompiler.Frontend.Sharp.SharpOperation;
using Form = Recompiler.Frontend.Instructions.InstructionForm<Recompiler.Frontend.Sharp.SharpOperation>;

namespace Recompiler.Frontend.Sharp;

/// <summary>Sharp's mnemonics, one for each meaning: a name that means two things in the family has two entries.</summary>
internal enum SharpOperation : byte
{
    Undefined, Skip, Rm, Sm, Add, Addc, Adx, Coma, Exbla, Exc, Exci, Excd, Lda, Lax, Lb, Lbl, Incb, Decb, Rc, Sc,
    Tal, Tb, Tc, Tam, Tmi, Tis, Ta0, Tabl, Rtn, Rtns, Atr, Atbp, Kta, Dta, Idiv, Cend,

    // The SM500 and the SM5A
    SetBm, ResetBm, Tw, Ptw, Dtw, Pdtw, ShiftLow, ShiftHigh, Comcn, Rmf, Smf, Comcb, Ssr, UndefinedSsr, Tr, Trs, Ats, Exksa, Exkfa,

    // The SM510, SM511 and SM512
    Sbm, Atpl, Atl, Atx, Atfc, Bdc, Rot, Wr, Ws, PutStrobes, Tf1, Tf4, T, Tl, Tm, Tml, Rme, Sme, Tmel, Pre, Clkhi, Clklo,
}

/// <summary>
/// The family's instruction tables. The first row that matches wins, so a chip lists its own rows before those it shares.
/// Letters: k a bit, r a change of BM, n a number, m and l values of BM and BL, s a short BL, p a page, j a step, x a far address.
/// </summary>
internal static class SharpInstructions
{
    private static readonly Form[] Family =
    [
        new("0000 01kk", "RM {k}", Rm),
        new("0000 1000", "ADD", Add),
        new("0000 1010", "COMA", Coma),
        new("0000 1011", "EXBLA", Exbla),
        new("0000 11kk", "SM {k}", Sm),
        new("0001 00rr", "EXC {r}", Exc),
        new("0001 01rr", "EXCI {r}", Exci),
        new("0001 10rr", "LDA {r}", Lda),
        new("0001 11rr", "EXCD {r}", Excd),
        new("0010 nnnn", "LAX {n}", Lax),
        new("0011 nnnn", "ADX {n}", Adx),
        new("0100 ssmm", "LB {m}, {s}", Lb),
        new("0101 0001", "TB", Tb),
        new("0101 0010", "TC", Tc),
        new("0101 0011", "TAM", Tam),
        new("0101 01kk", "TMI {k}", Tmi),
        new("0101 1010", "TA0", Ta0),
        new("0101 1011", "TABL", Tabl),
        new("0101 1111 mmmm llll", "LBL {m}, {l}", Lbl, cycles: 2),
        new("0110 0100", "INCB", Incb),
        new("0110 0101", "IDIV", Idiv),
        new("0110 0110", "RC", Rc),
        new("0110 0111", "SC", Sc),
        new("0110 1100", "DECB", Decb),
    ];

    private static readonly Form[] Group5A =
    [
        new("0000 0000", "SKIP", Skip),
        new("0000 0001", "ATR", Atr),
        new("0000 0011", "ATBP", Atbp),
        new("0000 1001", "ADDC", Addc),
        new("0101 0000", "TAL", Tal),
        new("0101 1000", "TG", Tis),
        new("0101 1001", "PTW", Ptw),
        new("0101 1100", "TW", Tw),
        new("0101 1101", "DTW", Dtw),
        new("0101 1110 0000 0000", "CEND", Cend, cycles: 2),
        new("0101 1110 0000 0100", "DTA", Dta, cycles: 2),
        new("0101 1110 0111 nnnn", "UNDEFSSR {n}", UndefinedSsr, cycles: 2),
        new("0101 1110 nnnn nnnn", "UNDEF {n}", Undefined, cycles: 2),
        new("0110 0000", "COMCN", Comcn),
        new("0110 0001", "PDTW", Pdtw),
        new("0110 0010", "WR", ShiftLow),
        new("0110 0011", "WS", ShiftHigh),
        new("0110 1000", "RMF", Rmf),
        new("0110 1001", "SMF", Smf),
        new("0110 1010", "KTA", Kta),
        new("0110 1101", "COMCB", Comcb),
        new("0110 1110", "RTN", Rtn),
        new("0110 1111", "RTNS", Rtns),
        new("0111 pppp", "SSR {p}", Ssr),
        new("10jj jjjj", "TR {j}", Tr),
        new("11jj jjjj", "TRS {j}", Trs),
        .. Family,
    ];

    private static readonly Form[] Group51X =
    [
        new("0000 0010", "SBM", Sbm),
        new("0000 0011", "ATPL", Atpl),
        new("0000 1001", "ADD11", Addc),
        new("0101 1000", "TIS", Tis),
        new("0101 1001", "ATL", Atl),
        new("0101 1101", "CEND", Cend),
        new("0101 1110", "TAL", Tal),
        new("0110 0010", "WR", Wr),
        new("0110 0011", "WS", Ws),
        new("0110 1110", "RTN0", Rtn),
        new("0110 1111", "RTN1", Rtns),
        new("0111 xxxx xxxx xxxx", "TL {x}", Tl, cycles: 2),
        new("10jj jjjj", "T {j}", T),
        new("11jj jjjj", "TM {j}", Tm, cycles: 2),
        .. Family,
    ];

    public static readonly InstructionSet<SharpOperation> Sm500 = new(8,
    [
        new("0000 0010", "EXKSA", Exksa),
        new("0011 0000", "ATS", Ats),
        new("0101 0000", "TA", Tal),
        new("0101 01kk", "TM {k}", Tmi),
        new("0110 1011", "EXKFA", Exkfa),
        .. Group5A,
    ]);

    public static readonly InstructionSet<SharpOperation> Sm5A = new(8,
    [
        new("0000 0010", "SBM", SetBm),
        new("0110 1011", "RBM", ResetBm),
        .. Group5A,
    ]);

    public static readonly InstructionSet<SharpOperation> Sm510 = new(8,
    [
        new("0000 0000", "SKIP", Skip),
        new("0000 0001", "ATBP", Atbp),
        new("0110 0000", "ATFC", Atfc),
        new("0110 0001", "ATR", Atr),
        new("0110 1000", "TF1", Tf1),
        new("0110 1001", "TF4", Tf4),
        new("0110 1010", "KTA", Kta),
        new("0110 1011", "ROT", Rot),
        new("0110 1101", "BDC", Bdc),
        new("0111 11xx xxxx xxxx", "TML {x}", Tml, cycles: 2),
        .. Group51X,
    ]);

    public static readonly InstructionSet<SharpOperation> Sm511 = new(8,
    [
        new("0000 0000", "ROT", Rot),
        new("0000 0001", "DTA", Dta),
        new("0101 0000", "KTA", Kta),
        new("0101 1100", "ATX", Atx),
        new("0110 0000 0011 0000", "RME", Rme, cycles: 2),
        new("0110 0000 0011 0001", "SME", Sme, cycles: 2),
        new("0110 0000 0011 0010", "TMEL", Tmel, cycles: 2),
        new("0110 0000 0011 0011", "ATFC", Atfc, cycles: 2),
        new("0110 0000 0011 0100", "BDC", Bdc, cycles: 2),
        new("0110 0000 0011 0101", "ATBP", Atbp, cycles: 2),
        new("0110 0000 0011 0110", "CLKHI", Clkhi, cycles: 2),
        new("0110 0000 0011 0111", "CLKLO", Clklo, cycles: 2),
        new("0110 0000 nnnn nnnn", "UNDEF {n}", Undefined, cycles: 2),
        new("0110 0001 nnnn nnnn", "PRE {n}", Pre, cycles: 2),
        new("0110 10xx xxxx xxxx", "TML {x}", Tml, cycles: 2),
        new("0110 1101", "PTW", PutStrobes),
        .. Group51X,
    ]);

    /// <summary>A far address is encoded as page, field and step; the PC has the field on top.</summary>
    public static int FarAddress(int encoded) => (encoded >> 6 & 3) << 10 | encoded >> 8 << 6 | encoded & 63;

    public static int EncodeFar(int address) => (address >> 6 & 15) << 8 | address >> 10 << 6 | address & 63;
}
