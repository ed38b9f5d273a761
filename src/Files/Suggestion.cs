namespace Recompiler.Files;

/// <summary>"Did you mean" for a name that is not known.</summary>
internal static class Suggestion
{
    private const int LongestName = 64;

    /// <summary>The end of a message: <c>; did you mean 'x'?</c>, or <paramref name="otherwise"/> when no known name is close.</summary>
    public static string For(string name, IEnumerable<string> known, string otherwise = "") =>
        Closest(name, known) is { } closest ? $"; did you mean {TextFile.Quote(closest)}?" : otherwise;

    /// <summary>The known name that is a slip of the fingers away, whatever the letter case.</summary>
    public static string? Closest(string name, IEnumerable<string> known)
    {
        if (name.Length is < 2 or > LongestName) return null;
        string? closest = null;
        var tooFar = name.Length < 6 ? 2 : 3;
        foreach (var candidate in known)
        {
            if (Math.Abs(candidate.Length - name.Length) >= tooFar) continue;
            var distance = Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (distance < tooFar) (closest, tooFar) = (candidate, distance);
        }
        return closest;
    }

    // Insertions, deletions, changes and swaps of neighbours count one each.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }
        return cost[a.Length, b.Length];
    }
}
