using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.Devices;
using Recompiler.Devices.Loading;
using Recompiler.Files;
using Recompiler.IR;

namespace Recompiler.Tests.Devices;

/// <summary>An LCD whose segments a test sets by name. As a dot matrix it is the IZ7013's 136 segments in 17 columns.</summary>
internal sealed class Glass
{
    private const int Columns = 17;

    public Glass(Firmware firmware) => (Firmware, State) = (firmware, new StateBlock(firmware.Chip.Lifter.Layout));

    public Firmware Firmware { get; }
    public StateBlock State { get; }
    public string Text => Firmware.Display!.Read(State);

    public static Glass Bare() => new(Firmware.FromSource("WT", "iz7013"));

    /// <summary>Takes the <c>display</c> tables of a device file.</summary>
    public static Glass Of(string display, bool asDots = false)
    {
        var chip = asDots ? new DotChip(Bare().Firmware.Chip) : Bare().Firmware.Chip;
        var table = TomlNode.Parse(display, "test.toml")["display"];
        return new(new Firmware(new Device("test", chip) { Display = table is null ? null : new DisplayReader(chip).Read(table) }));
    }

    public bool IsLit(Segment segment) => segment.IsVisible(State);

    public Glass Light(params string[] names)
    {
        foreach (var segment in Firmware.Chip.Segments) Set(segment, names.Contains(segment.Name));
        return this;
    }

    public Glass LightDots(params string[] rows) => Light(
        [.. rows.SelectMany((row, y) => Enumerable.Range(0, row.Length).Where(x => row[x] == '#')
            .Select(x => Firmware.Chip.Dots!.At(x, y).Name))]);

    public void Set(Segment segment, bool lit) =>
        State[segment.Cell] = State[segment.Cell] & ~(1L << segment.Bit) | (lit ? 1L : 0) << segment.Bit;

    private sealed class DotChip(Chip real) : Chip(real.Model, real.Image, real.Options)
    {
        public override DotMatrix Dots => new(Columns, Segments.Count / Columns, (x, y) => Segments[y * Columns + x]);
        public override Lifter Lifter => real.Lifter;
        public override long ShortestInstruction => real.ShortestInstruction;
        public override IReadOnlyList<InputPin> Inputs => real.Inputs;
        public override IReadOnlyList<OutputPin> Outputs => real.Outputs;
        public override Observation Sounding => real.Sounding;
        public override OutputPin? Speaker => real.Speaker;
        public override IReadOnlyList<Segment> Segments => real.Segments;
        public override IReadOnlyList<Register> Registers => real.Registers;
        public override Observation Mode => real.Mode;
        public override int RamLength => real.RamLength;

        public override Cell? RamCell(int address) => real.RamCell(address);

        public override Interpreter.ChipInterpreter CreateInterpreter(StateBlock state, FaultLog faults) =>
            real.CreateInterpreter(state, faults);

        public override void PowerOn(StateBlock state) => real.PowerOn(state);
    }
}
