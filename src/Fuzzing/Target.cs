using System.Numerics;
using Recompiler.Chips;
using Recompiler.Conditions;
using Recompiler.Engines;
using Recompiler.Files;
using Recompiler.Fuzzing.Coverage;
using Recompiler.Fuzzing.Findings;
using Recompiler.Fuzzing.Inputs;
using Recompiler.IR;

namespace Recompiler.Fuzzing;

/// <summary>The firmware under test with the settings checked against it, in the chip's ticks. All jobs share one.</summary>
internal sealed class Target
{
    private const long SecondsPerYear = 31_557_600, YearsOfLongestWait = 8;

    private readonly InputPin[] _pins;
    private readonly HashSet<string> _ignored;

    public Target(Firmware firmware, FuzzSettings settings)
    {
        (Firmware, Chip, Settings) = (firmware, firmware.Chip, settings);
        Second = Chip.TicksPerSecond;
        Keypad = InputException.At("--keys", () => new Keypad(firmware, settings.Keys));
        _pins = [.. Keypad.Pins];
        Probes = new Probes(Chip.Segments.Count);
        _ignored = InputException.At("--ignore", () => settings.Ignored.Select(FindKind).ToHashSet());
        if (settings.Assertions.Count > Limits.Assertions)
            throw new InputException($"--assert may be given at most {Limits.Assertions} times");
        Assertion[] assertions =
            [.. settings.Assertions.Select((text, number) => InputException.At("--assert", () => Parse(text, number)))];
        Assertions = Finds(Symptom.Assertion) ? assertions : [];

        // Room is left for what the checks add to an input.
        LastTime = (long)Int128.Min((Int128)Second * SecondsPerYear * Limits.FuzzedYears, Budget.Never);
        Horizon = ToTicks(settings.Horizon, "--horizon");
        LongestWait = (long)Int128.Min(Horizon, (Int128)Second * SecondsPerYear * YearsOfLongestWait);
        AwakeLimit = ToTicks(settings.AwakeLimit, "--awake");
    }

    public Firmware Firmware { get; }
    public Chip Chip { get; }
    public FuzzSettings Settings { get; }
    public Keypad Keypad { get; }
    public Probes Probes { get; }
    public Assertion[] Assertions { get; }
    public long Second { get; }

    /// <summary>No input that is read may last longer.</summary>
    public long LastTime { get; }

    /// <summary>No input that is made up lasts longer.</summary>
    public long Horizon { get; }

    public long LongestWait { get; }
    public long AwakeLimit { get; }

    public bool Finds(string kind) => _ignored.Count == 0 || !_ignored.Contains(kind);

    /// <summary>Whether a move is cheap to play again.</summary>
    public bool IsBrief(Move move) => move.Ticks <= Second * 64;

    public Duration ToDuration(long ticks) => Duration.FromTicks(ticks, Second);

    public void QueueChanges(Simulation simulation, long time, ulong before, ulong after)
    {
        // Releases first, as a script has them.
        for (var bits = before & ~after; bits != 0; bits &= bits - 1) Queue(_pins[BitOperations.TrailingZeroCount(bits)], active: false);
        for (var bits = after & ~before; bits != 0; bits &= bits - 1) Queue(_pins[BitOperations.TrailingZeroCount(bits)], active: true);

        void Queue(InputPin pin, bool active) => simulation.Inputs.Add(new(time, pin, active == pin.ActiveLevel));
    }

    private long ToTicks(Duration duration, string flag) => duration >= Duration.FromClocks(1)
        ? (long)Int128.Min(duration.ToTicks(Second), LastTime)
        : throw new InputException(flag, "it must be at least 1clk");

    private string FindKind(string name)
    {
        string[] kinds = [.. Chip.FaultKinds.Select(kind => kind.Name), .. Symptom.OwnKinds];
        return Array.Find(kinds, kind => kind.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"unknown kind of finding {TextFile.Quote(name)}; the kinds are {string.Join(", ", kinds)}");
    }

    private Assertion Parse(string text, int number)
    {
        var condition = Condition.Parse(text.ReplaceLineEndings(" "), Firmware);
        if (condition.MentionsFaults) throw new InputException("faults are found without an assertion; leave kinds out with --ignore");
        var holds = condition.Given(new FaultLog()) ?? throw new InputException($"{TextFile.Quote(text)} can never hold");
        return new(number, condition.Text, holds, holds.Cells.Contains(Chip.Lifter.Pc));
    }
}
