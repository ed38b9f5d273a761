using System.Diagnostics;
using Recompiler.Debugging;
using Debugger = Recompiler.Debugging.Debugger;

namespace Recompiler.Cli.Serve;

/// <summary>Play, pause and jump. The host's clock decides only how far to go for each frame, and never what happens on the way.</summary>
internal sealed class Transport(Debugger debugger)
{
    private const double Slowest = 1e-9, Fastest = 1e12, FramesOfHorizon = 1000;

    private static readonly TimeSpan LongestFrame = TimeSpan.FromMilliseconds(250);

    private readonly Machine _machine = debugger.Timeline.Machine;
    private (Int128 From, Int128 To)? _jump;

    // Where playing has got to. At a low speed, many frames go by within one instruction.
    private Duration? _reached;

    public Afterglow Glass { get; } = new(debugger.Timeline.Machine);
    public bool IsPlaying { get; set; }
    public bool IsJumping => _jump is not null;
    public bool IsMoving => IsPlaying || IsJumping;
    public bool IsAudible => IsPlaying && !IsJumping && Speed == 1;

    /// <summary>How much of a jump has been done, from 0 to 1.</summary>
    public double? Progress => _jump is var (from, to) ? (double)(Timeline.Now - from) / (double)(to - from) : null;

    /// <summary>Why it last stopped, if that was a breakpoint or a watchpoint.</summary>
    public Hit? Hit { get; private set; }

    public string? Remark { get; private set; }

    /// <summary>Simulated seconds a second.</summary>
    public double Speed
    {
        get;
        set => field = value is >= Slowest and <= Fastest
            ? value
            : throw new InputException($"a speed is from {Slowest:0e0} to {Fastest:0e0}");
    } = 1;

    private Timeline Timeline => debugger.Timeline;
    private Int128 LastTick => _machine.Simulation.LastTick - _machine.Firmware.Chip.TicksPerSecond;

    public void Play() => (IsPlaying, Hit, Remark) = (true, null, null);

    public void Pause(string? remark = null)
    {
        (IsPlaying, Remark) = (false, remark);
        Settle();
    }

    /// <summary>Forward, breakpoints stop it on the way. Afterwards it plays or stands as it did before.</summary>
    public void Jump(Duration distance)
    {
        var target = _machine.TickAt(distance < Duration.Zero - _machine.Time ? Duration.Zero : _machine.Time + distance);
        _machine.Simulation.CheckCountable(target);
        if (target <= Timeline.Now) Timeline.Seek(target);
        Remark = null;
        Settle();
        if (distance > Duration.Zero) _jump = (Timeline.Now, target);
    }

    /// <summary>Pauses at a place on the timeline, from 0 to 1.</summary>
    public void Seek(double place)
    {
        if (place is not (>= 0 and <= 1)) throw new InputException("a place on the timeline is from 0 to 1");
        var offset = (Int128)((double)(Timeline.End - Timeline.Start) * place);
        Timeline.Seek(place == 1 ? Timeline.End : Int128.Min(Timeline.Start + offset, Timeline.End));
        Pause();
    }

    /// <summary>Goes one frame on. While a button is held it goes no faster than real time, or a click would last for hours.</summary>
    public void Advance(TimeSpan elapsed, bool buttonIsHeld)
    {
        var started = Stopwatch.GetTimestamp();
        if (_jump is var (_, target))
        {
            _machine.Simulation.Horizon = target;
            if (RunTo(target)) Settle();
            else Glass.Reset();
        }
        else if (IsPlaying)
        {
            var seconds = Math.Min(elapsed.TotalSeconds, LongestFrame.TotalSeconds) * (buttonIsHeld ? Math.Min(Speed, 1) : Speed);
            var stride = Duration.FromUnits((Int128)(seconds * (double)Duration.FromSeconds(1).Units));
            var end = (_reached ?? _machine.Time) + stride;
            _machine.Simulation.Horizon = Timeline.Now + (Int128)((double)_machine.TickAt(stride) * FramesOfHorizon);
            _reached = Glass.Follow(end, time => RunTo(Int128.Min(_machine.TickAt(time), LastTick))) ? end : null;
            if (Timeline.Now >= LastTick) Pause("Time cannot be counted further");
        }

        bool RunTo(Int128 tick)
        {
            if (debugger.Run(tick, () => Stopwatch.GetElapsedTime(started) < LongestFrame) is not { } hit) return Timeline.Now >= tick;
            Pause();
            Hit = hit;
            return false;
        }
    }

    private void Settle()
    {
        (_jump, _reached, Hit) = (null, null, null);
        Glass.Reset();
    }
}
