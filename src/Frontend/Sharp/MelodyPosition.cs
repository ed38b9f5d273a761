namespace Recompiler.Frontend.Sharp;

/// <summary>The melody controller at one moment. It packs into one integer, so that one host function can move it on.</summary>
/// <param name="Address">The note being played.</param>
/// <param name="Step">How far the note has got, in steps of 128 clocks.</param>
/// <param name="Count">Clocks into the phase.</param>
/// <param name="Phase">Which of four half-waves of the tone this is.</param>
/// <param name="Stopped">A stop code has been met since TMEL last looked.</param>
/// <param name="Wave">The level that the last clock gave the pin, were the melody on.</param>
/// <param name="Div">The divider at that moment.</param>
internal record struct MelodyPosition(int Address, int Step, int Count, int Phase, bool Stopped, bool Wave, int Div)
{
    public const int StepShift = 8, CountShift = 13, PhaseShift = 18, StoppedBit = 20, WaveBit = 21, DivShift = 22;
    public const long AllBits = (1L << DivShift + 15) - 1;

    public readonly long Bits => (long)Div << DivShift
        | (uint)((Wave ? 1 << WaveBit : 0) | (Stopped ? 1 << StoppedBit : 0) | Phase << PhaseShift | Count << CountShift)
        | (uint)(Step << StepShift | Address);

    public static MelodyPosition From(long bits) => new(
        (int)bits & 255, (int)bits >> StepShift & 31, (int)bits >> CountShift & 31, (int)bits >> PhaseShift & 3,
        (bits >> StoppedBit & 1) != 0, (bits >> WaveBit & 1) != 0, (int)(bits >> DivShift) & 0x7FFF);
}
