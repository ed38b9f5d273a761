using Recompiler.Chips;
using Recompiler.Chips.Iz602;
using Recompiler.Files;
using Recompiler.IR;

namespace Recompiler.Waveforms;

/// <summary>Plays a capture of its pins into an IZ602 that has just been powered on.</summary>
internal sealed class Iz602Replay
{
    private const long TicksPerSecond = 1_000_000_000;

    private static readonly PinName Cs = new("CS", "SS", "CE"), Wr = new("WR", "SCK", "SCLK"), Rd = new("RD"),
        Data = new("DATA", "DAT", "DIO", "SDA", "MOSI");

    private static readonly PinName[] Pins = [Cs, Wr, Rd, Data];

    private readonly VcdReader _reader;
    private readonly PinSignal _cs, _wr, _data;
    private readonly PinSignal? _rd;
    private readonly ReplayWarnings _warnings;
    private readonly Iz602TimingCheck? _timing;
    private Iz602Frames? _frames;
    private long _tick;

    /// <summary><paramref name="map"/> gives the signal of each pin whose name does not. An empty signal leaves RD out.</summary>
    public Iz602Replay(VcdReader reader, IEnumerable<KeyValuePair<string, string>> map, ChipOptions options)
    {
        (_reader, _warnings) = (reader, new ReplayWarnings(reader));
        var finder = new SignalFinder(reader, Pins);
        Dictionary<PinName, string> named = [];
        foreach (var (pin, signal) in map) named[PinCalled(pin)] = signal.Trim();
        (_cs, _wr, _data, _rd) = (Required(Cs), Required(Wr), Required(Data), Find(Rd));
        if (Signals.GroupBy(signal => signal.Path).FirstOrDefault(same => same.Count() > 1) is { } shared)
        {
            var pins = string.Join(" and ", shared.Select(signal => signal.Pin));
            throw new InputException(reader.Name, $"{pins} are both the signal {TextFile.Quote(shared.Key)}");
        }

        if (Iz602Timing.For(options) is { } limits)
        {
            if (reader.Header.Step is null) _warnings.AddForFile("timescale", "there is no $timescale, so timing is not checked");
            else _timing = new Iz602TimingCheck(limits, _warnings);
        }
        var layout = new StateLayout();
        var cells = new Iz602Cells(layout);
        var state = new StateBlock(layout);
        Iz602Driver.PowerOn(state, cells);
        Driver = new Iz602Driver(state, cells, new Iz602Clock(TicksPerSecond, options.Number(Iz602Options.Oscillator)), Hear);

        PinSignal? Find(PinName pin) =>
            !named.TryGetValue(pin, out var signal) ? finder.Guessed(pin) : signal == "" ? null : finder.Named(pin, signal);

        PinSignal Required(PinName pin) =>
            Find(pin) ?? throw finder.Missing($"there is no signal for {pin.Name}: name one with --map {pin.Name}=SIGNAL");
    }

    public Iz602Driver Driver { get; }
    public Iz602Summary Summary => new(Driver);
    public Int128 Length => _reader.Time;
    public IEnumerable<PinSignal> Signals => new[] { _cs, _wr, _rd, _data }.OfType<PinSignal>();
    public IReadOnlyList<ReplayWarning> Warnings => _warnings.All;

    /// <summary>Frames with an ID that the chip knows.</summary>
    public long Frames { get; private set; }

    /// <summary>Bits that the chip put out and the capture shows too.</summary>
    public long ReadBits { get; private set; }
    public long WrongReadBits { get; private set; }

    public void Run(Action<Iz602Frame>? onFrame = null)
    {
        _frames = onFrame is null ? null : new Iz602Frames(onFrame);
        var started = false;
        while (_reader.Next())
        {
            Step(started);
            started = _reader.Line > 0;
        }
        _frames?.End(Driver.State.Count);
        CatchUp();
        if (Frames == 0) _warnings.AddForFile("no-frames", "the chip received no frame: check that each pin has the right signal");
    }

    private static PinName PinCalled(string name) =>
        Array.Find(Pins, pin => pin.Name.Equals(name.Trim().TrimStart('/'), StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"the iz602 has no input {TextFile.Quote(name)}; it has {string.Join(", ", Pins.Select(pin => pin.Name))}");

    private void Step(bool started)
    {
        var dataBefore = _data.IsHigh;
        int before = Driver.State.Lines, lines = Line(_cs, Iz602State.Cs) | Line(_wr, Iz602State.Wr) | Line(_rd, Iz602State.Rd);
        _data.Sample();
        if (started) _timing?.Step(_reader.Time, before, lines, dataBefore != _data.IsHigh);
        if (lines == before) return;

        var rose = (lines & before & Iz602State.Cs) == 0 ? lines & ~before : 0;
        if ((rose & Iz602State.Rd) != 0) CheckAnswer(dataBefore);
        if ((rose & Iz602State.Wr) != 0 && _data.Level == Level.Unknown)
            _warnings.Add("unknown-level", "DATA is unknown where /WR rises; its last known level is taken");
        CatchUp();
        Driver.SetPins(lines, _data.IsHigh);
    }

    private static int Line(PinSignal? signal, int bit)
    {
        signal?.Sample();
        return signal?.IsHigh == false ? 0 : bit;
    }

    private void CatchUp()
    {
        var tick = (long)_reader.Time.DivRem(Femtoseconds.PerNanosecond).Quotient;
        Driver.Advance(tick - _tick);
        _tick = tick;
    }

    // A simulation of the host alone leaves DATA floating, and says nothing of the answer.
    private void CheckAnswer(bool dataBefore)
    {
        if (Driver.State.Answer == Iz602State.Released || _data.Level is not (Level.Low or Level.High)) return;
        ReadBits++;
        var answer = Driver.State.Answer != 0;
        if (answer == _data.IsHigh || answer == dataBefore) return;
        WrongReadBits++;
        _warnings.Add("read-mismatch", 0, answer, static high =>
            $"the chip answers {(high ? 1 : 0)} where the capture has {(high ? 0 : 1)}");
    }

    private void Hear(Iz602Event happened)
    {
        _frames?.Take(happened, _reader.Time);
        switch (happened)
        {
            case (Iz602EventKind.Identified, Iz602Driver.CommandId or Iz602Driver.WriteId or Iz602Driver.ReadId):
                Frames++;
                break;
            case (Iz602EventKind.Identified, var id):
                _warnings.Add("undefined-id", id, id, static id => $"a frame starts with the undefined ID {id:B3}, and is ignored");
                break;
            case (Iz602EventKind.Command, var code) when !Iz602Commands.IsForUsers(code):
                _warnings.Add("undefined-command", code, code, static code => Iz602Commands.Decode(code) switch
                {
                    Iz602Operation.Test => $"command 0x{code:X2} is TEST, which is for the factory",
                    Iz602Operation.Bias => $"command 0x{code:X2} has an undefined number of commons; 4 are taken",
                    _ => $"command 0x{code:X2} is undefined, and is ignored",
                });
                break;
            case (Iz602EventKind.Overrun, var address):
                _warnings.Add("outside-ram", 0, address, static at =>
                    $"address {at} is beyond the RAM, and wraps to {at % Iz602State.RamCells}");
                break;
        }
    }
}
