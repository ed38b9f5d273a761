using Recompiler.Chips;
using Recompiler.Conditions;
using Recompiler.Engines;
using Recompiler.Files;
using Recompiler.IR;
using Recompiler.Running;
using Recompiler.Snapshots;

namespace Recompiler;

/// <summary>
/// A chip that runs firmware, from power-on. Reading its state changes nothing. Use one machine from one thread at a time;
/// any number of machines can run side by side, and share a <see cref="Recompiler.Firmware"/>. Names may be in any letter case,
/// and one that the machine lacks raises an <see cref="InputException"/>.
/// </summary>
public sealed class Machine
{
    private const int MostConditionsKept = 64;

    private readonly Vocabulary _words;
    private readonly Dictionary<string, Condition> _conditions = [];
    private MachineHooks? _hooks;

    /// <summary>Powers a chip on.</summary>
    public Machine(Firmware firmware, Engine engine = Engine.Warp) : this(firmware, engine, null)
    {
    }

    internal Machine(Firmware firmware, Engine engine, EngineSettings? settings)
    {
        ArgumentNullException.ThrowIfNull(firmware);
        (Firmware, _words) = (firmware, new Vocabulary(firmware));
        Simulation = new Simulation(firmware.Chip, engine, settings);
    }

    /// <summary>What it runs.</summary>
    public Firmware Firmware { get; }

    /// <summary>How it runs.</summary>
    public Engine Engine => Simulation.Engine;

    /// <summary>Simulated time since power-on.</summary>
    public Duration Time => TimeAt(Simulation.Now);

    /// <summary>Instructions since power-on.</summary>
    public long Instructions => Simulation.Instructions;

    /// <summary>Whether the CPU runs or sleeps.</summary>
    public ChipMode Mode => (ChipMode)Chip.Mode.Evaluate(State);

    /// <summary>The registers as they are now, by their lower-case datasheet names, <c>pc</c> first.</summary>
    public IReadOnlyDictionary<string, long> Registers => Chip.Registers
        .ToDictionary(register => register.Name, register => register.Value.Evaluate(State), StringComparer.OrdinalIgnoreCase);

    /// <summary>The number of RAM addresses.</summary>
    public int RamLength => Chip.RamLength;

    /// <summary>The level of each output as it is now: 0 or 1, or a converter's value.</summary>
    public IReadOnlyDictionary<string, int> Outputs =>
        Chip.Outputs.ToDictionary(pin => pin.Name, pin => (int)pin.Level.Evaluate(State), StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the buzzer is driven, in either half of its wave.</summary>
    public bool IsSounding => Chip.Sounding.Evaluate(State) != 0;

    /// <summary>The names of the LCD segments that are visible now.</summary>
    public IReadOnlyList<string> Segments => [.. Chip.Segments.Where(segment => segment.IsVisible(State)).Select(segment => segment.Name)];

    /// <summary>What the LCD reads, or null where the device does not describe its digits.</summary>
    public string? Text => Firmware.Display?.Read(State);

    /// <summary>The faults since power-on, in the order in which they were first raised.</summary>
    public IReadOnlyList<Fault> Faults => Simulation.Faults.Raised.Count == 0 ? []
        : [.. Simulation.Faults.Raised.Select(fault => new Fault(fault.Kind.Name, fault.Pc, TimeAt(fault.Tick)))];

    /// <summary>How the work was done.</summary>
    public RunStatistics Statistics => new()
    {
        HostTime = HostTime,
        Interpreted = Simulation.Statistics.Interpreted,
        Compiled = Simulation.Statistics.Compiled,
        Skipped = Simulation.Statistics.Skipped,
        Obstacles = [.. Simulation.Statistics.Obstacles.Select(_words.Describe)],
    };

    /// <summary>Calls your code on instructions, memory accesses, interrupts, pins, the LCD and faults.</summary>
    public MachineHooks Hooks => _hooks ??= new(this);

    internal Simulation Simulation { get; }

    /// <summary>That of the present run, which ends after the step in which a hook cancels it.</summary>
    internal CancellationToken Cancellation { get; set; }

    internal StopConditions StopConditions { get; } = new();
    internal TimeSpan HostTime { get; set; }

    /// <summary>The sum of the times asked for, from which the next is counted. <see cref="Time"/> is up to an instruction later.</summary>
    internal Duration Requested { get; set; }

    /// <summary>The simulation, for whoever means to change it.</summary>
    internal Simulation Changeable => _hooks?.IsCalling == true
        ? throw new InvalidOperationException("A hook may read its machine, but not run or change it.")
        : Simulation;

    private Chip Chip => Firmware.Chip;
    private StateBlock State => Simulation.State;

    /// <summary>
    /// Powers on a built-in device, a device file, source or an image: short for <c>Firmware.Load</c> and the constructor.
    /// </summary>
    /// <exception cref="InputException">The firmware cannot be loaded.</exception>
    public static Machine Load(string firmware, string? chip = null, Engine engine = Engine.Warp) =>
        new(Firmware.Load(firmware, chip), engine);

    /// <summary>
    /// Lets time pass. The run ends on the first instruction boundary at or after that time, before anything that is due then.
    /// The next run counts from the time asked for, so durations add up exactly.
    /// </summary>
    /// <param name="duration">How long.</param>
    /// <param name="progress">Told now and then how much of it has passed.</param>
    /// <param name="cancellation">Ends the run early. The machine can go on from there.</param>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public void Run(Duration duration, IProgress<Duration>? progress = null, CancellationToken cancellation = default) =>
        Run(new RunPlan { For = NotNegative(duration), Progress = progress, Cancellation = cancellation });

    /// <summary>Runs this many instructions. Returns false if the chip went to sleep with nothing to wake it.</summary>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public bool RunInstructions(long count, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Run(new RunPlan { Instructions = count, Cancellation = cancellation }) == Ending.Instructions;
    }

