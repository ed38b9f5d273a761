using System.Runtime.InteropServices;
using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.IR;

namespace Recompiler.Hooks;

internal readonly record struct SignalChange(Int128 Tick, int Signal, long Value);

/// <summary>
/// Finds the exact tick of each change of some observations. Most change only when a cell is written. Those that follow a timer,
/// such as a buzzer's wave, are looked at once a crystal period for as long as they do, and an edge is then found by halving.
/// </summary>
internal sealed class SignalWatch
{
    private readonly StateBlock _state;
    private readonly Observation[] _signals;
    private readonly Drift _drift;
    private readonly long _period;
    private readonly long[] _values;
    private readonly List<int>?[] _readersAt;
    private readonly HashSet<int> _touched = [];
    private readonly List<int> _drifting = [];
    private readonly List<SignalChange> _changes = [];
    private Int128 _start;
    private bool _taken;

    public SignalWatch(Simulation simulation, Observation[] signals)
    {
        (_state, _signals, _drift) = (simulation.State, signals, new Drift(simulation.Chip.Lifter));
        _period = simulation.Chip.TicksPerSecond / Chip.ClocksPerSecond;
        (_values, _readersAt) = (new long[signals.Length], new List<int>?[_state.Layout.Size]);
        foreach (var (index, signal) in signals.Index())
        {
            foreach (var cell in Drift.CellsOf(signal.Code, Step.Read, Step.ReadAt).Distinct())
                if (!_drift.Moves(cell)) (_readersAt[cell.Offset] ??= []).Add(index);
        }
        Reread();
    }

    public void Reread()
    {
        for (var index = 0; index < _signals.Length; index++) _values[index] = _signals[index].Evaluate(_state);
        _changes.Clear();
        TouchAll();
    }

    public void Touch(Cell cell)
    {
        if (_readersAt[cell.Offset] is not { } readers) return;
        foreach (var reader in readers) _touched.Add(reader);
    }

    public void TouchAll() => _touched.UnionWith(Enumerable.Range(0, _signals.Length));

    /// <summary>Notes what differs at this tick, which is the present one. Time can then <see cref="Pass"/> from here.</summary>
    public void Settle(Int128 now)
    {
        if (_touched.Count + _drifting.Count == 0) return;
        foreach (var signal in _touched)
        {
            _drifting.Remove(signal);
            if (_drift.CanChange(_signals[signal], _state)) _drifting.Add(signal);
            else Note(signal, now, _state);
        }
        _touched.Clear();
        if (_drifting.Count == 0) return;
        _start = now;
        _drift.StartFrom(_state);
        NoteDrifting(now, _state.Budget.Lag == 0 ? _state : _drift.After(0));
    }

    /// <summary>Notes what time does after the last <see cref="Settle"/> and before this many ticks from it have passed.</summary>
    public void Pass(long ticks)
    {
        if (_drifting.Count == 0) return;
        for (long same = 0; same < ticks - 1;)
        {
            var next = Math.Min(same + _period, ticks - 1);
            if (DiffersAfter(next))
            {
                while (next - same > 1)
                {
                    var middle = (same + next) / 2;
                    if (DiffersAfter(middle)) next = middle;
                    else same = middle;
                }
                NoteDrifting(_start + next, _drift.After(next));
            }
            same = next;
        }
    }

    /// <summary>The changes since the last call, in order. They are valid until the next is noted.</summary>
    public ReadOnlySpan<SignalChange> TakeChanges()
    {
        if (_taken) return [];
        _taken = true;
        return CollectionsMarshal.AsSpan(_changes);
    }

    private bool DiffersAfter(long ticks)
    {
        var state = _drift.After(ticks);
        foreach (var signal in _drifting)
            if (_signals[signal].Evaluate(state) != _values[signal]) return true;
        return false;
    }

    private void NoteDrifting(Int128 tick, StateBlock state)
    {
        foreach (var signal in _drifting) Note(signal, tick, state);
    }

    private void Note(int signal, Int128 tick, StateBlock state)
    {
        var value = _signals[signal].Evaluate(state);
        if (value == _values[signal]) return;
        if (_taken) _changes.Clear();
        (_taken, _values[signal]) = (false, value);
        _changes.Add(new(tick, signal, value));
    }
}
