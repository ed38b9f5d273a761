using Recompiler.Backend;
using Recompiler.Engines;

namespace Recompiler.Running;

/// <summary>Hands out one <see cref="StopCondition"/> for the same parts, since the engines remember their work by it.</summary>
internal sealed class StopConditions
{
    private const int MostKept = 256;

    private Dictionary<Parts, StopCondition>? _known;

    /// <summary>Stops where either holds, and if asked at each new fault. Null where that is never.</summary>
    public StopCondition? For(Observation? first, Observation? second, bool onFault)
    {
        if (first is null && second is null && !onFault) return null;
        var parts = new Parts(first, second, onFault);
        if ((_known ??= []).TryGetValue(parts, out var known)) return known;
        if (_known.Count == MostKept) _known.Clear();
        return _known[parts] = new StopCondition
        {
            When = first is null || second is null
                ? first ?? second
                : new(ir => ir.Choose(first.Lift(ir).IsNot(0), () => 1, () => second.Lift(ir))),
            OnFault = onFault ? _ => true : null,
        };
    }

    private sealed record Parts(Observation? First, Observation? Second, bool OnFault);
}
