using Recompiler.Frontend.Assembly;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Assembly;

public class ListingTests
{
    private readonly AssembledProgram _program = Assembler.Assemble(Iz, "main.asm", InMemory(
        ("defs.inc", "Size = 4\n.macro load n\n  MVI R0, n\n.endm"),
        ("main.asm", ".include \"defs.inc\"\nstart: load Size + 1 ; why\n.table: .word 1, 2, 3, 4")));

    [Fact]
    public void The_listing_shows_files_words_expansions_and_symbols() => Assert.Equal("""
        File main.asm
            1                        .include "defs.inc"
        File defs.inc
            1        = 0x04          Size = 4
            2                        .macro load n
            3                          MVI R0, n
            4                        .endm
        File main.asm
            2  000                   start: load Size + 1 ; why
            +  000   80A0                    MVI R0, (Size + 1)
            3  001   0001 0002 0003  .table: .word 1, 2, 3, 4
               004   0004

        Symbols
        Size                     = 0x04     ; constant
        start                    = 0x00     ; label
        start.table              = 0x01     ; label

        """, _program.Listing);

    [Fact]
    public void Symbols_hold_constants_too_and_labels_do_not()
    {
        Assert.Equal(4, _program.Symbols["size"]);
        Assert.Equal(["start", "start.table"], _program.Labels.Keys);
    }

    [Fact]
    public void The_source_map_leads_through_a_macro_to_its_call()
    {
        Assert.Equal(("defs.inc:3", "main.asm:2"), ($"{_program.SourceMap[0]}", $"{_program.SourceMap[0].Outermost}"));
        Assert.Equal("main.asm:3", $"{_program.SourceMap[4]}");
    }
}
