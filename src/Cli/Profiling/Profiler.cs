using Recompiler.Backend;
using Recompiler.Debugging;
using Recompiler.Hooks;

namespace Recompiler.Cli.Profiling;

/// <summary>What a routine did itself, without those that it called. An entry is a start of its first instruction.</summary>
internal sealed record RoutineCost(string Name, string Address, double Seconds, long Instructions, long Entries);

/// <summary>Counts, through hooks, where a machine's time goes from now on. Every instruction is counted: nothing is sampled.</summary>
internal sealed class Profiler
{
    private const int LongestInstruction = 4;

    private readonly Machine _machine;
    private readonly long[] _ticks, _runs;
    private readonly HashSet<int> _entries = [];
    private readonly Dictionary<Observation, Stopwatch> _timed = [];
    private readonly Int128 _start;
    private (int Pc, Int128 Since)? _charged;
    private (int Pc, int Depth) _last;

    public Profiler(Machine machine, IEnumerable<Observation> timed)
    {
        (_machine, _start) = (machine, machine.Simulation.Now);
        var (chip, state) = (machine.Firmware.Chip, machine.Simulation.State);
        (_ticks, _runs) = (new long[chip.Lifter.Pc.Mask + 1], new long[chip.Lifter.Pc.Mask + 1]);
        machine.Hooks.Add(new InstructionHook(new(0, _runs.Length), Count));
        machine.Hooks.OnInterrupt(.., entry =>
        {
            Charge(entry.Vector, machine.TickAt(entry.Time));
            _entries.Add(entry.Vector);
            Interrupts++;
        });

        Observation[] signals = [chip.InMode((int)ChipMode.Running), .. timed.Distinct()];
        foreach (var signal in signals) _timed[signal] = new Stopwatch { Since = signal.Evaluate(state) != 0 ? _start : null };
        machine.Hooks.OnSignals(signals, (_, change) =>
        {
            _timed[signals[change.Signal]].Set(change.Value != 0, change.Tick);
            if (change.Signal != 0) return;
            if (change.Value != 0) WakeUps++;
            else Charge(null, change.Tick);
        });
    }

    public long WakeUps { get; private set; }
    public long Interrupts { get; private set; }
    public long Instructions => _runs.Sum();
    public double Seconds => ToSeconds(Now - _start);

    private Int128 Now => _machine.Simulation.Now;

    /// <summary>How long one of the observations that were given to be timed has not been zero.</summary>
    public double SecondsOf(Observation signal) => ToSeconds(_timed[signal].Read(Now));

    /// <summary>The costliest first.</summary>
    public List<RoutineCost> Routines()
    {
        Charge(_charged?.Pc, Now);
        var map = new CodeMap(_machine.Firmware, _machine.Firmware.Program is null ? _entries : null);
        return
        [
            .. from pc in Enumerable.Range(0, _ticks.Length)
               where _ticks[pc] > 0
               group pc by map.RoutineOf(pc) into routine
               let ticks = routine.Sum(pc => _ticks[pc])
               orderby ticks descending, routine.Key
               let address = map.Hex(routine.Key)
               select new RoutineCost(
                   map.NameOf(routine.Key) ?? address, address, ToSeconds(ticks), routine.Sum(pc => _runs[pc]), _runs[routine.Key]),
        ];
    }

    private double ToSeconds(Int128 ticks) => (double)ticks / _machine.Firmware.Chip.TicksPerSecond;

    private void Count(int pc, Int128 tick)
    {
        Charge(pc, tick);
        _runs[pc]++;
        if (_machine.Firmware.Program is not null) return;

        // With no labels to go by, a routine starts wherever a jump that deepens the stack lands.
        var depth = _machine.Firmware.Chip.StackOf(_machine.Simulation.State).Count();
        if (depth > _last.Depth && (uint)(pc - _last.Pc) > LongestInstruction) _entries.Add(pc);
        _last = (pc, depth);
    }

    private void Charge(int? pc, Int128 from)
    {
        if (_charged is { } open) _ticks[open.Pc] += (long)(from - open.Since);
        _charged = pc is { } address ? (address, from) : null;
    }

    private sealed class Stopwatch
    {
        private Int128 _total;

        public Int128? Since { get; set; }

        public Int128 Read(Int128 now) => _total + (now - Since ?? 0);

        public void Set(bool running, Int128 now) => (_total, Since) = (Read(now), running ? now : null);
    }
}
