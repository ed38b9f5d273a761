using Recompiler.Chips;

namespace Recompiler.Engines;

internal readonly record struct PinChange(Int128 Tick, InputPin Pin, bool High);

/// <summary>Pin changes to come, by time. Those at one tick keep the order in which they were added.</summary>
internal sealed class InputQueue
{
    private readonly List<PinChange> _changes = [];
    private int _taken;

    public int Count => _changes.Count - _taken;
    public PinChange Next => _changes[_taken];

    public void Add(PinChange change)
    {
        var index = _changes.Count;
        while (index > _taken && _changes[index - 1].Tick > change.Tick) index--;
        _changes.Insert(index, change);
    }

    public PinChange Take()
    {
        var change = _changes[_taken++];
        if (_taken * 2 >= _changes.Count)
        {
            _changes.RemoveRange(0, _taken);
            _taken = 0;
        }
        return change;
    }

    public void Clear()
    {
        _changes.Clear();
        _taken = 0;
    }

    public PinChange[] ToArray() => [.. _changes.Skip(_taken)];
}
