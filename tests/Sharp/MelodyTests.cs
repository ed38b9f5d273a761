using Recompiler.Chips.Sharp;
using Recompiler.Frontend.Sharp;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Sharp;

public class MelodyTests
{
    private const int Second = SharpState.DividerPeriod;

    // By phase, then by note from 2 on.
    private static readonly int[,] Clocks =
    {
        { 7, 8, 8, 9, 9, 10, 11, 11, 12, 13, 14, 14 }, { 8, 8, 9, 9, 10, 11, 11, 12, 13, 13, 14, 15 },
        { 8, 8, 9, 9, 10, 10, 11, 12, 12, 13, 14, 15 }, { 8, 9, 9, 10, 10, 11, 11, 12, 13, 14, 14, 15 },
    };

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void The_closed_form_is_what_ticking_gives(int seed)
    {
        var (notes, start, random) = Draw(seed);
        var (controller, ticked) = (new MelodyController(notes), start);
        for (long elapsed = 1, look = 1; elapsed < 150 * Second; elapsed++)
        {
            Tick(ref ticked, notes);
            if (elapsed < look) continue;
            Assert.Equal(ticked, controller.At(start, (start.Div + elapsed) / Second, ticked.Div));
            look += 1 + random.NextInt64(elapsed / 20 + 1);
        }
    }

    [Theory, InlineData(4), InlineData(5), InlineData(6)]
    public void A_leap_over_many_laps_is_the_sum_of_steps_that_skip_none(int seed)
    {
        var (notes, start, _) = Draw(seed);
        var (controller, stepped) = (new MelodyController(notes), start);
        for (var count = 0; count < 400; count++) stepped = controller.At(stepped, 30, start.Div);
        Assert.Equal(stepped, controller.At(start, 400 * 30, start.Div));
        Assert.Equal(controller.At(stepped, 1L << 50, 5), controller.At(start, (1L << 50) + 400 * 30, 5));
    }

    [Fact]
    public void A_tune_sounds_until_the_program_sees_its_stop_code() => Assert.All(
        Bare.Machines("sm511", "PRE tune|TMEL|RC|SME|wait: TMEL|T wait|RME|end: T end|.melody|.byte 0, 0|tune: .byte 0x32, 0, 0x1D, 1"),
        machine =>
        {
            bool[] sounding = [.. Enumerable.Range(0, 5).Select(at => machine.After(at == 0 ? "1024clk" : "2048clk").IsSounding)];
            Assert.Equal([true, true, false, true, false], sounding);
            machine.AssertHolds("pc=end R1=0");
        });

    private static (ushort[] Notes, MelodyPosition Start, Random Random) Draw(int seed)
    {
        var random = new Random(seed);
        ushort[] notes = [.. Enumerable.Range(0, 256).Select(_ => (ushort)random.Next(256))];
        return (notes, MelodyPosition.From(random.NextInt64()) with { Stopped = false }, random);
    }

    private static void Tick(ref MelodyPosition at, ushort[] notes)
    {
        int entry = notes[at.Address], note = entry & 15;
        at.Div = (at.Div + 1) % Second;
        at.Wave = note is >= 2 and <= 13 && at.Phase % 2 == 1;
        at.Stopped |= note == 1;
        if (note is >= 2 and <= 13 && ++at.Count >= Clocks[at.Phase, note - 2] * ((entry & 16) == 0 ? 2 : 1))
            (at.Count, at.Phase) = (0, (at.Phase + 1) % 4);
        if (at.Div % 128 != 0) return;
        at.Step = at.Step + 1 & ((entry & 32) != 0 ? 31 : 15);
        if (at.Step == 0) at.Address = (at.Address + 1) % 256;
    }
}
