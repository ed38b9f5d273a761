using Recompiler.Backend;
using Recompiler.IR;

namespace Recompiler.Conditions;

/// <summary>An expression over a machine, in the language of docs/scripts.md. It belongs to one firmware and one thread.</summary>
internal sealed class Condition(string text, Term term, IReadOnlyList<string?> faultKinds, IReadOnlyList<Reading> readings)
{
    private readonly Dictionary<long, Observation?> _observations = [];

    public string Text => text;

    /// <summary>Whether a new fault can change the value.</summary>
    public bool MentionsFaults => faultKinds.Count > 0;

    /// <summary>Whether it looks at the LCD's text, which can be met partway through a redraw.</summary>
    public bool ReadsText { get; init; }

    public static Condition Parse(string text, Firmware firmware) => new ConditionParser(text, firmware).ParseCondition();

    /// <summary>
    /// The condition as IR, for as long as no further fault is raised; null while it cannot hold. Faults are no part of the
    /// state, so they go in as constants. The same faults give the same object, by which the engines remember their work.
    /// </summary>
    public Observation? Given(FaultLog faults, int firstFault = 0)
    {
        var raised = Raised(faults, firstFault);
        if (_observations.TryGetValue(raised, out var known)) return known;
        Value value = 0;
        IrBuilder.Build(ir => value = term.Lift(ir, raised));
        return _observations[raised] = value is { IsConstant: true, Number: 0 } ? null : new(ir => term.Lift(ir, raised));
    }

    public long Evaluate(StateBlock state, FaultLog faults, int firstFault = 0) => Given(faults, firstFault)?.Evaluate(state) ?? 0;

    /// <summary>What the things that it reads are now, for a failure's message.</summary>
    public string Explain(StateBlock state, FaultLog faults) =>
        string.Join(", ", readings.Select(reading => reading(state, faults)).Distinct());

    private long Raised(FaultLog faults, int firstFault)
    {
        long raised = 0;
        for (var bit = 0; bit < faultKinds.Count; bit++)
        {
            for (var index = firstFault; index < faults.Raised.Count && (raised >> bit & 1) == 0; index++)
                if (faultKinds[bit] is null || faultKinds[bit] == faults.Raised[index].Kind.Name) raised |= 1L << bit;
        }
        return raised;
    }
}

/// <summary>Says in words what one part of a condition is at present.</summary>
internal delegate string Reading(StateBlock state, FaultLog faults);
