using System.Numerics;

namespace Recompiler.Chips.Iz602;

/// <summary>
/// The base clock in exact ratio to its owner's ticks: a period has <see cref="Period"/> units, and a tick adds the step of the
/// source in use.
/// </summary>
internal sealed class Iz602Clock
{
    /// <summary>Eight times the crystal, so that the nominal rates are exact on every source.</summary>
    public const long NominalOscillator = 8 * Chip.ClocksPerSecond;

    public Iz602Clock(long ticksPerSecond, long oscillator)
    {
        var unit = (long)new BigInteger[] { 8 * ticksPerSecond, NominalOscillator, oscillator }.Aggregate(BigInteger.GreatestCommonDivisor);
        (Period, CrystalStep, OscillatorStep) = (8 * ticksPerSecond / unit, NominalOscillator / unit, oscillator / unit);
    }

    public long Period { get; }
    public long CrystalStep { get; }
    public long OscillatorStep { get; }
}
