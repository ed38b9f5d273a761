using Recompiler.Frontend.Sharp;

namespace Recompiler.Tests.Sharp;

/// <summary>No emulator runs an SM500, so each instruction is held to its row in the datasheet: its code and its operation.</summary>
public class Sm500InstructionTests
{
    // A program, what its last instruction assembles to, and the state after it. M is 5 at 0x12 after Setup.
    private const string Setup = "LBL 1,2|LAX 5|EXC 0|", Seven = "LAX 1|WR|LAX 2|WR|LAX 3|WR|LAX 4|WR|LAX 5|WR|LAX 6|WR|LAX 7|WR|";
    private const string InRoutine = "TRS sub|.page 8|sub: ";

    private static readonly (string Name, string Source, int Code, string After)[] Rows =
    [
        ("LB", "LB 2,3", 0x4E, "bm=2 bl=3"),
        ("LBL", "LBL 3,9", 0x5F39, "bm=3 bl=9"),
        ("EXBLA", "LBL 0,7|LAX 2|EXBLA", 0x0B, "a=7 bl=2"),
        ("INCB", "LBL 0,7|INCB", 0x64, "bl=8 skip=1"),
        ("INCB", "LBL 0,15|INCB", 0x64, "bl=0 skip=0"),
        ("DECB", "LBL 0,0|DECB", 0x6C, "bl=15 skip=1"),
        ("DECB", "LBL 0,8|DECB", 0x6C, "bl=7 skip=0"),

        ("COMCB", "COMCB", 0x6D, "cb=1"),
        ("COMCB", "COMCB|COMCB", 0x6D, "cb=0"),
        ("RTN", InRoutine + "RTN", 0x6E, "pc=0x3E0 sub=0 skip=0"),
        ("RTNS", InRoutine + "RTNS", 0x6F, "pc=0x3E0 sub=0 skip=1"),
        ("SSR", "SSR 6", 0x76, "st0=0x180"),
        ("TR", "COMCB|SSR 2|TR 0x495", 0x95, "pc=0x495"),
        ("TR", InRoutine + "TR 0x23E", 0xBE, "pc=0x23E sub=1"),
        ("TRS", "COMCB|SSR 1|SKIP|TRS 0x215", 0xD5, "pc=0x215 st0=0x3FC sub=1"),
        ("TRS", "COMCB|SSR 1|TRS 0x455", 0xD5, "pc=0x455 st0=0x3F8 sub=1"),
        ("TRSA", InRoutine + "TRSA 0x2C9", 0xF9, "pc=0x2C9 st0=0x3E0 sub=1"),

        ("ADD", Setup + "LAX 13|ADD", 0x08, "a=2 c=0 skip=0"),
        ("ADDC", Setup + "SC|LAX 10|ADDC", 0x09, "a=0 c=1 skip=1"),
        ("ADDC", Setup + "SC|LAX 9|ADDC", 0x09, "a=15 c=0 skip=0"),
        ("ADX", "LAX 9|ADX 7", 0x37, "a=0 c=0 skip=1"),
        ("ADX", "LAX 9|ADX 6", 0x36, "a=15 skip=0"),
        ("ADX", "LAX 9|ADX 10", 0x3A, "a=3 skip=0"),
        ("COMA", "LAX 3|COMA", 0x0A, "a=12"),

        ("EXC", Setup + "LAX 9|EXC 3", 0x13, "a=5 ram[0x12]=9 bm=2 bl=2"),
        ("EXCI", Setup + "LAX 9|EXCI 1", 0x15, "a=5 ram[0x12]=9 bm=0 bl=3 skip=0"),
        ("EXCI", "LBL 0,7|LAX 9|EXCI 0", 0x14, "ram[7]=9 bl=8 skip=1"),
        ("EXCD", Setup + "LAX 9|EXCD 2", 0x1E, "a=5 ram[0x12]=9 bm=3 bl=1 skip=0"),
        ("EXCD", "LAX 9|EXCD 0", 0x1C, "ram[0]=9 bl=15 skip=1"),
        ("LAX", "LAX 11", 0x2B, "a=11"),
        ("LDA", Setup + "LDA 2", 0x1A, "a=5 ram[0x12]=5 bm=3"),
        ("ATBP", "LAX 0|ATBP", 0x03, "bp=0"),
        ("PTW", Seven + "PTW", 0x59, "w=0x67 wp=0x1234567"),
        ("PDTW", Seven + "LAX 2|PDTW", 0x61, "wp=0x123457C w=0"),
        ("TW", Seven + "TW", 0x5C, "w=0x1234567 wp=0x1234567"),
        ("DTW", Seven + "LAX 2|DTW", 0x5D, "wp=0x234567C"),
        ("DTW", "SMF|LAX 2|DTW|COMCN|LAX 5|DTW", 0x5D, "wp=0xDE"),
        ("WR", Seven + "LAX 13|WR", 0x62, "wp=0x2345675"),
        ("WS", Seven + "LAX 5|WS", 0x63, "wp=0x234567D"),

        ("ATR", "LAX 6|ATR", 0x01, "R1=0 R2=1 R3=1 R4=0"),
        ("KTA", "KTA", 0x6A, "a=4"),
        ("ATS", "LAX 10|ATS", 0x30, "s=10 a=10 skip=0"),
        ("EXKSA", "LAX 13|ATS|EXKSA", 0x02, "ks=13 kf=0 bm=0"),
        ("EXKSA", "LAX 7|EXKSA|LAX 2|ATS|EXKSA", 0x02, "a=7 ks=7"),
        ("EXKFA", "LAX 7|ATS|EXKFA", 0x6B, "kf=7 ks=0"),
        ("EXKFA", "LAX 3|EXKFA|LAX 8|ATS|EXKFA", 0x6B, "a=3 kf=3"),

        ("DTA", "DTA", 0x5E04, "a=0b1011"),
        ("IDIV", "IDIV", 0x65, "div=0x2B"),

        ("RM", Setup + "RM 2", 0x06, "ram[0x12]=1"),
        ("SM", Setup + "SM 3", 0x0F, "ram[0x12]=13"),
        ("RMF", "LAX 5|SMF|RMF", 0x68, "mf=0 a=0"),
        ("SMF", "SMF", 0x69, "mf=1"),
        ("COMCN", "COMCN", 0x60, "bp=9"),
        ("RC", "SC|RC", 0x66, "c=0"),
        ("SC", "SC", 0x67, "c=1"),

        ("TA", "TA", 0x50, "skip=1"),
        ("TB", "TB", 0x51, "skip=0"),
        ("TC", "TC", 0x52, "skip=1"),
        ("TC", "SC|TC", 0x52, "skip=0"),
        ("TAM", Setup + "LAX 5|TAM", 0x53, "skip=1"),
        ("TAM", Setup + "LAX 4|TAM", 0x53, "skip=0"),
        ("TM", Setup + "TM 2", 0x56, "skip=1"),
        ("TM", Setup + "TM 1", 0x55, "skip=0"),
        ("TG", "TG", 0x58, "skip=0 gamma=0"),
        ("TG", "TG|TG", 0x58, "skip=1"),
        ("TA0", "TA0", 0x5A, "skip=1"),
        ("TA0", "LAX 8|TA0", 0x5A, "skip=0"),
        ("TABL", Setup + "LAX 2|TABL", 0x5B, "skip=1"),
        ("TABL", Setup + "LAX 1|TABL", 0x5B, "skip=0"),

        ("CEND", "CEND", 0x5E00, "mode=sleeping"),
        ("SKIP", "LAX 4|SKIP", 0x00, "a=4 skip=0 pc=0x3F0"),
    ];

    public static TheoryData<string> Names => [.. Rows.Select(row => row.Name).Distinct()];

    [Fact]
    public void All_52_are_here() => Assert.Equal(52, Names.Count);

    [Theory, MemberData(nameof(Names))]
    public void An_instruction_does_what_the_datasheet_says(string name)
    {
        foreach (var (_, source, code, after) in Rows.Where(row => row.Name == name))
        {
            var lines = source.Split('|');
            foreach (var machine in Bare.Machines("sm500", string.Join('|', lines[..^1].Append($"last: {lines[^1]}"))))
            {
                var chip = machine.Firmware.Chip;
                Assert.Equal((uint)code,
                    new SharpRom(SharpVariant.Sm500, chip.Image).At((int)machine.Firmware.Symbols["last"]).Decoded.Code);

                machine.SetPin("K3", true);
                machine.SetPin("B", false);
                machine.Simulation.State[SharpCells.Div] = 0b101_1011_0110_1001;
                Assert.True(machine.RunInstructions(lines.Count(line => line[0] != '.')));
                machine.AssertHolds(after);
            }
        }
    }
}
