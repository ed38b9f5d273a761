using Recompiler.Chips.Iz602;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Chips.Boards;

/// <summary>The reference meaning of the wires: it carries levels between the host's pins and an <see cref="Iz602Driver"/>.</summary>
internal sealed class BoardLink : ICoreWrapper
{
    private readonly Wires _wires;
    private readonly Cell _pc;
    private readonly StateBlock _state;
    private readonly FaultLog _faults;
    private readonly Iz602Driver _driver;

    // Working out the lines is slow, so they are kept with the bytes that they came from, eight at a time.
    private readonly (int Word, long Mask, long Seen)[] _watched;
    private int _lines;

    public BoardLink(Wires wires, Cell pc, StateBlock state, FaultLog faults)
    {
        (_wires, _pc, _state, _faults) = (wires, pc, state, faults);
        _driver = new Iz602Driver(state, wires.Driver, wires.Clock, Hear);
        _watched = [.. wires.Watched.GroupBy(cell => cell.Offset / 8).Select(cells => Watch(cells.Key, cells))];
        _lines = (int)wires.Lines.Evaluate(state);
    }

    /// <summary>Whether the host has changed a line that the driver has yet to see.</summary>
    public bool LinesMoved
    {
        get
        {
            var stale = false;
            var words = _state.Words;
            foreach (ref var watch in _watched.AsSpan())
            {
                var value = words[watch.Word] & watch.Mask;
                stale |= value != watch.Seen;
                watch.Seen = value;
            }
            if (stale) _lines = (int)_wires.Lines.Evaluate(_state);
            return _lines != _driver.State.Lines;
        }
    }

    /// <summary>Ticks until the driver changes an input of the host by itself.</summary>
    public long Quiet => _wires.Irq is null ? Budget.Never : Math.Max(_driver.UntilIrqEdge, 1);

    public ChipInterpreter Wrap<TCore>(TCore core) where TCore : struct, ICore =>
        new Interpreter<BoardCore<TCore>>(new BoardCore<TCore>(core, this, _state, _faults), _state, slowness: 4);

    public void Advance(long ticks)
    {
        _driver.Advance(ticks);
        foreach (var pulse in _wires.Pulses) _state[pulse.Since] = Math.Min(_state[pulse.Since] + ticks & long.MaxValue, pulse.Shortest);
    }

    /// <summary>Shows the driver the host's outputs.</summary>
    public void CarryOutputs()
    {
        if (!LinesMoved) return;
        int before = _driver.State.Lines, edges = (before & _lines & Iz602State.Cs) == 0 ? before ^ _lines : 0;
        foreach (var pulse in _wires.Pulses)
        {
            if ((edges & pulse.Line) == 0) continue;
            if (_state[pulse.Since] < pulse.Shortest) Raise(Iz602Faults.Timing);
            _state[pulse.Since] = 0;
        }
        _driver.SetPins(_lines, (edges & _lines & Iz602State.Wr) != 0 && _wires.Data.Evaluate(_state) != 0);
    }

    /// <summary>Shows the host the driver's outputs.</summary>
    public void CarryInputs()
    {
        if (_wires.Irq is { } irq) Give(irq, _wires.IrqGiven, _driver.Irq);
        if (_wires.Reads) Give(_wires.DataIn!, _wires.DataGiven, _driver.State.Answer != 0);
    }

    // A cell is aligned to its size, so it lies within one word.
    private (int, long, long) Watch(int word, IEnumerable<Cell> cells)
    {
        Span<byte> bytes = stackalloc byte[8];
        foreach (var cell in cells) bytes.Slice(cell.Offset % 8, cell.Size).Fill(0xFF);
        var mask = BitConverter.ToInt64(bytes);
        return (word, mask, _state.Words[word] & mask);
    }

    private void Give(InputPin pin, Cell given, bool high)
    {
        if (_state[given] != 0 == high) return;
        _state[given] = high ? 1 : 0;
        pin.Drive(_state, _faults, high);
    }

    private void Hear(Iz602Event happened)
    {
        if (happened.Kind == Iz602EventKind.Overrun) Raise(Iz602Faults.Address);
        if (happened.Kind == Iz602EventKind.Command && !Iz602Commands.IsForUsers(happened.Value)) Raise(Iz602Faults.Command);
    }

    private void Raise(FaultKind kind) => _faults.Raise(kind, _state[_pc], _state.Budget.Remaining);
}
