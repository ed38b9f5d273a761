using Recompiler.Backend;
using Recompiler.Frontend.He84770;
using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Cells;
using static Recompiler.Frontend.He84770.He84770Registers;

namespace Recompiler.Chips.He84770;

/// <summary>The ports' pads, the keys, the reset pin and the analogue outputs.</summary>
internal sealed class He84770Pins(He84770Lifter lifter, He84770Mask mask)
{
    public const int KeyInputs = 4, KeyOutputs = 20, KeysPerCell = 40;

    private const int SampleBits = 7, FirstWakingPad = 2;

    public Observation Sounding => new(ir => DacIsOn(ir) | PwmIsOn(ir));

    /// <summary>The sample, by whichever way it leaves the chip.</summary>
    public OutputPin Speaker => field ??= SampleWhile("SPEAKER", Sounding.Lift);

    private IEnumerable<(He84770Register Port, int Bit, string Name)> Pads =>
        from port in All.Where(register => register.IsPort())
        from bit in Enumerable.Range(0, 8)
        where (mask.SegmentPads(port) >> bit & 1) == 0
        select (port, bit, $"{port.Name().ToUpperInvariant()}{bit}");

    public IEnumerable<InputPin> Inputs()
    {
        foreach (var (port, bit, name) in Pads) yield return Pad(port, bit, name);
        for (var index = 0; mask.ScansKeys && index < KeyInputs * KeyOutputs; index++) yield return Key(index);
        foreach (var cell in (Cell[])[Opip, Opin])
            yield return new(cell.Name.ToUpperInvariant(), activeLevel: true, Observation.Of(cell), (ir, level) => ir.Set(cell, level));
        yield return new InputPin("RSTP_N", activeLevel: false, new(ir => !IsHeld(ir)), (ir, level) => ir.If(level.Is(IsHeld(ir)), () =>
        {
            lifter.Reset(ir);
            ir.Set(Mode, level.Pick(He84770State.Running, He84770State.HeldInReset));
        }))
        { IsReset = true };
    }

    public IEnumerable<OutputPin> Outputs()
    {
        yield return Speaker;
        yield return SampleWhile("VO", ir => DacIsOn(ir) & !ComparatorIsOn(ir));
        yield return SampleWhile("DAO", ir => DacIsOn(ir) & ComparatorIsOn(ir));
        yield return SampleWhile("PWM", PwmIsOn);
        yield return new OutputPin("OPO", new(ir => ComparatorIsOn(ir) & ir.Get(Opip) & !ir.Get(Opin)));
        foreach (var (port, bit, name) in Pads) yield return new OutputPin(name, new(ir => He84770BusLifter.Read(ir, port).Bit(bit)));
    }

    /// <summary>The PWM's volume, from 0 to 5 (datasheet §16).</summary>
    public static Value Drivers(IrBuilder ir) => (ir.Get(Pwmc).Bit(6) + ir.Get(Pwmc).Bit(5)) * 2 + ir.Get(Pwmc).Bit(4);

    private static Value IsHeld(IrBuilder ir) => ir.Get(Mode).Is(He84770State.HeldInReset);

    private static Value DacIsOn(IrBuilder ir) => (ir.Get(Voc) & Dac).IsNot(0);

    private static Value ComparatorIsOn(IrBuilder ir) => ir.Get(Voc) & Comparator;

    private static OutputPin SampleWhile(string name, Func<IrBuilder, Value> isOn) =>
        new(name, new(ir => isOn(ir).Pick(ir.Get(Sample), 0)), SampleBits);

    private Value PwmIsOn(IrBuilder ir) => mask.HasFastClock ? ir.Get(Pwmc) & Pwme & Drivers(ir).IsNot(0) : 0;

    private InputPin Pad(He84770Register port, int bit, string name)
    {
        var pulledLow = PulledLow[port - He84770Register.Prtc];
        return new InputPin(name, activeLevel: false, new(ir => !ir.Get(pulledLow).Bit(bit)), (ir, level) =>
        {
            var falls = He84770BusLifter.Read(ir, port).Bit(bit) & !level;
            ir.Set(pulledLow, ir.Get(pulledLow) & ~(1 << bit) | !level << bit);
            if (port != He84770Register.Prtd || bit < FirstWakingPad) return;
            ir.If(falls & !IsHeld(ir), () =>
            {
                if (bit >= 6) lifter.Bus.Timers(ir).Request(bit == 7 ? InterruptSource.Prtd7 : InterruptSource.Prtd6, 1);
                ir.If(ir.Get(Mode), () => ir.Set(Op2, ir.Get(Op2) | Pnwk));
                ir.Set(Mode, He84770State.Running);
            });
        });
    }

    private InputPin Key(int index)
    {
        var (cell, bit) = (Keys[index / KeysPerCell], index % KeysPerCell);
        var name = $"KEY{index % KeyInputs}_{index / KeyInputs}";
        return new InputPin(name, activeLevel: true, new(ir => ir.Get(cell).Bit(bit)), (ir, level) =>
        {
            var changes = ir.Get(cell).Bit(bit) ^ level;
            ir.Set(cell, ir.Get(cell) ^ changes << bit);
            lifter.Bus.Timers(ir).WakeScanner(changes);
        });
    }
}
