using Recompiler.IR;

namespace Recompiler.Fuzzing.Differential;

/// <summary>A scenario in which two engines end differently, with the duel as it stands there.</summary>
internal sealed record Divergence(Scenario Scenario, Duel Duel)
{
    // Without merged guards compiled code can stop after any instruction, so that pass is the first to go.
    private static readonly Optimizations[] Passes =
        [Optimizations.GuardMerging, Optimizations.Linking, Optimizations.DeadStores, Optimizations.RomReads, Optimizations.Constants];

    /// <summary>The passes without which it goes away.</summary>
    public Optimizations[] NeededPasses => [.. Passes.Where(pass => Duel.Subject.Settings.Optimizations.HasFlag(pass))];

    /// <summary>The simplest engine and the smallest scenario that still diverge, ending where the states first differ.</summary>
    public Divergence Narrow(Func<bool> mayGoOn)
    {
        var narrowest = OnSimplestEngine();
        if (narrowest is null) return this;
        if (!narrowest.Duel.Subject.RunsIr) narrowest = Passes.Aggregate(narrowest, (found, pass) => found.Without(pass) ?? found);

        // The shrinker adopts every scenario that fails.
        new ScenarioShrinker(narrowest.Scenario, StillDiverges, mayGoOn).Shrink();
        foreach (var (tick, _) in new Route(narrowest.Scenario).FirstSteps)
            if (!mayGoOn() || StillDiverges(narrowest.Scenario.EndingAt(tick + 1))) break;
        return narrowest;

        bool StillDiverges(Scenario candidate)
        {
            var found = Find(candidate, narrowest.Duel.Reference, narrowest.Duel.Subject);
            narrowest = found ?? narrowest;
            return found is not null;
        }
    }

    private static Divergence? Find(Scenario scenario, Contender reference, Contender subject) =>
        Duel.Lost(scenario, reference, subject) is { } duel ? new(scenario, duel) : null;

    private Divergence? OnSimplestEngine()
    {
        var (alone, eager) = (Scenario with { Rehearsals = [] }, Duel.Subject.Settings with { Eager = true });
        return Find(alone, Contender.Interpreter, Contender.Interpreter)
            ?? Find(alone, Contender.Interpreter, Contender.Lifter)
            ?? Find(alone, Contender.Interpreter, new(Engine.Jit, eager))
            ?? Find(Scenario, Duel.Reference, Duel.Subject);
    }

    private Divergence? Without(Optimizations pass) => Find(
        Scenario, Duel.Reference,
        Duel.Subject with { Settings = Duel.Subject.Settings with { Optimizations = Duel.Subject.Settings.Optimizations & ~pass } });
}
