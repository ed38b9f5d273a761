using Recompiler.Devices.Loading;

namespace Recompiler.Bench.Fuzzing;

/// <summary>Replaces a text that a source file holds exactly once.</summary>
internal sealed record Patch(string File, string Old, string New);

/// <summary>A built-in device with one bug patched in. The tests share these with the benchmark.</summary>
/// <param name="Name">For the command line and the table.</param>
/// <param name="Device">The sound firmware.</param>
/// <param name="Kind">What the fuzzer should report.</param>
/// <param name="Patches">The bug.</param>
internal sealed record PlantedBug(string Name, string Device, string Kind, params Patch[] Patches)
{
    public string[] Assertions { get; private init; } = [];

    public static IReadOnlyList<PlantedBug> All { get; } =
    [
        new("eight-presses", "databank", "stack-overflow",
            new("databank/keys.asm", "        JBS     PORT7,Pin\n", """
                        JBC     PORT7,Pin
                        JMP     $other
                        MOV     A,@Pin
                        CALL    follow_code

                """),
            new("databank/keys.asm", "mode_key:\n", """
                Entered ==      0x2A
                follow_code:
                        MOV     Keys,A
                        MOV     A,Entered
                        CALL    service_code
                        XOR     A,Keys
                        JBS     ZERO
                        JMP     wrong_key
                        INC     Entered
                        JEQ     Entered,@8,service_mode
                        RET
                wrong_key:
                        CLR     Entered
                        RET
                service_mode:
                        CALL    service_mode
                service_code:
                        TBL
                        RETL    @UP_PIN
                        RETL    @UP_PIN
                        RETL    @DOWN_PIN
                        RETL    @MODE_PIN
                        RETL    @SET_PIN
                        RETL    @DOWN_PIN
                        RETL    @MODE_PIN
                        RETL    @UP_PIN
                mode_key:

                """)),

        new("hold-and-press", "watch", "unmapped-access",
            new("watch/keys.asm", "poll_keys:\n", """
                poll_keys:
                        MVI  BH, SIGNALS
                        SI/  H3, 5 * 32
                        JZ   $ + 2
                        AI   H3, 1

                """),
            new("watch/keys.asm", "\nmode_key:\n", """

                mode_key:
                        MVI  BH, SIGNALS
                        MVI  H3, 0

                """),
            new("watch/keys.asm", "\nup_key:\n", """

                up_key:
                        ANI/ HELD, KEY_MODE
                        JZ   up_alone
                        MVI  BH, SIGNALS
                        SI/  H3, 5 * 32
                        JNZ  up_alone
                        MVI  BH, 0x40
                        MV   R0, H0
                up_alone:

                """)),

        // MODE leaves Face one too high for four instructions, and the tick comes once in 32,768 clocks.
        new("interrupt-race", "databank", "stack-overflow",
            new Patch("databank/databank.asm", "        JBC     Seen,TICK_FLAG\n", """
                        JBS     Seen,TICK_FLAG
                        JMP     face_exists
                        JNE     Face,@NOTE_FACE+1,face_exists
                no_such_face:
                        CALL    no_such_face
                face_exists:
                        JBC     Seen,TICK_FLAG

                """)),

        // A count of the year's days, which no key can set, with no way out on the last day of a leap year.
        new("day-366", "watch", "stays-awake",
            new Patch("watch/calendar.asm", "\nnext_day:\n", """

                next_day:
                        MVI  BH, SIGNALS
                        AI   H4, 1
                        AIC  H5, 0
                whole_years:
                        SI/  H5, 1
                        JNZ  within_year
                        SI/  H4, 365 - 256
                        JNC  within_year
                        JSR  test_leap_year
                        JNZ  drop_year
                        SI/  H4, 366 - 256
                        JNC  whole_years
                drop_year:
                        MVI  H4, 0
                        MVI  H5, 0
                within_year:

                """)),

        // The date is compared in one chain, so there is no branch to reward a part of it.
        new("leap-day-press", "watch", "outside-rom",
            new("watch/watch.asm", "MVI  YEAR, 26", "MVI  YEAR, 25"),
            new("watch/keys.asm", "\ntoggle_chime:\n", """

                toggle_chime:
                        MVI  R1, FEBRUARY
                        MVI  R2, 28
                        SI/  DAY, 29
                        SC/  MONTH, R1
                        SC/  YEAR, R2
                        JNZ  usual_day
                        JMP  0xF00
                usual_day:

                """)),

        new("hour-24", "sm510-clock", "assertion", new Patch("sharp-clock.inc", "DECB\n        LAX  3\n", "DECB\n        LAX  4\n"))
        {
            Assertions = ["ram[Time + Hours + 1] * 10 + ram[Time + Hours] < 24"],
        },
    ];

    public static PlantedBug Named(string name) => All.Single(bug => bug.Name == name);

    /// <summary>Writes the built-in sources into a folder with the bug in them, and returns the path of the device file.</summary>
    public string WriteTo(string folder)
    {
        const string Root = "firmware/";
        foreach (var name in BuiltInDevices.Paths)
        {
            var path = Path.Join(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(path, BuiltInDevices.Files.Read(name));
        }
        foreach (var patch in Patches)
        {
            var path = Path.Join(folder, Root, patch.File);
            var parts = File.ReadAllText(path).ReplaceLineEndings("\n").Split(patch.Old);
            if (parts.Length != 2) throw new InvalidOperationException($"{Name}: {patch.File} does not hold \"{patch.Old}\" exactly once");
            File.WriteAllText(path, string.Join(patch.New, parts));
        }
        return Path.Join(folder, BuiltInDevices.PathOf(Device));
    }
}
