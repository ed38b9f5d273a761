using Recompiler.Chips;
using Recompiler.Devices.Mame;
using Recompiler.Engines;
using Recompiler.Fuzzing.Differential;
using Recompiler.Fuzzing.Traces;

namespace Recompiler.Fuzzing.Mame;

/// <summary>Holds our engines to MAME, a program at a time. MAME starts only from power-on, so every run does.</summary>
internal sealed class MameComparison
{
    private const int GeneratedSeconds = 2, FirmwareSeconds = 8, Candidates = 8;

    // Their keys cover the most rows, and they stand in for any other board of their chip.
    private static readonly string[] Preferred = ["gnw_lion", "nupogodi", "gnw_dkjr", "gnw_dkjrp", "gnw_gcliff"];

    private readonly ChipModel _model;
    private readonly Firmware? _firmware;
    private readonly ChipOptions _options;

    /// <summary>The options are the user's. They hold on our side only: the machine's own cannot be changed.</summary>
    public MameComparison(ChipModel model, Firmware? firmware, KeyValuePair<string, string>[] options)
    {
        _model = MameMachine.All.Any(machine => machine.Chip == model.Name) ? Catalogue.Find(model.Name) : throw NoMachine(model);
        _firmware = firmware;
        var wanted = firmware?.Chip.Options ?? ChipOptions.Parse(_model, options);
        Machine = MameMachine.All.Where(machine => machine.Chip == model.Name).MaxBy(machine => (
            machine.Name == firmware?.Name, wanted.Given.Count(machine.Options.Contains), Preferred.Contains(machine.Name)))!;
        _options = ChipOptions.Parse(_model, [.. Machine.Options, .. options]);
    }

    public MameMachine Machine { get; }
    public long Programs { get; private set; }
    public long Instructions { get; private set; }
    public long InputChanges { get; private set; }

    /// <summary>A report of the divergence, shrunk for as long as <paramref name="startShrinking"/>'s answer allows; or null.</summary>
    public string? Play(MameRecorder recorder, int seed, IReadOnlyList<Engine> engines, Func<Func<bool>> startShrinking)
    {
        // MAME is slow to start, so it gets the scenario that runs the most different instructions.
        var random = new Random(seed);
        var scenario = Enumerable.Range(0, Candidates).Select(_ => Generate(random)).MaxBy(each => new Route(each).Instructions.Length)!;
        var (report, end, trace) = Check(scenario);
        (Programs, Instructions, InputChanges) = (Programs + 1, Instructions + trace.Instructions, InputChanges + trace.Inputs.Count);
        if (report is null) return null;

        // A run of MAME takes about a second, so time is cut once, to where the trace differs.
        var shrinker = new ScenarioShrinker(scenario.EndingAt(end), candidate =>
        {
            var found = Check(candidate).Report;
            report = found ?? report;
            return found is not null;
        }, startShrinking());
        shrinker.DropEvents();
        shrinker.DropCode();
        return $"{report}\n\n{shrinker.Smallest}";

        (string? Report, long End, Trace Trace) Check(Scenario candidate)
        {
            var trace = recorder.Record(candidate);
            var replay = new TraceReplay(candidate.CreateChip(), trace);
            if (replay.CheckEveryStep() is { } early) return (early, Math.Max(trace.Row(replay.RowsMatched)[0], 1), trace);
            var eager = new EngineSettings { Eager = true };
            var late = engines.Select(engine => replay.CheckEnd(engine, eager)).FirstOrDefault(found => found is not null);
            return (late, candidate.End, trace);
        }
    }

    private static InputException NoMachine(ChipModel model)
    {
        var chips = Catalogue.Models.Select(known => known.Name).Intersect(MameMachine.All.Select(machine => machine.Chip));
        return new($"MAME {MameProgram.Version} has no machine with the {model.Name}; it has machines with {string.Join(", ", chips)}");
    }

    private Scenario Generate(Random random)
    {
        var chip = _model.Create(_firmware?.Chip.Image ?? _model.RandomProgram(random, 64 << random.Next(6), _options), _options);
        var longest = chip.TicksPerSecond * (_firmware is null ? GeneratedSeconds : FirmwareSeconds);
        var end = random.NextInt64(longest / 4, longest);
        string[] wired = [.. Machine.Buttons.SelectMany(button => button.Pins), "BA", "B"];
        var presses = Presses.OfPins(chip, chip.Inputs.Where(pin => wired.Contains(pin.Name)));
        return Scenario.Of(chip) with { Inputs = presses.Within(end, random, most: 32), End = end };
    }
}
