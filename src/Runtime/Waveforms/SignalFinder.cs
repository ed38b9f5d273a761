using Recompiler.Files;

namespace Recompiler.Waveforms;

/// <summary>A pin of a chip, and the other names that people give it.</summary>
internal sealed record PinName(string Name, params string[] Aliases);

/// <summary>Finds the signal of a capture that belongs to each pin: by the user's word, or else by its name.</summary>
internal sealed class SignalFinder(VcdReader reader, IReadOnlyList<PinName> pins)
{
    private const int NamesListed = 12;

    // More than any sum of distances, so that the number of pins in a scope counts before their names.
    private const int PinMerit = 1000;

    // Marks of an active-low line or a direction, as words of a name.
    private static readonly string[] Decorations = ["n", "b", "l", "bar", "i", "o", "io", "in", "out", "pin"];

    private readonly List<VcdVariable> _variables = reader.Header.Variables;

    /// <summary>The signal that the user named: with as much of its scope as tells it apart, and the bit of a vector.</summary>
    public PinSignal Named(PinName pin, string reference)
    {
        var (name, index, _) = VcdHeader.SplitIndex(reference);
        var found = _variables
            .Where(variable => index is { } bit ? variable.Has(bit) : variable.IsBit)
            .Where(variable => name.EndsWith(variable.Name, StringComparison.OrdinalIgnoreCase))
            .Where(variable => variable.Scope.EndsWith(name.AsSpan(..^variable.Name.Length)))
            .ToList();
        if (found.Count == 0) throw Missing($"there is no one-bit signal {TextFile.Quote(reference)} for {pin.Name}");
        return Follow(
            pin, Best(found, variable => (name.EndsWith(variable.Name, StringComparison.Ordinal) ? 0 : 1, variable.Scope.Depth)), index);
    }

    /// <summary>The signal that looks most like the pin, in the scope that has most of the pins; null if none does.</summary>
    public PinSignal? Guessed(PinName pin)
    {
        var found = _variables.Where(variable => Distance(pin, variable) is not null).ToList();
        if (found.Count == 0) return null;
        Dictionary<VcdScope, int> merits = [];
        foreach (var other in pins)
        {
            foreach (var scope in _variables.Where(variable => Distance(other, variable) is not null).GroupBy(variable => variable.Scope))
                merits[scope.Key] = merits.GetValueOrDefault(scope.Key) + PinMerit - scope.Min(signal => Distance(other, signal) ?? 0);
        }
        return Follow(pin, Best(found, variable => (-merits[variable.Scope], Distance(pin, variable))), null);
    }

    public InputException Missing(string cause)
    {
        var names = _variables.Take(NamesListed).Select(variable => TextFile.Quote(variable.Path));
        var more = _variables.Count > NamesListed ? $" and {_variables.Count - NamesListed} more" : "";
        return new(reader.Name, $"{cause}; the file has {(_variables.Count == 0 ? "no signals" : string.Join(", ", names) + more)}");
    }

    private static IEnumerable<VcdVariable> Best<TRank>(List<VcdVariable> found, Func<VcdVariable, TRank> rank) =>
        found.GroupBy(rank).MinBy(group => group.Key)!.DistinctBy(variable => variable.Code);

    // CS is nearest; then /CS, nCS and cs_n; then lcd_cs; then the same forms of an alias.
    private static int? Distance(PinName pin, VcdVariable variable)
    {
        if (!variable.IsBit) return null;
        foreach (var (rank, name) in pin.Aliases.Prepend(pin.Name).Index())
        {
            if (!variable.Name.Contains(name, StringComparison.OrdinalIgnoreCase)) continue;
            if (variable.Name.Length == name.Length) return rank * 3;
            var words = variable.Name.ToLowerInvariant()
                .Split([' ', '_', '-', '/', '\\', '~', '!', '#', '*', '.'], StringSplitOptions.RemoveEmptyEntries)
                .Where(word => !Decorations.Contains(word))
                .ToList();
            var bare = name.ToLowerInvariant();
            if (words is [.., var last] && (last == bare || last == $"n{bare}" || last == $"{bare}n" || last == $"{bare}b"))
                return rank * 3 + Math.Min(words.Count, 2);
        }
        return null;
    }

    private PinSignal Follow(PinName pin, IEnumerable<VcdVariable> variables, int? index)
    {
        VcdProbe[] probes =
            [.. variables.Take(Limits.WaveformNamesakes + 1).Select(variable => reader.Follow(variable, index ?? variable.Left))];
        var signal = new PinSignal(pin.Name, reader, probes);
        return probes.Length <= Limits.WaveformNamesakes ? signal : throw signal.Ambiguous(probes[1]);
    }
}
