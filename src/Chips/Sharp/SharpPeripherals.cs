using Recompiler.Frontend.Sharp;
using Recompiler.IR;
using static Recompiler.Frontend.Sharp.SharpCells;

namespace Recompiler.Chips.Sharp;

/// <summary>The divider, the key matrix, the R pins and the melody as IR.</summary>
internal sealed class SharpPeripherals(SharpRom rom, SharpMask mask, MelodyController melody) : ISharpPeripherals
{
    private readonly SharpVariant _variant = rom.Variant;

    private readonly HostFunction _melodyAt =
        new("melody", (bits, seconds, div) => melody.At(MelodyPosition.From(bits), seconds, (int)(div & Div.Mask)).Bits);

    public bool ReportsStackFaults => mask.ReportsStackFaults;
    public Table Digits { get; } = new("digits", mask.Digits);

    private Table Tones => field ??= new("tones", [.. rom.Melody.Select(note => (ushort)(MelodyController.IsTone(note) ? 1 : 0))]);

    public Value ClocksPerCycle(IrBuilder ir) => _variant.HasMelody ? (ir.Get(Sm511Cells.Slow) + 1) * 2 : 2;

    // With no key down the strobes steer nothing.
    public Value ReadK(IrBuilder ir) => ir.Get(PinsK) | ir.Choose(ir.Get(Keys), () =>
    {
        Value keys = ir.Get(Keys), high = _variant.IsGroup5A ? Latched(ir) : ir.Get(Sm51XCells.S), k = 0;
        foreach (var (row, strobe) in mask.Strobes.Index())
            k |= (strobe == SharpMask.Fixed ? 1 : high.Bit(strobe)).Pick(keys.Bits(row * 4, 4), 0);
        return k;
    }, () => 0);

    public void Advance(IrBuilder ir, Value clocks)
    {
        var count = ir.Get(Div) + clocks;
        ir.Set(Div, count);
        ir.Set(Gamma, ir.Get(Gamma) | count >= SharpState.DividerPeriod);
        if (_variant.HasMelody) ir.Set(Sm511Cells.MelodySeconds, ir.Get(Sm511Cells.MelodySeconds) + (count >> 15));
    }

    public Value SettleMelody(IrBuilder ir)
    {
        Advance(ir, ir.TakeLag());
        ir.Set(Sm511Cells.Melody, MelodyNow(ir));
        ir.Set(Sm511Cells.MelodySeconds, 0);
        return ir.Get(Sm511Cells.Melody);
    }

    /// <summary>The bits of the controller's <see cref="MelodyPosition"/>, with the divider up to date.</summary>
    public Value MelodyNow(IrBuilder ir) => Value.Call(_melodyAt, ir.Get(Sm511Cells.Melody), ir.Get(Sm511Cells.MelodySeconds), ir.Get(Div));

    /// <summary>The levels on the R pins.</summary>
    public Value RPins(IrBuilder ir)
    {
        if (_variant.HasMelody) return WhileMelodyIsOn(ir, now => now.Bit(MelodyPosition.WaveBit));
        if (mask.ChopperBit is not { } bit) return Latched(ir);
        var chopper = ir.Get(Div).Bit(bit);
        return Latched(ir) & (_variant.IsGroup5A ? chopper | 14 : chopper.Pick(1, 2));
    }

    public Value Sounding(IrBuilder ir) =>
        _variant.HasMelody ? WhileMelodyIsOn(ir, now => Value.Lookup(Tones, now & 255)) : Latched(ir) & 1;

    private Value Latched(IrBuilder ir) => (_variant.InvertsR ? ~ir.Get(R) : ir.Get(R)).Bits(0, _variant.RPins);

    private Value WhileMelodyIsOn(IrBuilder ir, Func<Value, Value> read) =>
        ir.Choose(ir.Get(Sm511Cells.MelodyOn), () => read(MelodyNow(ir)), () => 0);
}
