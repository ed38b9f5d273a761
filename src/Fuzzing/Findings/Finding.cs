using Recompiler.Backend;

namespace Recompiler.Fuzzing.Findings;

/// <summary>What went wrong. Two that are equal are one finding.</summary>
/// <param name="Kind">A fault's name, or one of the three here.</param>
/// <param name="Place">An address; for an assertion, its number.</param>
internal readonly record struct Symptom(string Kind, int Place)
{
    public const string DeadSleep = "dead-sleep", StaysAwake = "stays-awake", Assertion = "assertion";

    public static readonly string[] OwnKinds = [DeadSleep, StaysAwake, Assertion];

    /// <summary>A fault that a reset brings about, such as a pulse that it cuts short. It ends an input, and is no finding.</summary>
    public static Symptom Blameless { get; } = new("", 0);

    public bool IsHang => Kind is DeadSleep or StaysAwake;
    public bool IsFault => !OwnKinds.Contains(Kind);
}

/// <summary>A symptom with the script that shows it.</summary>
internal sealed record Finding(Symptom Symptom, int Pc, string Description, string Script)
{
    /// <summary>Whether it comes at once and with no key, so that hardly an input gets past it.</summary>
    public bool IsInTheWay { get; init; }

    /// <summary>Where the script is kept.</summary>
    public string? Path { get; init; }
}

/// <summary>A condition that the user says always holds.</summary>
internal sealed record Assertion(int Number, string Text, Observation Holds, bool ReadsPc);
