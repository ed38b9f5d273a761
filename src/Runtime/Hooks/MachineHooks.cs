using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.Hooks;
using Recompiler.IR;

namespace Recompiler;

/// <summary>
/// Calls your code as a machine runs. A hook may read the machine, add and remove hooks, and cancel the run, but not change the machine.
/// Each method returns the hook: dispose of it to take it away. A range leaves out its end, and <c>..</c> is every address.
/// </summary>
public sealed class MachineHooks
{
    private readonly Machine _machine;
    private readonly List<Hook> _hooks = [];
    private readonly Stepper _stepper;

    internal MachineHooks(Machine machine) => (_machine, _stepper) = (machine, new Stepper(machine));

    internal bool IsCalling => _stepper.IsRunning;

    private Chip Chip => _machine.Firmware.Chip;
    private int CodeLength => (int)Chip.Lifter.Pc.Mask + 1;

    /// <summary>Before each instruction in a range of addresses. The machine stands before it.</summary>
    public IDisposable OnInstruction(Range code, Action<InstructionEvent> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        return Add(new InstructionHook(new(code, CodeLength), (pc, tick) => hook(new(pc, _machine.TimeAt(tick)))));
    }

    /// <summary>
    /// After an instruction has read a cell in a range of RAM addresses, be it as an operand, a pointer or a bank number.
    /// </summary>
    public IDisposable OnRead(Range ram, Action<MemoryEvent> hook) => OnMemory(ram, writes: false, hook);

    /// <summary>After an instruction has written a cell in a range of RAM addresses, even with the value that it had.</summary>
    public IDisposable OnWrite(Range ram, Action<MemoryEvent> hook) => OnMemory(ram, writes: true, hook);

    /// <summary>After the CPU has been sent to a vector in a range of addresses.</summary>
    public IDisposable OnInterrupt(Range vectors, Action<InterruptEvent> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        return Add(new InterruptHook(new(vectors, CodeLength), (pc, tick, vector) => hook(new(pc, _machine.TimeAt(tick), vector))));
    }

    /// <summary>After each change of an input or output while the PC is in a range, in sleep too.</summary>
    public IDisposable OnPin(Range code, Action<PinEvent> hook) => OnPins(Pins.Of(Chip), code, hook);

    /// <summary>After each change of one pin, in sleep too.</summary>
    /// <exception cref="InputException">The chip has no such pin.</exception>
    public IDisposable OnPin(string name, Action<PinEvent> hook) => OnPins([Pins.Find(Chip, name)], .., hook);

    /// <summary>After each change of what the LCD shows while the PC is in a range, in sleep too.</summary>
    public IDisposable OnLcd(Range code, Action<LcdEvent> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        var (glass, range) = (new SegmentSignals(Chip.Segments, _machine.Simulation.State), new AddressRange(code, CodeLength));
        return Add(new SignalHook(new SignalWatch(_machine.Simulation, glass.Signals), (pc, changes) =>
        {
            var (shown, hidden) = glass.Apply(changes);
            if (shown.Count + hidden.Count > 0 && range.Holds(pc)) hook(new(pc, _machine.TimeAt(changes[0].Tick), shown, hidden));
        }, glass.Reread));
    }

    /// <summary>After each new fault at an address in a range. A fault is raised once for a kind and address.</summary>
    public IDisposable OnFault(Range code, Action<Fault> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        return Add(new FaultHook(new(code, CodeLength), fault => hook(new(fault.Kind.Name, fault.Pc, _machine.TimeAt(fault.Tick)))));
    }

    /// <summary>After each change of any of these, in order of time.</summary>
    internal IDisposable OnSignals(IEnumerable<Observation> signals, Action<int, SignalChange> hook) =>
        Add(new SignalHook(new SignalWatch(_machine.Simulation, [.. signals]), (pc, changes) =>
        {
            foreach (var change in changes) hook(pc, change);
        }));

    internal IDisposable Add(Hook hook)
    {
        _hooks.Add(hook);
        Install();
        return new Removal(this, hook);
    }

    private IDisposable OnMemory(Range ram, bool writes, Action<MemoryEvent> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        var range = new AddressRange(ram, Chip.RamLength);

        // A cell that several addresses lead to goes by the lowest.
        Dictionary<Cell, int> cells = [];
        for (var address = range.Start; address < Math.Min(range.End, Chip.RamLength); address++)
            if (Chip.RamCell(address) is { } cell) cells.TryAdd(cell, address);
        return Add(new MemoryHook(cells, writes, (pc, tick, address, value) => hook(new(pc, _machine.TimeAt(tick), address, value))));
    }

    private IDisposable OnPins(OutputPin[] pins, Range code, Action<PinEvent> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        var range = new AddressRange(code, CodeLength);
        return OnSignals(pins.Select(pin => pin.Level), (pc, change) =>
        {
            if (range.Holds(pc)) hook(new(pc, _machine.TimeAt(change.Tick), pins[change.Signal].Name, (int)change.Value));
        });
    }

    private void Install()
    {
        _stepper.Use(new HookSet(_hooks));
        _machine.Simulation.Stepper = _hooks.Count > 0 ? _stepper : null;
    }

    private sealed class Removal(MachineHooks owner, Hook hook) : IDisposable
    {
        public void Dispose()
        {
            hook.IsRemoved = true;
            if (owner._hooks.Remove(hook)) owner.Install();
        }
    }
}
