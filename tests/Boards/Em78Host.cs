using Recompiler.Chips.Boards;

namespace Recompiler.Tests.Boards;

internal sealed class Em78Host : BoardHost
{
    protected override string Chip => "em78p153";
    protected override string IrqPin => "P60";
    protected override string AwaitIrq => "MOV A, @2\nIOW RF\nIOW 14\nMOV A, R6\nCLR RF\nSLEP";
    protected override string SendCount => "MOV A, @0x40\nADD 0x12, A\nMOV A, 0x12\nMOV 0x10, A\nMOV A, @4\nMOV 0x11, A\nCALL send\n";

    protected override string Prologue => """
                JMP  start
                ORG  8
                MOV  R6, R6
                CLR  RF
                INC  0x13
                RETI
        send:   BC   R5, 1
                BC   R5, 2
                JBC  0x10, 7
                BS   R5, 2
                BS   R5, 1
                RLC  0x10
                DJZ  0x11
                JMP  send
                RET
        R5 == 5
        R6 == 6
        RF == 15
        start:  MOV  A, @0x0F
                MOV  R5, A
                CLRA
                IOW  R5

        """;

    protected override Wiring Wiring(Random random) =>
        new("P50", "P51", "P52", random.Next(4) > 0 ? "P53" : null, random.GetItems([null, "P60", "P60", "P61", "P62", "RESET"], 1)[0]);

    // A slow clock brings the edges of /IRQ within a short run; a fast one breaks the timing limits.
    protected override IEnumerable<(string Name, string Value)> Options(Random random) =>
        [("clock", random.GetItems(["32768", "100000", "1000000", "4000000"], 1)[0]), ("watchdog", random.Next(4) == 0 ? "on" : "off")];

    protected override string Set(Line line, bool high) => $"{(high ? "BS" : "BC")} R5, {(int)line}\n";

    protected override string Send(int bits, int count) => $"MOV A, @{bits}\nMOV 0x10, A\nMOV A, @{count}\nMOV 0x11, A\nCALL send\n";

    protected override string Receive() =>
        $"MOV A, @4\nIOW R5\n{Set(Line.Rd, false)}{Set(Line.Rd, true)}MOV A, R5\nADD 0x12, A\nCLRA\nIOW R5\n";

    protected override string Other(Random random) => random.Next(10) switch
    {
        0 or 1 => "MOV A, @2\nIOW RF\nMOV R6, R6\nSLEP",
        2 => $"MOV A, @{random.Next(8)}\nIOW RF\nENI",
        3 => $"MOV A, @{random.Next(64) & 0x3B}\nCONTW",
        4 => $"MOV A, @{random.Next(1, 100)}\nMOV 0x11, A\nDJZ 0x11\nJMP $ - 1",
        5 => $"MOV A, @{random.Next(16)}\nMOV R5, A",
        6 => $"MOV A, @{random.Next(4, 7)}\nMOV 4, A\nMOV A, 1\nXOR 0, A",
        7 => $"MOV A, @{random.Next(16)}\nIOW R5\nCLRA\nIOW R5",
        8 => $"MOV A, @{random.Next(4) << 6}\nIOW 14\nWDTC",
        _ => "MOV A, R6\nADD 0x14, A",
    };
}
