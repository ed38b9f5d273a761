using Recompiler.Chips;
using Recompiler.Engines;

namespace Recompiler.Fuzzing.Differential;

/// <summary>One side of a comparison.</summary>
internal sealed record Contender(Engine Engine, EngineSettings Settings)
{
    public static Contender Interpreter { get; } = new(Engine.Interpreter, new());

    /// <summary>The lifter's IR, run with no pass and no compiler.</summary>
    public static Contender Lifter { get; } = Interpreter with { RunsIr = true };

    public bool RunsIr { get; private init; }

    public string Name => RunsIr ? "lifter" : Engine.ToString().ToLowerInvariant();

    public Simulation Boot(Chip chip) => new(chip, Engine, RunsIr ? Settings with { Lifter = chip.Lifter } : Settings);
}
