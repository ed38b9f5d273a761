using Recompiler.Backend;
using Recompiler.Frontend;
using Recompiler.Frontend.Sharp;
using Recompiler.Interpreter;
using Recompiler.Interpreter.Sharp;
using Recompiler.IR;
using static Recompiler.Frontend.Sharp.SharpCells;

namespace Recompiler.Chips.Sharp;

/// <summary>A chip of the family from outside: its pins, with the keys of its board, and its RAM.</summary>
internal sealed class SharpChip : Chip
{
    private readonly SharpVariant _variant;
    private readonly SharpRom _rom;
    private readonly SharpMask _mask;
    private readonly MelodyController _melody;
    private readonly SharpPeripherals _peripherals;
    private readonly SharpLifter _lifter;

    public SharpChip(SharpModel model, Image image, ChipOptions options) : base(model, image, options)
    {
        _variant = model.Variant;
        _rom = new(_variant, image);
        _mask = new(_variant, options);
        _melody = new(_rom.Melody);
        _peripherals = new(_rom, _mask, _melody);
        _lifter = new(_rom, _peripherals);
    }

    public override Lifter Lifter => _lifter;
    public override ushort[] CodeWords => _rom.Program;
    public override long ShortestInstruction => 2;
    public override long MaxInputLead => _variant.HasMelody ? 3 : 1;
    public override IReadOnlyList<InputPin> Inputs => field ??= [.. InputPorts.SelectMany(port => port.Pins)];
    public override IReadOnlyList<InputPort> InputPorts => field ??= [.. ListInputs()];
    public override IReadOnlyList<OutputPin> Outputs => field ??= [.. ListOutputs()];
    public override Observation Sounding => field ??= new(_peripherals.Sounding);
    public override OutputPin Speaker => Outputs[0];
    public override IReadOnlyList<Segment> Segments => field ??= [.. SharpSegments.Of(_variant)];
    public override IReadOnlyList<Register> Registers => field ??= SharpRegisters.Of(_variant, _peripherals);
    public override Observation Mode { get; } = new(ir => ir.Get(SharpCells.Mode) >= SharpState.Standby);
    public override int RamLength => 16 << _variant.BmBits;

    public override IEnumerable<Load> Loads => _variant != SharpVariant.Sm500 ? base.Loads :
        [new("awake", InMode(0), 20, "datasheet: typical, 3 V"), new("asleep", InMode(1), 3, "datasheet: typical, 3 V")];

    private SharpProgram Program => field ??= new(_rom);
    private FlatCode PowerOnCode => field ??= new(IrBuilder.Build(_lifter.PowerOn));

    public override Cell? RamCell(int address) => _variant.RamIndex(address) is { } index ? Ram[index] : null;

    public override IEnumerable<long> StackOf(StateBlock state) => !_variant.IsGroup5A ? base.StackOf(state)
        : state[Sm5ACells.Sub] == 0 ? [] : [Registers.First(register => register.Name == "st0").Value.Evaluate(state)];

    public override ChipInterpreter CreateInterpreter(StateBlock state, FaultLog faults)
    {
        var bus = new SharpBus(state, _variant, _mask, _melody);
        SharpCpu cpu = _variant.IsGroup5A ? new Sm5ACpu(state, faults, Program, bus) : new Sm51XCpu(state, faults, Program, bus);
        return new Interpreter<SharpCore>(new SharpCore(state, cpu, bus), state);
    }

    public override long InputLead(StateBlock state) => state[SharpCells.Mode] == SharpState.Woken ? -1 : ClocksPerCycle(state) - 1;

    public override long CycleTicks(StateBlock before, StateBlock after) => ClocksPerCycle(after);

    public override void PowerOn(StateBlock state)
    {
        (state[PinBa], state[PinB]) = (_mask.BaRestsHigh ? 1 : 0, _mask.BRestsHigh ? 1 : 0);
        TrimLatches(state);
        Evaluator.Run(PowerOnCode, state, null, out _);
    }

    public override void Scramble(StateBlock state, Random random)
    {
        base.Scramble(state, random);
        TrimLatches(state);
        var mode = random.Next(2) == 0 ? SharpState.Running : state[SharpCells.Mode];
        state[SharpCells.Mode] = mode == SharpState.Held && random.Next(4) > 0 ? SharpState.Standby : mode;
        state[UntilCycle] = mode >= SharpState.Standby ? random.Next(ClocksPerCycle(state)) : 0;
        state[Pc] = mode == SharpState.Woken ? _variant.WakeAddress : random.Next(_variant.ProgramBytes);
        state[Bm] %= 1 << _variant.BmBits;
        if (state[Previous] == (_variant.IsGroup5A ? SharpState.AfterSbm : SharpState.AfterSsr)) state[Previous] = SharpState.AfterOther;
        if (random.Next(4) > 0) (state[Keys], state[PinsK]) = (0, 0);
        if (random.Next(2) == 0) state[Div] = SharpState.DividerPeriod - random.Next(1, 200);
        if (_variant.HasMelody) state[Sm511Cells.MelodySeconds] = random.Next(1, 100);
    }

    // Only the wake-up address can be reached just woken, and a skipped instruction shows little.
    public override void MoveTo(StateBlock state, int pc, Random random) =>
        (state[Pc], state[SharpCells.Mode], state[UntilCycle], state[Skip]) = (pc, SharpState.Running, 0, random.Next(8) == 0 ? 1 : 0);

    private static InputPin Bit(string name, Cell cell, int bit, bool activeLevel = true) => new(
        name, activeLevel, new(ir => ir.Get(cell).Bit(bit)), (ir, level) => ir.Set(cell, ir.Get(cell) & ~(1L << bit) | level << bit));

    private int ClocksPerCycle(StateBlock state) => _variant.HasMelody && state[Sm511Cells.Slow] != 0 ? 4 : 2;

    // The latches are as wide as the SM5A's, and a random state fills them.
    private void TrimLatches(StateBlock state)
    {
        if (!_variant.IsGroup5A) return;
        foreach (var latch in (Cell[])[Sm5ACells.W, Sm5ACells.Wp]) state[latch] %= 1L << 4 * _variant.DisplayGroups;
    }

    private IEnumerable<InputPort> ListInputs()
    {
        yield return Nibble("k", "", PinsK, 0);
        yield return new(Bit("BA", PinBa, 0, activeLevel: !_mask.BaRestsHigh));
        yield return new(Bit("B", PinB, 0, activeLevel: !_mask.BRestsHigh));
        var held = new Observation(ir => ir.Get(SharpCells.Mode).Is(SharpState.Held));
        yield return new(new InputPin("ACL", true, held, _lifter.DriveAcl) { IsReset = true });
        for (var row = 0; row < _mask.Strobes.Length; row++) yield return Nibble($"row{row}", $"ROW{row}.", Keys, row * 4);

        static InputPort Nibble(string name, string prefix, Cell cell, int lowest) =>
            new(name, [.. Enumerable.Range(0, 4).Select(bit => Bit($"{prefix}K{bit + 1}", cell, lowest + bit))]);
    }

    private IEnumerable<OutputPin> ListOutputs()
    {
        foreach (var bit in Enumerable.Range(0, _variant.RPins))
            yield return new($"R{bit + 1}", new(ir => _peripherals.RPins(ir).Bit(bit)));
        if (_variant.IsGroup5A) yield break;
        foreach (var bit in Enumerable.Range(0, 8)) yield return new($"S{bit + 1}", new(ir => ir.Get(Sm51XCells.S).Bit(bit)));
    }
}
