using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.IR;

namespace Recompiler.Hooks;

/// <summary>Follows thousands of segments through the far fewer cells and gates that they depend on.</summary>
internal sealed class SegmentSignals
{
    private readonly IReadOnlyList<Segment> _segments;
    private readonly StateBlock _state;
    private readonly (int Cell, int Gate)[] _sources;
    private readonly List<List<int>> _dependants = [];
    private readonly long[] _values;
    private readonly bool[] _visible;

    public SegmentSignals(IReadOnlyList<Segment> segments, StateBlock state)
    {
        (_segments, _state) = (segments, state);
        Dictionary<object, int> known = [];
        List<Observation> signals = [];
        _sources = [.. segments.Select((segment, index) => (Follow(segment.Cell, index), Follow(segment.Gate, index)))];
        (Signals, _values, _visible) = ([.. signals], new long[signals.Count], new bool[segments.Count]);
        Reread();

        int Follow(object source, int segment)
        {
            if (known.TryAdd(source, signals.Count))
            {
                signals.Add(source as Observation ?? Observation.Of((Cell)source));
                _dependants.Add([]);
            }
            _dependants[known[source]].Add(segment);
            return known[source];
        }
    }

    public Observation[] Signals { get; }

    /// <summary>For each segment, in the chip's order.</summary>
    public ReadOnlySpan<bool> Visible => _visible;

    public void Reread()
    {
        for (var signal = 0; signal < _values.Length; signal++) _values[signal] = Signals[signal].Evaluate(_state);
        for (var segment = 0; segment < _visible.Length; segment++) _visible[segment] = IsVisible(segment);
    }

    public (List<string> Shown, List<string> Hidden) Apply(ReadOnlySpan<SignalChange> changes)
    {
        List<string> shown = [], hidden = [];
        foreach (var change in changes) _values[change.Signal] = change.Value;
        foreach (var change in changes)
        {
            foreach (var segment in _dependants[change.Signal])
            {
                if (IsVisible(segment) == _visible[segment]) continue;
                _visible[segment] = !_visible[segment];
                (_visible[segment] ? shown : hidden).Add(_segments[segment].Name);
            }
        }
        return (shown, hidden);
    }

    private bool IsVisible(int segment) =>
        (_values[_sources[segment].Cell] >> _segments[segment].Bit & 1) != 0 && _values[_sources[segment].Gate] != 0;
}
