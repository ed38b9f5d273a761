using Recompiler.Backend;
using Recompiler.Frontend;
using Recompiler.Frontend.He84770;
using Recompiler.Interpreter;
using Recompiler.IR;
using static Recompiler.Frontend.He84770.He84770Cells;
using static Recompiler.Frontend.He84770.He84770Registers;

namespace Recompiler.Chips.He84770;

/// <summary>The HE84770 from outside: its pins, glass and registers. With an empty image it has no CPU.</summary>
internal sealed class He84770Chip : Chip
{
    // The datasheet says only that 0 is the darkest and 7 the lightest.
    private const int PercentForEachGray = 8;

    private static readonly Observation PictureShows =
        new(ir => (ir.Get(Lcdc) & (Blank | Lcde)).Is(Lcde) & ir.Get(He84770Cells.Mode) < He84770State.Sleeping);
    private static readonly Observation NotWired = new(_ => 0);

    private readonly He84770Mask _mask;
    private readonly He84770Program _program;
    private readonly He84770Reset _reset;
    private readonly He84770Lifter _lifter;
    private readonly He84770Pins _pins;

    public He84770Chip(ChipModel model, Image image, ChipOptions options, IsaTable isa) : base(model, image, options)
    {
        _mask = new He84770Mask(options);
        _program = new He84770Program(image.Words, isa);
        _reset = new He84770Reset(_program);
        _lifter = new He84770Lifter(_program, _mask, _reset);
        _pins = new He84770Pins(_lifter, _mask);
        ShortestInstruction = _mask.FastTicks * Math.Min(IsaTable.StallCycles, isa.Rows.Min(row => Math.Min(row.Cycles, row.TakenCycles)));
    }

    public override Lifter Lifter => _lifter;
    public override ushort[] CodeWords => field ??= Image.ToRom(He84770Program.ProgramBytes, Dialect.Shape.BlankWord);
    public override long TicksPerSecond => _mask.TicksPerSecond;
    public override long ShortestInstruction { get; }
    public override IReadOnlyList<InputPin> Inputs => field ??= [.. _pins.Inputs()];
    public override IReadOnlyList<OutputPin> Outputs => field ??= [.. _pins.Outputs()];
    public override Observation Sounding => field ??= _pins.Sounding;
    public override OutputPin Speaker => _pins.Speaker;
    public override IReadOnlyList<Segment> Segments => field ??= [.. Grid.Where(dot => dot.Gate == PictureShows)];
    public override DotMatrix Dots => new(_mask.SegmentLines, _mask.Commons, (column, row) => Grid[row * _mask.SegmentLines + column]);
    public override Observation Contrast { get; } = new(ir => 100 - Gray(ir) * PercentForEachGray);
    public override Observation Mode { get; } = new(ir => Value.Min(ir.Get(He84770Cells.Mode), He84770State.Sleeping));
    public override IEnumerable<FaultKind> FaultKinds => [.. base.FaultKinds, .. He84770Faults.Kinds];
    public override int RamLength => He84770State.RamBytes;
    public override IReadOnlyList<Register> Registers => field ??= [.. ListRegisters()];
    public override IReadOnlyList<Peripheral> Peripherals => field ??= [.. All.Select(PeripheralOf)];

    public override bool StackHoldsAddresses => false;

    public override IEnumerable<Load> Loads =>
    [
        new("fast", new(ir => !ir.Get(He84770Cells.Mode) & !(ir.Get(Op1) & Slow)), 1000, "datasheet: typical, 3 V, 2 MHz"),
        new("slow", new(ir => !ir.Get(He84770Cells.Mode) & (ir.Get(Op1) & Slow).IsNot(0)), 15, "datasheet: typical, 3 V"),
        new("idle", InMode(He84770State.Idle), 10, "datasheet: typical, 3 V"),
        new("sleep", InMode(He84770State.Sleeping), 1, "datasheet: at most, 3 V"),
        new("lcd", new(ir => ir.Get(Lcdc) & Lcde), 200, "datasheet: typical, 3 V, lowest charge pump setting"),
    ];

    private Segment[] Grid => field ??= ListDots();

    /// <summary>At a register's address, what was last written to it.</summary>
    public override Cell RamCell(int address) =>
        address < IsaTable.RegisterSpace && _program.Isa.RegisterAt[address] is { } register ? Latch(register) : Ram[address];

