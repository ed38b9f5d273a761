using Recompiler.Backend;
using Recompiler.Chips.Iz602;
using Recompiler.Files;
using Recompiler.IR;

namespace Recompiler.Chips.Boards;

/// <summary>A <see cref="Wiring"/> checked against its host and turned into pins and cells.</summary>
internal sealed class Wires
{
    private const string Prefix = "board.";

    private readonly Chip _host;
    private readonly Dictionary<string, string> _taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<Cell> _timed;

    public Wires(Chip host, Wiring wiring, ChipOptions options)
    {
        _host = host;
        _timed = CellsOf(IrBuilder.Build(ir => host.Lifter.CatchUp(ir, eventDue: false)), written: true);
        OutputPin cs = Output("cs", wiring.Cs), wr = Output("wr", wiring.Wr);
        var rd = wiring.Rd is null ? null : Output("rd", wiring.Rd);
        Data = Output("data", wiring.Data).Level;
        Lines = new(ir =>
            cs.Level.Lift(ir) * Iz602State.Cs | wr.Level.Lift(ir) * Iz602State.Wr | (rd?.Level.Lift(ir) ?? 1) * Iz602State.Rd);
        Watched = [.. CellsOf(IrBuilder.Build(ir => Lines.Lift(ir)), written: false)];
        Irq = wiring.Irq is null ? null : Input("irq", wiring.Irq);
        DataIn = wiring.DataIn is { } dataIn && !Is(dataIn, wiring.Data)
            ? Input("data-in", dataIn)
            : host.Inputs.FirstOrDefault(pin => Is(pin.Name, wiring.Data));
        Reads = rd is not null;
        if (Reads && DataIn is null)
            throw new InputException($"rd is wired, but {host.Model.Name} cannot read {wiring.Data}: wire one of its inputs as data-in");

        Layout = host.Lifter.Layout.Copy();
        Driver = new Iz602Cells(Layout);
        Layout.Add<BoardState>(Prefix);
        (IrqGiven, DataGiven) = (Layout[Prefix + nameof(BoardState.Irq)], Layout[Prefix + nameof(BoardState.Data)]);
        Clock = new Iz602Clock(host.TicksPerSecond, options.Number(Iz602Options.Oscillator));
        var limits = Iz602Timing.For(options);
        Pulse[] pulses =
        [
            new(Iz602State.Wr, Layout[Prefix + nameof(BoardState.SinceWrite)], Ticks(limits?.WritePulse)),
            new(Iz602State.Rd, Layout[Prefix + nameof(BoardState.SinceRead)], Reads ? Ticks(limits?.ReadPulse) : 0),
        ];
        Pulses = Array.FindAll(pulses, pulse => pulse.Shortest > host.ShortestInstruction);
    }

    public StateLayout Layout { get; }
    public Iz602Cells Driver { get; }
    public Iz602Clock Clock { get; }

    /// <summary>The levels on /CS, /WR and /RD, as in <see cref="Iz602State.Lines"/>.</summary>
    public Observation Lines { get; }

    /// <summary>The cells that <see cref="Lines"/> depends on.</summary>
    public Cell[] Watched { get; }

    public Observation Data { get; }
    public bool Reads { get; }
    public InputPin? Irq { get; }
    public InputPin? DataIn { get; }
    public Cell IrqGiven { get; }
    public Cell DataGiven { get; }

    /// <summary>The clocks whose pulses the host is fast enough to make too short.</summary>
    public Pulse[] Pulses { get; }

    public bool Takes(string pin) => _taken.ContainsKey(pin);

    public bool CanMoveLines(Statement statement) =>
        statement is Write write ? Watched.Contains(write.Cell) : statement is WriteAt { Array: var array } && Watched.Any(array.Contains);

    private static bool Is(string name, string other) => name.Trim().Equals(other.Trim(), StringComparison.OrdinalIgnoreCase);

    private static HashSet<Cell> CellsOf(Block block, bool written)
    {
        HashSet<Cell> cells = [];
        block.Walk(statement => cells.UnionWith(statement switch
        {
            Write write when written => [write.Cell],
            WriteAt write when written => write.Array.Cells,
            Read read when !written => [read.Cell],
            ReadAt read when !written => read.Array.Cells,
            _ => [],
        }));
        return cells;
    }

    private long Ticks(int? nanoseconds) => (long)Math.Ceiling((nanoseconds ?? 0) * (_host.TicksPerSecond / 1e9m));

    private OutputPin Output(string role, string name)
    {
        var pin = Take(role, name, "output", _host.Outputs.Where(pin => pin.Bits == 1), pin => pin.Name);
        return CellsOf(IrBuilder.Build(ir => pin.Level.Lift(ir)), written: false).Overlaps(_timed)
            ? throw new InputException($"{role} cannot be wired to {pin.Name}: a timer drives that pin, not the program alone")
            : pin;
    }

    private InputPin Input(string role, string name) => Take(role, name, "input", _host.Inputs, pin => pin.Name);

    private T Take<T>(string role, string name, string direction, IEnumerable<T> pins, Func<T, string> nameOf) where T : class
    {
        var pin = pins.FirstOrDefault(pin => Is(nameOf(pin), name)) ?? throw new InputException(
            $"{role} is wired to {TextFile.Quote(name)}, which is no {direction} of this {_host.Model.Name}; "
            + $"its {direction}s are {string.Join(", ", pins.Select(nameOf))}");
        return _taken.TryAdd(nameOf(pin), role)
            ? pin
            : throw new InputException($"{_taken[nameOf(pin)]} and {role} are both wired to {nameOf(pin)}");
    }
}

/// <summary>A clock line, the cell that times its pulses, and the fewest ticks that one may last.</summary>
internal sealed record Pulse(int Line, Cell Since, long Shortest);
