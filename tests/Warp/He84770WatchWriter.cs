namespace Recompiler.Tests.Warp;

/// <summary>Idles, and ticks in the interrupt of the time base, 2 to 16 times a second.</summary>
internal sealed class He84770WatchWriter : WatchWriter
{
    private const int Idle = 0x80, TimeBaseOn = 0x10, FirstCell = 0x40, FirstDisplayCell = 0x7E0;

    public override string Key => "PRTC0";

    protected override void Program(Random random, Action jobs)
    {
        Lines(".vector reset, start", ".vector timebase, tick", ".area program(code,pag0)", "start: lda #255", "sta r_prtc", "ei");
        Lines($"rest: lda #{Idle | TimeBaseOn | random.Next(10, 14)}", "sta r_op2", "jmp rest", "tick: push");
        jobs();
        Lines("pop", "reti");
    }

    protected override void Add(Job job, string skip) => Lines(job switch
    {
        Count count => [$"inc {Cell(count.Cell)}", .. UnlessEqual(count.Cell, count.Limit, skip), $"clr {Cell(count.Cell)}"],
        Step step => [$"inc {Cell(step.Cell)}"],
        Copy copy => [$"lda {Cell(copy.From)}", $"sta {Cell(copy.To)}"],
        IfEqual test => UnlessEqual(test.Cell, test.Value, skip),
        Draw draw =>
        [
            .. ChangeDot(draw, $"anda #{0xFF ^ 1 << draw.DisplayBit}"), $"lda {Cell(draw.Cell)}", $"bita #{1 << draw.Bit}", $"jz {skip}",
            .. ChangeDot(draw, $"ora #{1 << draw.DisplayBit}"),
        ],
        _ => ["lda r_prtc", "bita #1", $"jz {skip}"],
    });

    private static int Cell(int index) => FirstCell + index;

    private static string[] UnlessEqual(int cell, int value, string skip) => [$"lda {Cell(cell)}", $"cmpa #{value}", $"jnz {skip}"];

    private static string[] ChangeDot(Draw draw, string change) =>
        [$"lda {FirstDisplayCell + draw.DisplayCell}", change, $"sta {FirstDisplayCell + draw.DisplayCell}"];
}