    public override IEnumerable<long> StackOf(StateBlock state) => Enumerable.Range(0, (int)state[Sp]).Reverse()
        .Select(depth => state[_program.Isa.StackTop is { } top ? Ram[top - depth] : Stack[depth]]);

    public override ChipInterpreter CreateInterpreter(StateBlock state, FaultLog faults) =>
        new Interpreter<He84770Core>(new He84770Core(state, faults, _program, _mask, _reset), state);

    public override long CycleTicks(StateBlock before, StateBlock after) => (before[Op1] & Slow) != 0 ? _mask.SlowTicks : _mask.FastTicks;

    public override void PowerOn(StateBlock state) => _reset.Apply(state);

    public override void Scramble(StateBlock state, Random random)
    {
        base.Scramble(state, random);
        (state[RomWait], state[SckPhase]) = (random.NextInt64(_mask.DataRomTicks), random.NextInt64(_mask.SlowTicks));
        (state[Timer1], state[Timer2], state[T1h], state[T2h]) = (random.Next(8), random.Next(300), 0, random.Next(2));
        (state[Timer2Phase], state[UntilScan], state[Sp]) = (0, random.Next(4), random.Next(_program.Isa.StackBytes + 1));
        (state[Op1], state[Op2]) = (state[Op1] & ~(Stop | 3) & (random.Next(4) > 0 ? ~Slow : ~0), state[Op2] & ~IdleBit & ~12);
        state[Watchdog] = He84770State.WatchdogPeriod - random.Next(200);
        foreach (var cell in Keys.Cells) state[cell] = (long)random.Next(2) << random.Next(He84770Pins.KeysPerCell);
        foreach (var cell in Stack.Cells) state[cell] &= random.Next(2) * 0x7F;
        (state[Pc], state[CodeSegment]) = (_program.Entry(_program.Isa.ResetVector), 0);
        if (random.Next(8) > 0) (state[He84770Cells.Mode], state[Pages[0]]) = (He84770State.Running, 0);
    }

    private static Value Gray(IrBuilder ir) => ir.Get(Lcdc) >> 2;

    // PS1 may be another name for a page register.
    private He84770Register Resolved(He84770Register register) =>
        _program.Isa.Addresses.TryGetValue(register, out var address) ? _program.Isa.RegisterAt[address]!.Value : register;

    private Peripheral PeripheralOf(He84770Register register) => new(
        register.Name(), new(ir => He84770BusLifter.Read(ir, Resolved(register))),
        (ir, value) => ir.If(ir.Get(He84770Cells.Mode).IsNot(He84770State.HeldInReset),
            () => _lifter.Bus.Write(ir, Resolved(register), value, ir.Get(Pc))));

    private IEnumerable<Register> ListRegisters()
    {
        yield return new Register("pc", Pc);
        yield return new Register("a", Acc);
        foreach (var cell in (Cell[])[Z, C, Sp, Timer1, Timer2, TimeBase, Watchdog, Sample])
            yield return new Register(cell.Name.ToLowerInvariant(), cell);
        foreach (var register in All.Where(register => register < He84770Register.Acc || _program.Isa.Addresses.ContainsKey(register)))
        {
            // Unlike the CPU, this sees the bits that can only be written.
            yield return register switch
            {
                He84770Register.Op2 => new("op2", new Observation(ir => He84770BusLifter.Read(ir, register) | ir.Get(Op2))),
                _ when register == He84770Register.Op1 || register.IsPort() => new(register.Name(), PeripheralOf(register).Read),
                _ => new Register(register.Name(), Latch(Resolved(register))),
            };
        }
        for (var segment = 0; segment < Pages.Length; segment++) yield return new Register($"page{segment}", Pages[segment]);
        yield return new Register("gray", new Observation(Gray));
        yield return new Register("drivers", new Observation(He84770Pins.Drivers));
    }

    private Segment[] ListDots()
    {
        var dots = new Segment[_mask.Commons * _mask.SegmentLines];
        for (var line = 0; line < _mask.SegmentLines; line++)
        {
            var gate = _mask.DrivesSegment(line) ? PictureShows : NotWired;
            for (var common = 0; common < _mask.Commons; common++)
                dots[common * _mask.SegmentLines + line] =
                    new Segment($"{common}.{line}", Ram[_mask.LcdAddress(common, line)], line % 8, gate);
        }
        return dots;
    }
}
