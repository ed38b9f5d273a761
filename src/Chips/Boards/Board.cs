using Recompiler.Backend;
using Recompiler.Chips.Iz602;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Chips.Boards;

/// <summary>A microcontroller and an IZ602 as one chip, with one state block and one clock. No engine knows that there are two.</summary>
internal sealed class Board : Chip
{
    private const string Datasheet = "datasheet: at most, 3 V";

    private readonly Chip _host;
    private readonly Wires _wires;

    public Board(BoardModel model, Chip host, ChipOptions options) : base(model, host.Image, options)
    {
        (_host, _wires) = (host, new Wires(host, model.Wiring, options));
        Lifter = new BoardLifter(host.Lifter, _wires);
    }

    public override Lifter Lifter { get; }
    public override long TicksPerSecond => _host.TicksPerSecond;
    public override long ShortestInstruction => _host.ShortestInstruction;
    public override long MaxInputLead => _host.MaxInputLead;
    public override ushort[] CodeWords => _host.CodeWords;
    public override DotMatrix? Dots => _host.Dots;
    public override Observation? Contrast => _host.Contrast;
    public override IReadOnlyList<Peripheral> Peripherals => _host.Peripherals;
    public override Observation Mode => _host.Mode;
    public override int RamLength => _host.RamLength;
    public override IEnumerable<RamName> RamNames => _host.RamNames;
    public override IEnumerable<FaultKind> FaultKinds =>
        [.. _host.FaultKinds, Iz602Faults.Command, Iz602Faults.Address, Iz602Faults.Timing];
    public override IReadOnlyList<InputPin> Inputs => field ??= [.. _host.Inputs.Where(pin => !_wires.Takes(pin.Name))];
    public override IReadOnlyList<Segment> Segments => field ??= [.. _host.Segments, .. ListSegments()];
    public override Observation Sounding => field ??= new(ir => _host.Sounding.Lift(ir) | TimeBase(ir).Sounding);

    public override IReadOnlyList<OutputPin> Outputs => field ??=
    [
        .. _host.Outputs, Buzzer,
        new("iz602.NBZ", new(ir => TimeBase(ir).Buzzer(inverted: true))), new("iz602.IRQ", new(ir => TimeBase(ir).Irq)),
        Line("CS", Iz602State.Cs), Line("WR", Iz602State.Wr), Line("RD", Iz602State.Rd), new("iz602.DATA", _wires.Data),
    ];

    /// <summary>Where the host has a speaker too, the louder of the two.</summary>
    public override OutputPin Speaker => field ??= _host.Speaker is not { } own
        ? Buzzer
        : own with { Level = new(ir => Value.Max(own.Level.Lift(ir), Buzzer.Level.Lift(ir) * ((1 << own.Bits) - 1))) };

    public override IReadOnlyList<Register> Registers => field ??=
    [
        .. _host.Registers,
        new("iz602_sys", Cells.SystemOn), new("iz602_lcd", Cells.LcdOn), new("iz602_commons", Cells.Commons),
        new("iz602_tone", Cells.ToneOn), new("iz602_timer", Cells.TimeBase),
    ];

    public override bool StackHoldsAddresses => _host.StackHoldsAddresses;

    public override IEnumerable<Load> Loads =>
    [
        .. _host.Loads, Draws("rc", Iz602State.Rc, 300), Draws("crystal", Iz602State.Crystal, 120),
        Draws("external", Iz602State.External, 200),
        new("iz602-off", new(ir => !TimeBase(ir).Runs), 5, Datasheet),
    ];

    private Iz602Cells Cells => _wires.Driver;
    private OutputPin Buzzer => field ??= new("iz602.BZ", new(ir => TimeBase(ir).Buzzer(inverted: false)));

    public override Cell? RamCell(int address) => _host.RamCell(address);

    public override Observation? RegisterAt(int address) => _host.RegisterAt(address);

    public override IEnumerable<long> StackOf(StateBlock state) => _host.StackOf(state);

    public override long InputLead(StateBlock state) => _host.InputLead(state);

    public override long CycleTicks(StateBlock before, StateBlock after) => _host.CycleTicks(before, after);

    public override void MoveTo(StateBlock state, int pc, Random random) => _host.MoveTo(state, pc, random);

    public override ChipInterpreter CreateInterpreter(StateBlock state, FaultLog faults) =>
        _host.CreateInterpreter(state, faults).Inside(new BoardLink(_wires, Lifter.Pc, state, faults));

    public override void PowerOn(StateBlock state)
    {
        _host.PowerOn(state);
        Iz602Driver.PowerOn(state, Cells);
        foreach (var pulse in _wires.Pulses) state[pulse.Since] = pulse.Shortest;
        (state[_wires.IrqGiven], state[_wires.DataGiven]) = (1, 1);
        GiveInputs(state);
    }

    public override void Scramble(StateBlock state, Random random)
    {
        _host.Scramble(state, random);
        state[Cells.Phase] %= _wires.Clock.Period;
        foreach (var pulse in _wires.Pulses) state[pulse.Since] %= pulse.Shortest + 1;
        GiveInputs(state);
    }

    private void GiveInputs(StateBlock state)
    {
        var ignored = new FaultLog();
        _wires.Irq?.Drive(state, ignored, state[_wires.IrqGiven] != 0);
        _wires.DataIn?.Drive(state, ignored, state[_wires.DataGiven] != 0);
    }

    private Load Draws(string name, int source, double microamps) =>
        new($"iz602-{name}", new(ir => TimeBase(ir).Runs & ir.Get(Cells.Source).Is(source)), microamps, Datasheet);

    private OutputPin Line(string name, int bit) => new($"iz602.{name}", new(ir => (_wires.Lines.Lift(ir) & bit).IsNot(0)));

    private Iz602TimeBase TimeBase(IrBuilder ir) => new(ir, Cells, _wires.Clock);

    private IEnumerable<Segment> ListSegments() => Enumerable.Range(0, Iz602State.MostCommons).SelectMany(common =>
    {
        var driven = new Observation(ir => TimeBase(ir).Drives(common));
        return Cells.Ram.Cells.Select((cell, segment) => new Segment($"{Iz602Cells.Prefix}{common}.{segment}", cell, common, driven));
    });
}
