namespace Recompiler.Tests.Warp;

internal sealed class Iz7013WatchWriter : WatchWriter
{
    public override string Key => "IN1";

    protected override void Program(Random random, Action jobs)
    {
        var polls = random.Next(4) == 0;
        Lines("JMP start", ".org 0xBF", "JMP tick", ".org 0x100", "start: MVI BM, 0xFB", "MVI BH, 0xFD");
        if (polls) Lines("poll: ANI/ M2, 0x80", "JZ poll", "low: ANI/ M2, 0x80", "JNZ low", "tick:");
        else Lines($"MVI R7, {(random.Next(2) == 0 ? 0x86 : 0x84)}", "idle: WT", "JMP idle", "tick: ANI R7, 0xBF");
        jobs();
        Lines(polls ? "JMP poll" : "RTI");
    }

    protected override void Add(Job job, string skip) => Lines(job switch
    {
        Count count => [$"AI {Cell(count.Cell)}, 1", $"SI/ {Cell(count.Cell)}, {count.Limit}", $"JNZ {skip}", $"MVI {Cell(count.Cell)}, 0"],
        Step step => [$"AI {Cell(step.Cell)}, 1"],
        Copy copy => [$"MV {Cell(copy.To)}, {Cell(copy.From)}"],
        IfEqual test => [$"SI/ {Cell(test.Cell)}, {test.Value}", $"JNZ {skip}"],
        Draw draw => [$"MV R2, {Cell(draw.Cell)}", $"MVB H{draw.DisplayCell}.{draw.DisplayBit}, R2.{draw.Bit}"],
        // A key that stayed enabled would interrupt; in the main loop it does, and the vector leads back to the start.
        _ => ["MVI M6, 1", "MV R0, M7", "MVI M6, 0", "SI/ R0, 0", $"JZ {skip}"],
    });

    private static string Cell(int index) => $"R{8 + index:X}";
}
