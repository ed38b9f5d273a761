using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Frontend;

namespace Recompiler.Fuzzing.Differential;

/// <summary>A program, a start state, timed inputs and pauses. Times are ticks. A state seed of 0 starts from power-on.</summary>
internal sealed record Scenario(
    ChipModel Model, ChipOptions Options, Image Image, int StateSeed, (long Tick, int Pin, bool High)[] Inputs, long[] Pauses, long End)
{
    /// <summary>A whole state block to start from, in place of the seed's.</summary>
    public long[]? Start { get; init; }

    /// <summary>Runs that the same engine makes first, and learns from. They run this scenario's program.</summary>
    public Scenario[] Rehearsals { get; init; } = [];

    /// <summary>A short run of a short program.</summary>
    public static Scenario Random(ChipModel model, int seed)
    {
        var random = new Random(seed);
        var options = model.RandomOptions(random);
        var image = model.RandomProgram(random, 4 << random.Next(5), options);
        var chip = model.Create(image, options);
        var end = chip.ShortestInstruction * random.Next(50, 500 << random.Next(8));
        var stateSeed = random.Next(4) == 0 ? 0 : random.Next();
        return new(model, options, image, stateSeed, RandomInputs(chip, random, end), RandomPauses(random, end), end);
    }

    /// <summary>A chip at power-on, with nothing to do yet.</summary>
    public static Scenario Of(Chip chip) => new(chip.Model, chip.Options, chip.Image, 0, [], [], 0);

    public static (long, int, bool)[] RandomInputs(Chip chip, Random random, long end) =>
    [
        .. Enumerable.Range(0, chip.Inputs.Count == 0 ? 0 : random.Next(12))
            .Select(_ => (random.NextInt64(end), random.Next(chip.Inputs.Count), random.Next(2) == 0)),
    ];

    public static long[] RandomPauses(Random random, long end) =>
        [.. Enumerable.Range(0, random.Next(8)).Select(_ => random.NextInt64(end)).Order()];

    public Chip CreateChip() => Model.Create(Image, Options);

    public Simulation Boot(Engine engine, EngineSettings? settings = null)
    {
        var simulation = new Simulation(CreateChip(), engine, settings);
        Prepare(simulation);
        return simulation;
    }

    /// <summary>Gives the start state and the inputs to a simulation at power-on.</summary>
    public void Prepare(Simulation simulation)
    {
        if (Start is not null) Start.CopyTo(simulation.State.Words);
        else if (StateSeed != 0) simulation.Chip.Scramble(simulation.State, new Random(StateSeed));
        simulation.State.Budget = default;
        foreach (var (tick, pin, high) in Inputs) simulation.Inputs.Add(new(tick, simulation.Chip.Inputs[pin], high));
    }

    public void RunWithPauses(Simulation simulation)
    {
        foreach (var pause in Pauses) simulation.Run(pause);
        simulation.Run(End);
    }

    public Scenario EndingAt(long end) => this with { End = end, Pauses = [.. Pauses.Where(pause => pause < end)] };

    /// <summary>The rest of the run, from the state that the interpreter has at this tick.</summary>
    public Scenario From(long tick)
    {
        var simulation = Boot(Engine.Interpreter);
        simulation.Run(tick);
        var (now, pins) = ((long)simulation.Now, simulation.Chip.Inputs.ToList());
        return this with
        {
            Start = simulation.State.Words.ToArray(),
            Inputs = [.. simulation.Inputs.ToArray().Select(change => ((long)change.Tick - now, pins.IndexOf(change.Pin), change.High))],
            Pauses = [.. Pauses.Select(pause => pause - now).Where(pause => pause > 0)],
            End = End - now,
        };
    }

    public override string ToString() => new ScenarioText(this).Describe();
}
