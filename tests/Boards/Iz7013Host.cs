using Recompiler.Chips.Boards;

namespace Recompiler.Tests.Boards;

internal sealed class Iz7013Host : BoardHost
{
    protected override string Chip => "iz7013";
    protected override string IrqPin => "IN1";

    // A request that is served before WT would leave it asleep for ever, so the timer wakes it too.
    protected override string AwaitIrq => "MVI R7, 0x86\nMVI H6, 1\nWT";
    protected override string SendCount => "AI R1, 0x40\nMV R2, R1\nMVI R0, 4\nJSR send\n";

    protected override string Prologue => """
                JMP  start
        .repeat 8, n
                .org 0x8F + n * 0x10
                JMP  serve
        .endr
                .align 4
        send:   ANI  R4, 0xDF
                MVB  R4.6, R2.7
                ORI  R4, 0x20
                A    R2, R2
                AI   R0, -1
                JNZ  send
                RTN
        serve:  MV   R3, H7
                MVI  H6, 0
                ANI  R7, 0x8F
                RTI
        start:  MVI  BH, 0xFB

        """;

    protected override Wiring Wiring(Random random) =>
        new("OUT1", "OUT2", "OUT3", random.Next(4) > 0 ? "OUT4" : null, random.Next(4) > 0 ? "IN1" : null, "IN2");

    protected override IEnumerable<(string Name, string Value)> Options(Random random) =>
        [("in1", random.Next(2) == 0 ? "low" : "high"), ("in2", "low"), ("in5", "out3"), ("in6", "out4"),
            ("clocks-per-instruction", $"{1 + random.Next(3)}")];

    protected override string Set(Line line, bool high) =>
        high ? $"ORI R4, {0x10 << (int)line}\n" : $"ANI R4, {0xFF ^ 0x10 << (int)line}\n";

    protected override string Send(int bits, int count) => $"MVI R2, {bits}\nMVI R0, {count}\nJSR send\n";

    protected override string Receive() => $"MVI H6, 2\n{Set(Line.Rd, false)}{Set(Line.Rd, true)}A R1, R3\n";

    protected override string Other(Random random) => random.Next(8) switch
    {
        0 => "MVI H6, 1\nHLT",
        1 or 2 => "MVI R7, 0x0E\nMVI H6, 1\nWT",
        3 => $"MVI H0, {random.Next(256)}\nMVI R7, {random.Next(16)}",
        4 => $"MVI R0, {random.Next(100)}\nAI R0, -1\nJC $ - 1",
        5 => $"MVI R4, {random.Next(256)}",
        6 => "XR R4, H1",
        _ => "MVI H6, 1",
    };
}
