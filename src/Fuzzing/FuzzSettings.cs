using Recompiler.Scripts;

namespace Recompiler.Fuzzing;

/// <summary>What a user can ask of a campaign. docs/fuzzing.md explains each.</summary>
internal sealed record FuzzSettings(ScriptHeader Header)
{
    public long Seed { get; init; } = 1;
    public int Jobs { get; init; } = 1;
    public TimeSpan? Time { get; init; }
    public long? Executions { get; init; }
    public int? MostFindings { get; init; }
    public IReadOnlyList<string> Keys { get; init; } = [];
    public IReadOnlyList<string> Assertions { get; init; } = [];
    public IReadOnlyList<string> Ignored { get; init; } = [];
    public Duration AwakeLimit { get; init; } = Duration.FromSeconds(120);
    public Duration Horizon { get; init; } = Duration.Parse("128y");
    public bool RandomRam { get; init; }

    /// <summary>Plays random gestures from power-on and learns nothing from them, to show what guidance is worth.</summary>
    public bool Blind { get; init; }
}
