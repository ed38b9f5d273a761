using System.Text;
using Recompiler.Tests.Support;
using static Recompiler.Tests.Assembly.Asm;

namespace Recompiler.Tests.Assembly;

public class DamagedSourceTests
{
    private const string Source = """
        ; Café: a little of everything.
        acc = R1
        size = (last - start) * 2 + high(0x1234)
        .set n, 0
        .macro count to, by
        .again: AI to, by
          .if by > 1 && defined(size)
            count to, by - 1
          .elif n
            .exitm
          .else
            JNZ .again
          .endif
        .endm
        start: count acc, 3
               MVB H3.6, R2.0
               ANI R7, ~0x80
               SI/ M0, 10
               .align 4
        .repeat 3, i
          .set n, n + i
          .word n ? size << i : 'x'
        .endr
               .asciz "a\n"
               .space 2, -1
               .assert size > 0, "empty"
               .org 0x100
        last:  JSR start

        """;

    [Fact]
    public void A_source_reads_the_same_however_it_was_saved() =>
        Assert.All(SavedForms.Of(Source), saved => Assert.Equal(Words(Source), Words(AssembleBytes(Iz, saved))));

    [Fact]
    public Task A_damaged_source_is_assembled_or_refused() =>
        Mutations.AssertSurvivedBy(bytes => _ = AssembleBytes(Iz, bytes).Listing, Encoding.UTF8.GetBytes(Source));
}
