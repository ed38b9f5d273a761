using Recompiler.Backend;
using Recompiler.Frontend.Sharp;
using Recompiler.IR;
using static Recompiler.Frontend.Sharp.SharpCells;

namespace Recompiler.Chips.Sharp;

/// <summary>The registers as the next instruction sees them, named and ordered as the columns of a trace from MAME.</summary>
internal static class SharpRegisters
{
    public static Register[] Of(SharpVariant variant, SharpPeripherals peripherals)
    {
        Register rout = new("rout", new Observation(peripherals.RPins));
        Register[] shared = [new("pc", Pc), new("skip", Skip), new("a", A), new("bl", Bl), new("bm", Bm), new("c", C), new("div", Div)];
        Register[] own = variant.IsGroup5A ? OfGroup5A(variant, rout) : OfGroup51X(variant, rout, peripherals);
        return [.. shared, new("gamma", Gamma), .. own];
    }

    private static Register[] OfGroup5A(SharpVariant variant, Register rout)
    {
        Register[] ports =
            variant == SharpVariant.Sm500 ? [new("s", Sm500Cells.S), new("ks", Sm500Cells.Ks), new("kf", Sm500Cells.Kf)] : [];
        return
        [
            new("st0", new Observation(Sm5AInstructionLifter.Stack)), new("cb", Sm5ACells.Cb), new("sub", Sm5ACells.Sub),
            new("mf", Sm5ACells.Mf), new("bp", Bp), new("r", R), rout, new("w", Sm5ACells.W), new("wp", Sm5ACells.Wp), .. ports,
        ];
    }

    private static Register[] OfGroup51X(SharpVariant variant, Register rout, SharpPeripherals peripherals)
    {
        Register[] group =
        [
            new("st0", Sm51XCells.St0), new("st1", Sm51XCells.St1), Computed("sbm", ir => ir.Get(Previous).Is(SharpState.AfterSbm)),
            new("w", Sm51XCells.W), new("s", Sm51XCells.S), new("l", Sm51XCells.L), new("y", Sm51XCells.Y), new("bp", Bp),
            new("bc", Sm51XCells.Bc),
        ];
        if (!variant.HasMelody) return [.. group, new("r", R), rout];
        return
        [
            .. group, rout, new("x", Sm511Cells.X), Computed("cpc", peripherals.ClocksPerCycle),
            Computed("mel", ir => peripherals.MelodyNow(ir).Bit(MelodyPosition.StoppedBit) << 1 | ir.Get(Sm511Cells.MelodyOn)),
            Melody("maddr", 0, 8), Melody("mstep", MelodyPosition.StepShift, 5), Melody("mcount", MelodyPosition.CountShift, 5),
            Melody("mphase", MelodyPosition.PhaseShift, 2),
        ];

        Register Melody(string name, int lowest, int bits) => Computed(name, ir => peripherals.MelodyNow(ir).Bits(lowest, bits));
    }

    private static Register Computed(string name, Func<IrBuilder, Value> lift) => new(name, new Observation(lift));
}
