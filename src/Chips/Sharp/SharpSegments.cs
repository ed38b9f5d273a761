using Recompiler.Backend;
using Recompiler.Frontend.Sharp;
using static Recompiler.Frontend.Sharp.SharpCells;

namespace Recompiler.Chips.Sharp;

/// <summary>The glass, with the names that MAME's artwork gives to segments: group, line and common.</summary>
internal static class SharpSegments
{
    private const int LatchGroup = 2;

    public static IEnumerable<Segment> Of(SharpVariant variant) => variant.IsGroup5A ? OfLatches(variant) : OfRam(variant);

    private static IEnumerable<Segment> OfLatches(SharpVariant variant)
    {
        var on = new Observation(ir => ir.Get(Bp) & 1);
        for (var group = 0; group < variant.DisplayGroups; group++)
        {
            for (var line = 0; line < 4; line++)
            {
                var bit = (variant.DisplayGroups - 1 - group) * 4 + line;
                yield return new($"{group}.{line}.0", Sm5ACells.W, bit, on);
                yield return new($"{group}.{line}.1", Sm5ACells.Wp, bit, on);
            }
        }
    }

    private static IEnumerable<Segment> OfRam(SharpVariant variant)
    {
        var on = new Observation(ir => ir.Get(Bp) & !ir.Get(Sm51XCells.Bc));
        foreach (var (index, row) in variant.LcdRows.Index())
        {
            var group = index < LatchGroup ? index : index + 1;
            for (var line = 0; line < 16; line++)
                for (var common = 0; common < 4; common++) yield return new($"{group}.{line}.{common}", Ram[row * 16 + line], common, on);
        }

        foreach (var common in Enumerable.Range(0, 4))
        {
            var blinking = new Observation(ir => on.Lift(ir) & !(ir.Get(Sm51XCells.Y).Bit(common) & ir.Get(Div).Bit(14)));
            yield return new($"{LatchGroup}.0.{common}", Sm51XCells.L, common, blinking);
            if (variant.HasMelody) yield return new($"{LatchGroup}.1.{common}", Sm511Cells.X, common, on);
        }
    }
}
