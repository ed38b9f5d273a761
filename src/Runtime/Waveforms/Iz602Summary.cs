using Recompiler.Chips.Iz602;

namespace Recompiler.Waveforms;

/// <summary>An IZ602's display and settings, in the words that <c>replay</c> prints.</summary>
internal sealed class Iz602Summary(Iz602Driver driver)
{
    private readonly Iz602State _state = driver.State;

    /// <summary>A hex digit for each cell, from address 0.</summary>
    public string Ram => string.Concat(Enumerable.Range(0, Iz602State.RamCells).Select(address => $"{Cell(address):X}"));

    public string Sys => OnOrOff(_state.SystemOn);
    public string Lcd => OnOrOff(_state.LcdOn);
    public string Bias => _state.ThirdBias != 0 ? "1/3" : "1/2";
    public int Commons => _state.Commons;
    public string Tone => _state.ToneOn == 0 ? "off" : _state.LowTone != 0 ? "2k" : "4k";
    public string Clock => _state.Source switch { Iz602State.Rc => "rc", Iz602State.Crystal => "crystal", _ => "external" };
    public string Irq => _state.IrqOn == 0 ? "off" : driver.Irq ? "high" : "low";
    public string IrqSource => _state.Route switch { Iz602State.Nothing => "none", Iz602State.Timer => "timer", _ => "watchdog" };
    public int TimeBaseHertz => 1 << _state.Rate;
    public string Test => OnOrOff(_state.Test);

    public bool IsStored(int common, int segment) => (Cell(segment) >> common & 1) != 0;

    public bool IsVisible(int common, int segment) =>
        IsStored(common, segment) && common < Commons && _state.LcdOn != 0 && driver.ClockRuns;

    private static string OnOrOff(byte latch) => latch != 0 ? "on" : "off";

    private unsafe int Cell(int address) => _state.Ram[address];
}