    /// <summary>Runs to the first moment at which a condition holds, and returns whether it came in time.</summary>
    /// <param name="condition">
    /// As in scripts: <c>buzzer</c>, <c>pc == tick &amp;&amp; ram[0x10] > 3</c>, <c>text contains "2100"</c>.
    /// </param>
    /// <param name="within">The longest to run.</param>
    /// <param name="progress">Told now and then how much time has passed.</param>
    /// <param name="cancellation">Ends the run early. The machine can go on from there.</param>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public bool RunUntil(
        string condition, Duration within, IProgress<Duration>? progress = null, CancellationToken cancellation = default) =>
        Run(new RunPlan { For = NotNegative(within), Until = Parse(condition), Progress = progress, Cancellation = cancellation })
            == Ending.Condition;

    /// <summary>The value of a condition or other expression now, such as <c>ram[HOURS]</c>. True is 1.</summary>
    public long Evaluate(string expression) => Parse(expression).Evaluate(State, Simulation.Faults);

    /// <summary>Drives a pin, or presses or releases a button, now or later. The chip sees the change once it runs.</summary>
    /// <param name="name">An input pin or a button.</param>
    /// <param name="level">For a pin, whether it is high; for a button, whether it is pressed.</param>
    /// <param name="after">How long from now.</param>
    public void SetPin(string name, bool level, Duration after = default)
    {
        foreach (var (pin, high) in _words.Drive(name, level)) Schedule(Requested + NotNegative(after), pin, high);
    }

    /// <summary>Queues a press and its release. No time passes until the machine runs.</summary>
    /// <param name="buttons">A button or pin, or several as <c>MODE+SET</c>.</param>
    /// <param name="hold">How long they stay active.</param>
    /// <param name="after">How long from now the press starts.</param>
    public void Press(string buttons, Duration hold, Duration after = default)
    {
        var (contacts, down, up) = (_words.Chord(buttons), Requested + NotNegative(after), Requested + after + NotNegative(hold));
        foreach (var (pin, active) in contacts) Schedule(down, pin, active);
        foreach (var (pin, active) in contacts) Schedule(up, pin, !active);
    }

    /// <summary>A RAM cell: a byte, or a nibble on a 4-bit chip. An address without a cell reads 0.</summary>
    public int ReadRam(int address) => (uint)address < RamLength && Chip.RamCell(address) is null
        ? (int)(Chip.RegisterAt(address)?.Evaluate(State) ?? 0)
        : (int)State[_words.Ram(address)];

    /// <summary>Changes a RAM cell, without the side effects of a write by the firmware.</summary>
    public void WriteRam(int address, int value) => Changeable.State[_words.Ram(address, value)] = value;

    /// <summary>Reads a peripheral register as the CPU would: bits that can only be written read 0.</summary>
    public byte ReadRegister(string name) => (byte)_words.Peripheral(name).Read.Evaluate(State);

    /// <summary>Writes a peripheral register as the CPU would, with its side effects and faults. No time passes.</summary>
    public void WriteRegister(string name, byte value) => Changeable.Write(_words.Peripheral(name), value);

    /// <summary>
    /// The whole state with time, faults and queued pin changes, as the bytes of a snapshot file. It is the same on every engine.
    /// </summary>
    public byte[] Snapshot() => SnapshotWriter.Write(this);

    /// <summary>Goes to the moment of a snapshot of the same ROM, chip and options.</summary>
    /// <exception cref="InputException">The snapshot is damaged or of other firmware. The machine stays as it was.</exception>
    public void Restore(ReadOnlySpan<byte> snapshot) => new SnapshotReader(this, "snapshot").Restore(snapshot);

    /// <summary>Writes a <see cref="Snapshot"/> to a file. Whatever fails, an earlier file of that name stays whole.</summary>
    public void Save(string path) => AtomicFile.Write(path, Snapshot());

    /// <summary>Goes to the moment of a snapshot file.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of other firmware. The machine stays as it was.</exception>
    public void Restore(string path) => new SnapshotReader(this, path).Restore(InputFile.ReadBytes(path, Limits.SnapshotBytes));

    internal Int128 TickAt(Duration time) => time.ToTicks(Chip.TicksPerSecond);

    internal Duration TimeAt(Int128 tick) => Duration.FromTicks(tick, Chip.TicksPerSecond);

    internal void Schedule(Duration time, InputPin pin, bool high) => Changeable.Inputs.Add(new(TickAt(time), pin, high));

    private static Duration NotNegative(Duration duration) =>
        duration >= Duration.Zero ? duration : throw new ArgumentOutOfRangeException(nameof(duration), "Time cannot run backwards.");

    private Ending Run(RunPlan plan)
    {
        var ending = new Runner(this, plan).Finish();
        return ending == Ending.Interrupted ? throw new OperationCanceledException(plan.Cancellation) : ending;
    }

    private Condition Parse(string text)
    {
        if (_conditions.TryGetValue(text, out var known)) return known;
        if (_conditions.Count == MostConditionsKept) _conditions.Clear();
        return _conditions[text] = Condition.Parse(text, Firmware);
    }
}
