using Recompiler.IR;

namespace Recompiler.Engines.Warp;

/// <summary>
/// The summaries of one span. What a run tests next depends only on how its tests so far came out, so they form a
/// decision tree, and a lookup makes each test once.
/// </summary>
internal sealed class Level(long span)
{
    private readonly Dictionary<long, Summary> _rootByLength = [];
    private long _made, _hits, _lookups;

    public long Span { get; } = span;

    /// <summary>Where summaries are not reused, only a trickle of new ones is worth making.</summary>
    public bool WantsMore => _made < 256 + _hits * 2 + _lookups / 16;

    /// <summary>The summary that fits the state; or null, with the place where one would go.</summary>
    public Summary? Find(long length, StateBlock state, long stamp, out Vacancy vacancy)
    {
        _lookups++;
        vacancy = new(length);
        if (!_rootByLength.TryGetValue(length, out var summary)) return null;
        var tests = summary.Tests;
        for (var position = 0; position < tests.Length; position++)
        {
            var value = tests[position].Term.Evaluate(state, stamp);
            if (value == tests[position].Value) continue;
            if (summary.Forks?[position] is not { } forks || !forks.TryGetValue(value, out var fork))
            {
                vacancy = new(length, summary, position, value);
                return null;
            }
            (summary, tests) = (fork, fork.Tests);
        }
        _hits++;
        return summary;
    }

    public void Add(Vacancy vacancy, Summary summary)
    {
        _made++;
        if (vacancy.Nearest is not { } nearest)
        {
            _rootByLength[vacancy.Length] = summary;
            return;
        }

        // A lookup takes the tests before the fork on trust, so this is what exactness rests on.
        var at = vacancy.Position;
        if (summary.Tests.Length <= at || summary.Tests[at] != nearest.Tests[at] with { Value = vacancy.Value }) return;
        for (var position = 0; position < at; position++)
            if (summary.Tests[position] != nearest.Tests[position]) return;
        ((nearest.Forks ??= new Dictionary<long, Summary>?[nearest.Tests.Length])[at] ??= []).Add(vacancy.Value, summary);
    }
}

/// <summary>Where a lookup ended: at a test of the nearest summary, with a value that no summary has.</summary>
internal readonly record struct Vacancy(long Length, Summary? Nearest = null, int Position = 0, long Value = 0);
