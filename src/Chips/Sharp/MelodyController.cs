using Recompiler.Frontend.Sharp;

namespace Recompiler.Chips.Sharp;

/// <summary>The SM511's melody controller in closed form: a note at a time, and whole laps of its ROM at once.</summary>
internal sealed class MelodyController(ushort[] notes)
{
    private const int StepClocks = 128, StopCode = 1, LowestCode = 2, HighestCode = 13, UpperOctave = 0x10, Long = 0x20;

    // Clocks in each of a tone's four half-waves, in the upper octave, from note 2 on.
    private static readonly int[][] HalfWaves =
    [
        [7, 8, 8, 8], [8, 8, 8, 9], [8, 9, 9, 9], [9, 9, 9, 10], [9, 10, 10, 10], [10, 11, 10, 11],
        [11, 11, 11, 11], [11, 12, 12, 12], [12, 13, 12, 13], [13, 13, 13, 14], [14, 14, 14, 14], [14, 15, 15, 15],
    ];

    private readonly int _lapClocks = notes.Sum(note => StepsOf(note) * StepClocks);

    public static bool IsTone(int note) => (note & 15) is >= LowestCode and <= HighestCode;

    /// <summary>The controller once the divider has wrapped this many times and come to this count.</summary>
    public MelodyPosition At(MelodyPosition position, long seconds, int div)
    {
        var clocks = (Int128)seconds * SharpState.DividerPeriod + div - position.Div;
        if (clocks <= 0) return position;

        // The last clock drives the pin from the phase that it finds.
        Advance(ref position, SkipLaps(ref position, clocks - 1));
        position.Wave = IsTone(notes[position.Address]) && position.Phase % 2 == 1;
        Advance(ref position, 1);
        return position with { Div = div };
    }

    private static int StepsOf(int note) => (note & Long) != 0 ? 32 : 16;

    private static void Oscillate(ref MelodyPosition position, int note, int clocks)
    {
        var (halves, scale) = (HalfWaves[(note & 15) - LowestCode], (note & UpperOctave) != 0 ? 1 : 2);
        var period = (halves[0] + halves[1] + halves[2] + halves[3]) * scale;
        for (int left; clocks >= (left = Math.Max(halves[position.Phase] * scale - position.Count, 1));)
        {
            clocks -= left;
            if (clocks >= period) clocks %= period;
            (position.Count, position.Phase) = (0, position.Phase + 1 & 3);
        }
        position.Count += clocks;
    }

    /// <summary>
    /// Returns the clocks that are left. After the first lap, one lap differs from another only in how it finds the tone
    /// generator, which has few states: once one comes again, so do all the laps since.
    /// </summary>
    private int SkipLaps(ref MelodyPosition position, Int128 clocks)
    {
        if (clocks < 2 * _lapClocks) return (int)clocks;
        Dictionary<(int Count, int Phase), Int128> leftAt = [];
        do
        {
            Advance(ref position, _lapClocks);
            clocks -= _lapClocks;
            if (!leftAt.TryAdd((position.Count, position.Phase), clocks))
                clocks = clocks.DivRem((long)(leftAt[(position.Count, position.Phase)] - clocks)).Remainder;
        }
        while (clocks >= _lapClocks);
        return (int)clocks;
    }

    private void Advance(ref MelodyPosition position, int clocks)
    {
        while (clocks > 0)
        {
            int note = notes[position.Address], steps = StepsOf(note), intoStep = position.Div % StepClocks;
            var noteLeft = (steps - position.Step % steps) * StepClocks - intoStep;
            var taken = Math.Min(clocks, noteLeft);
            if (IsTone(note)) Oscillate(ref position, note, taken);
            position.Stopped |= (note & 15) == StopCode;
            if (intoStep + taken >= StepClocks) position.Step = (position.Step + (intoStep + taken) / StepClocks) % steps;
            if (taken == noteLeft) position.Address = (position.Address + 1) % SharpVariant.MelodyBytes;
            position.Div = (position.Div + taken) % SharpState.DividerPeriod;
            clocks -= taken;
        }
    }
}
