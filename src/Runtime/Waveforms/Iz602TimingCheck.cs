using Recompiler.Chips.Iz602;
using static Recompiler.Chips.Iz602.Iz602State;

namespace Recompiler.Waveforms;

/// <summary>Holds the edges of a capture against the IZ602's timing limits.</summary>
internal sealed class Iz602TimingCheck(Iz602Timing limits, ReplayWarnings warnings)
{
    private readonly List<string> _broken = [];

    // When each thing last happened. The levels that a capture starts with are no edges.
    private Int128? _selected, _deselected, _write, _read, _clock, _data, _sampled;
    private Int128 _now;

    public void Step(Int128 now, int before, int lines, bool dataChanged)
    {
        _now = now;
        int changed = before ^ lines, rose = changed & lines;
        if (dataChanged)
        {
            Require("DATA hold after /WR rises", _sampled, Iz602Timing.DataHold);
            (_data, _sampled) = (now, null);
        }
        if ((before & lines & Cs) != 0) return;

        if ((changed & before & Cs) != 0)
        {
            Require("/CS high between frames", _deselected, Iz602Timing.DeselectPulse);
            (_selected, _write, _read, _clock) = (now, null, null, null);
        }
        if ((changed & Wr) != 0)
        {
            Clock((rose & Wr) != 0 ? "/WR low" : "/WR high", ref _write, limits.WritePulse);
            if ((rose & Wr) != 0) Require("DATA set-up before /WR rises", _data, Iz602Timing.DataSetup);
            _sampled = (rose & Wr) != 0 ? now : null;
        }
        if ((changed & Rd) != 0) Clock((rose & Rd) != 0 ? "/RD low" : "/RD high", ref _read, limits.ReadPulse);
        if ((rose & Cs) == 0) return;
        Require("/CS low after the last clock", _clock, Iz602Timing.SelectHold);
        _deselected = now;
    }

    private void Clock(string pulse, ref Int128? last, int shortest)
    {
        if (_clock is null) Require("/CS low before the first clock", _selected, Iz602Timing.SelectSetup);
        Require(pulse, last, shortest);
        _clock = last = _now;
    }

    private void Require(string what, Int128? since, int nanoseconds)
    {
        var shortest = nanoseconds * Femtoseconds.PerNanosecond;
        if (since is not { } start || _now - start >= shortest) return;
        if (!_broken.Contains(what)) _broken.Add(what);
        warnings.Add("timing", _broken.IndexOf(what), (what, Length: _now - start, shortest, limits.Supply), static fault =>
            $"{fault.what} lasts {Femtoseconds.Format(fault.Length)}; at {fault.Supply} it needs {Femtoseconds.Format(fault.shortest)}");
    }
}
