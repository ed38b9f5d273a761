using Recompiler.Chips;

namespace Recompiler.Cli.Recording;

/// <summary>Turns a pin into sound: a sample for each period of the crystal, which is the pin's mean level over that period.</summary>
internal sealed class SoundSampler : IDisposable
{
    public const int Rate = Chip.ClocksPerSecond;

    // A speaker does not hold a steady level. This lets one fade, with a corner at 20 Hz.
    private const double Coupling = 1 - 2 * Math.PI * 20 / Rate;
    private const double Loudness = 24_000;

    private readonly Machine _machine;
    private readonly Action<short> _take;
    private readonly IDisposable _hook;
    private readonly long _period;
    private readonly double _fullScale;
    private Int128 _sampledTo;
    private long _level, _ticksInSample;
    private double _area, _lastMean, _output;

    public SoundSampler(Machine machine, OutputPin speaker, Action<short> take)
    {
        (_machine, _take, _sampledTo) = (machine, take, machine.Simulation.Now);
        (_period, _fullScale) = (machine.Firmware.Chip.TicksPerSecond / Rate, (1 << speaker.Bits) - 1);
        _level = speaker.Level.Evaluate(machine.Simulation.State);
        _lastMean = _level / _fullScale;
        _hook = machine.Hooks.OnSignals([speaker.Level], (_, change) =>
        {
            SampleTo(change.Tick);
            _level = change.Value;
        });
    }

    /// <summary>Hands over every sample that has ended by now.</summary>
    public void Flush() => SampleTo(_machine.Simulation.Now);

    public void Dispose() => _hook.Dispose();

    private void SampleTo(Int128 tick)
    {
        while (_sampledTo < tick)
        {
            var ticks = (long)Int128.Min(tick - _sampledTo, _period - _ticksInSample);
            (_area, _sampledTo, _ticksInSample) = (_area + (double)_level * ticks, _sampledTo + ticks, _ticksInSample + ticks);
            if (_ticksInSample < _period) return;
            var mean = _area / _period / _fullScale;

            // Rounding ends the fade, which would otherwise sink into subnormal numbers and slow down.
            _output = Math.Abs(_output) < 1e-9 ? mean - _lastMean : _output * Coupling + mean - _lastMean;
            (_lastMean, _area, _ticksInSample) = (mean, 0, 0);
            _take((short)Math.Round(_output * Loudness));
        }
    }
}
