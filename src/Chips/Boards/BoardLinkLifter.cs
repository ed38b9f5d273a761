using Recompiler.Chips.Iz602;
using Recompiler.IR;

namespace Recompiler.Chips.Boards;

/// <summary>The wires as IR; <see cref="BoardLink"/> is their reference meaning.</summary>
internal sealed class BoardLinkLifter(IrBuilder ir, Wires wires, Cell pc)
{
    private readonly Iz602TimeBase _timeBase = new(ir, wires.Driver, wires.Clock);

    public Value LinesMoved => wires.Lines.Lift(ir).IsNot(ir.Get(wires.Driver.Lines));
    public Value AnswerChanged => Answer ^ ir.Get(wires.DataGiven);

    /// <summary>Ticks until the host must be given a new level of /IRQ.</summary>
    public Value Quiet => ir.Choose(_timeBase.Irq ^ ir.Get(wires.IrqGiven), () => 0, () => Value.Max(_timeBase.UntilIrqEdge - ir.Lag, 0));

    private Value Answer => ir.Get(wires.Driver.Answer).IsNot(0);

    public void Advance(Value ticks)
    {
        if (ticks is { IsConstant: true, Number: 0 }) return;
        _timeBase.Advance(ticks);
        foreach (var pulse in wires.Pulses) ir.Set(pulse.Since, Value.Min(Since(pulse, ticks), pulse.Shortest));
    }

    /// <summary>Shows the driver the host's outputs. While its time base lags, the end of a command leaves the block instead.</summary>
    public void CarryOutputs(bool caughtUp)
    {
        var driver = new Iz602Lifter(ir, wires.Driver, pc);
        Value lines = wires.Lines.Lift(ir), before = ir.Get(wires.Driver.Lines), lag = caughtUp ? 0 : ir.Lag;
        ir.If(lines ^ before, () =>
        {
            if (!caughtUp) ir.If(driver.ClocksIn(lines), () => ir.If(driver.AwaitsLastCommandBit, ir.Leave));
            foreach (var pulse in wires.Pulses)
            {
                ir.If(((lines ^ before) & pulse.Line).IsNot(0) & !(lines & before & Iz602State.Cs), () =>
                {
                    ir.If(Since(pulse, lag) < pulse.Shortest, () => ir.Raise(Iz602Faults.Timing, ir.Get(pc)));
                    ir.Set(pulse.Since, 0 - lag);
                });
            }
            driver.SetPins(lines, wires.Data, withCommands: caughtUp, wires.Reads);
        });
    }

    /// <summary>Shows the host the driver's outputs.</summary>
    public void CarryInputs()
    {
        if (wires.Irq is { } irq) Give(irq, wires.IrqGiven, _timeBase.Irq);
        if (wires.Reads) Give(wires.DataIn!, wires.DataGiven, Answer);
    }

    private Value Since(Pulse pulse, Value ticks) => ir.Get(pulse.Since) + ticks & long.MaxValue;

    private void Give(InputPin pin, Cell given, Value level) => ir.If(level ^ ir.Get(given), () =>
    {
        ir.Set(given, level);
        pin.Lift(ir, level);
    });
}
