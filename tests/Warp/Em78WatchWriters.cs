namespace Recompiler.Tests.Warp;

/// <summary>Ticks on TCC's overflow, in its interrupt or by polling its flag.</summary>
internal abstract class Em78WatchWriter : WatchWriter
{
    /// <summary>What the main loop does between interrupts.</summary>
    protected abstract string Rest { get; }

    protected abstract string[] SetUp(Random random);

    protected abstract string[] DrawBit(Draw draw);

    protected static int Cell(int index) => 0x10 + index;

    protected override void Program(Random random, Action jobs)
    {
        var polls = random.Next(4) == 0;
        Lines(["ORG 0", "JMP start", "ORG 8", "JMP tick", "start:", .. SetUp(random), "MOV A,@1", "IOW 0x0F"]);
        Lines(polls ? ["poll: JBS 0x0F,0", "JMP poll"] : ["ENI", $"idle: {Rest}", "JMP idle"]);
        Lines("tick: CLR 0x0F");
        jobs();
        Lines(polls ? "JMP poll" : "RETI");
    }

    protected override void Add(Job job, string skip) => Lines(job switch
    {
        Count count => [$"INC {Cell(count.Cell)}", .. UnlessEqual(count.Cell, count.Limit, skip), $"CLR {Cell(count.Cell)}"],
        Step step => [$"INC {Cell(step.Cell)}"],
        Copy copy => [$"MOV A,{Cell(copy.From)}", $"MOV {Cell(copy.To)},A"],
        IfEqual test => UnlessEqual(test.Cell, test.Value, skip),
        Draw draw => DrawBit(draw),
        _ => [$"JBS {Key[1]},{Key[2]}", $"JMP {skip}"],
    });

    private static string[] UnlessEqual(int cell, int value, string skip) =>
        [$"MOV A,@{value}", $"XOR A,{Cell(cell)}", "JBS 3,2", $"JMP {skip}"];
}

/// <summary>TCC counts the crystal, and overflows 1 to 8 times a second.</summary>
internal sealed class P862AWatchWriter : Em78WatchWriter
{
    public override string Key => "P70";
    protected override string Rest => "SLEP";

    protected override string[] SetUp(Random random) => [$"MOV A,@{0xA0 + random.Next(2, 6)}", "CONTW", "BS 0x0A,7"];

    protected override string[] DrawBit(Draw draw) =>
    [
        $"MOV A,@{draw.DisplayCell}", "IOW 0x0B", "IOR 0x0C", $"AND A,@{0xFF ^ 1 << draw.DisplayBit}",
        $"JBC {Cell(draw.Cell)},{draw.Bit}", $"OR A,@{1 << draw.DisplayBit}", "IOW 0x0C",
    ];
}

/// <summary>The chip has no clock while it sleeps, so it runs on a watch crystal and stays awake. Port 5 stands for the glass.</summary>
internal sealed class P153WatchWriter : Em78WatchWriter
{
    public override string Key => "P60";
    public override KeyValuePair<string, string>[] Options => [new("clock", "32768")];
    protected override string Rest => "NOP";

    protected override string[] SetUp(Random random) => [$"MOV A,@{random.Next(2, 6)}", "CONTW", "CLRA", "IOW 5"];

    protected override string[] DrawBit(Draw draw) =>
        [$"BC 5,{draw.DisplayBit}", $"JBC {Cell(draw.Cell)},{draw.Bit}", $"BS 5,{draw.DisplayBit}"];
}
