using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Coverage;

/// <summary>Makes a lit LCD segment count as coverage.</summary>
internal sealed class SegmentWatch
{
    private readonly IReadOnlyList<Segment> _segments;
    private readonly Word[] _words;

    public SegmentWatch(IReadOnlyList<Segment> segments)
    {
        _segments = segments;
        _words = [.. segments.GroupBy(segment => (Index: BitOf(segment) / 64, segment.Gate)).Select(group =>
            new Word(group.Key.Index, group.Key.Gate) { Unlit = group.Aggregate(0L, (mask, segment) => mask | 1L << BitOf(segment)) })];
    }

    /// <summary>Whether a segment is visible that was not at any earlier call.</summary>
    public bool ShowsNew(StateBlock state)
    {
        var isNew = false;
        var words = state.Words;
        foreach (ref var word in _words.AsSpan())
        {
            if ((words[word.Index] & word.Unlit) == 0 || word.Gate.Evaluate(state) == 0) continue;
            word.Unlit &= ~words[word.Index];
            isNew = true;
        }
        return isNew;
    }

    public void AddVisible(StateBlock state, List<Feature> features)
    {
        for (var index = 0; index < _segments.Count; index++)
            if (_segments[index].IsVisible(state)) features.Add(new(Probes.FirstSegment + index, 0));
    }

    private static int BitOf(Segment segment) => segment.Cell.Offset * 8 + segment.Bit;

    private record struct Word(int Index, Observation Gate)
    {
        public long Unlit { get; set; }
    }
}
