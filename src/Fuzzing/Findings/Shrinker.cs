using System.Numerics;
using Recompiler.Chips;
using Recompiler.Fuzzing.Inputs;

namespace Recompiler.Fuzzing.Findings;

/// <summary>Makes an input as short and as plain as it can while it shows the same symptom, until the rig's effort runs out.</summary>
internal sealed class Shrinker(Target target, Rig rig, Judge judge, Symptom symptom)
{
    // Parts up to this long are tried at every length and place.
    private const int ShortPart = 8;

    // A snapshot before each of the best input's moves, as far as they have been needed.
    private readonly List<Moment> _trail = [];
    private List<Move> _best = [];

    private long[] Units => field ??=
        [.. new long[] { 86_400, 3600, 60, 1 }.Select(seconds => seconds * target.Second), Beat, target.Second / Chip.ClocksPerSecond];

    private long Beat => target.Second / 8;

    public Input Shrink(Input input)
    {
        _best = Joined(input.Moves);
        _trail.Add(rig.PowerOn(input.RamSeed));
        for (var before = int.MaxValue; Size() < before && !rig.IsSpent;)
        {
            before = Size();
            DropMoves();
            DropKeys();
            for (var index = 0; index < _best.Count; index++) Shorten(index);
        }
        for (var index = 0; index < _best.Count; index++) Round(index);
        var plain = input.RamSeed != 0 && Shows(rig.PowerOn(0), _best, 0);
        return new(plain ? 0 : input.RamSeed, _best);
    }

    private static List<Move> Joined(IEnumerable<Move> moves)
    {
        List<Move> joined = [];
        foreach (var move in moves.Where(move => move.Ticks > 0))
        {
            if (joined.Count > 0 && joined[^1].Held == move.Held) joined[^1] = move with { Ticks = joined[^1].Ticks + move.Ticks };
            else joined.Add(move);
        }
        return joined;
    }

    private int Size() => _best.Sum(move => 1 + BitOperations.PopCount(move.Held));

    // With the time that they took, or leaving it as a wait so that what follows keeps its date and phase.
    private void DropMoves()
    {
        var longest = (int)BitOperations.RoundUpToPowerOf2((uint)_best.Count);
        for (var length = longest; length > 0; length = length > ShortPart ? length / 2 : length - 1)
        {
            for (var start = 0; start < _best.Count && !rig.IsSpent;)
            {
                var part = _best.GetRange(start, Math.Min(length, _best.Count - start));
                var dropped = Replace(start, part.Count, [])
                    || part.Exists(move => move.Held != 0) && Replace(start, part.Count, [new(0, part.Sum(move => move.Ticks))]);
                if (!dropped) start += length > ShortPart ? length : 1;
            }
        }
    }

    private void DropKeys()
    {
        foreach (var key in target.Keypad.All)
        {
            if (_best.Exists(move => (move.Held & key.Mask) != 0)) Try(_best.Select(move => move with { Held = move.Held & ~key.Mask }));
            for (var index = 0; index < _best.Count; index++)
                if ((_best[index].Held & key.Mask) != 0) Replace(index, 1, [_best[index] with { Held = _best[index].Held & ~key.Mask }]);
        }
    }

    private void Shorten(int index)
    {
        if (_best[index].Ticks <= Beat || Resize(index, Beat)) return;
        foreach (var unit in Units.Where(unit => unit >= Beat))
        {
            // What is cut is whole days before it is hours, as that keeps the time of day.
            for (var cut = 1L << BitOperations.Log2((ulong)(_best[index].Ticks / unit)); cut > 0; cut /= 2)
                if (cut * unit < _best[index].Ticks) Resize(index, _best[index].Ticks - cut * unit);
        }
    }

    private void Round(int index)
    {
        var ticks = _best[index].Ticks;
        foreach (var unit in Units.Where(unit => unit <= Math.Max(ticks, Beat)))
        {
            var down = ticks / unit * unit;
            if (down == ticks || down > 0 && Resize(index, down) || Resize(index, down + unit)) return;
        }
    }

    // Failing that alone, the next move makes up the difference.
    private bool Resize(int index, long ticks)
    {
        var move = _best[index];
        return Replace(index, 1, [move with { Ticks = ticks }])
            || index + 1 < _best.Count && _best[index + 1] is { Held: 0 } next && next.Ticks + move.Ticks > ticks
            && Replace(index, 2, [move with { Ticks = ticks }, next with { Ticks = next.Ticks + move.Ticks - ticks }]);
    }

    private bool Replace(int start, int count, Move[] moves) => Try([.. _best[..start], .. moves, .. _best[(start + count)..]]);

    private bool Try(IEnumerable<Move> moves)
    {
        var candidate = Joined(moves);
        if (rig.IsSpent || candidate.Count == 0) return false;
        var same = candidate.Zip(_best).TakeWhile(pair => pair.First == pair.Second).Count();
        var start = Math.Min(same, candidate.Count - 1);
        while (_trail.Count <= start)
        {
            var move = _best[_trail.Count - 1];
            rig.GoTo(_trail[^1]);
            if (!rig.Play(move)) return false;
            if (judge.During() is not null) start = _trail.Count - 1;
            else _trail.Add(rig.Keep(_trail[^1], move));
        }
        if (!Shows(_trail[start], candidate, start)) return false;
        _trail.RemoveRange(start + 1, _trail.Count - start - 1);
        _best = candidate;
        return true;
    }

    private bool Shows(Moment from, List<Move> moves, int start)
    {
        rig.GoTo(from);
        for (var index = start; index < moves.Count; index++)
        {
            var whole = rig.Play(moves[index]);
            if (judge.During() is { } met) return met == symptom;
            if (!whole) return false;
        }
        return !symptom.IsFault && judge.After(met => met != symptom) == symptom;
    }
}
