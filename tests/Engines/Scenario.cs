using System.Text;
using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Frontend;
using Recompiler.Frontend.Assembly;

namespace Recompiler.Tests.Engines;

/// <summary>A program, a start state, timed inputs and pauses. A state seed of 0 starts from power-on.</summary>
internal sealed record Scenario(ChipModel Model, ChipOptions Options, Image Image, int StateSeed, (long Tick, int Pin, bool High)[] Inputs, long[] Pauses, long End)
{
    public static Scenario Random(ChipModel model, int seed)
    {
        var random = new Random(seed);
        var options = model.RandomOptions(random);
        var image = model.RandomProgram(random, 4 << random.Next(5), options);
        var chip = model.Create(image, options);
        var end = chip.ShortestInstruction * random.Next(50, 500 << random.Next(8));
        return new(model, options, image, random.Next(4) == 0 ? 0 : random.Next(), RandomInputs(chip, random, end), RandomPauses(random, end), end);
    }

    public static (long, int, bool)[] RandomInputs(Chip chip, Random random, long end) => chip.Inputs.Count == 0
        ? []
        : [.. Enumerable.Range(0, random.Next(12)).Select(_ => (random.NextInt64(end), random.Next(chip.Inputs.Count), random.Next(2) == 0))];

    public static long[] RandomPauses(Random random, long end) => [.. Enumerable.Range(0, random.Next(8)).Select(_ => random.NextInt64(end)).Order()];

    public Simulation Boot(Engine engine, EngineSettings settings = null)
    {
        var chip = Model.Create(Image, Options);
        var simulation = new Simulation(chip, engine, settings);
        if (StateSeed != 0) chip.Scramble(simulation.State, new Random(StateSeed));
        foreach (var (tick, pin, high) in Inputs) simulation.Inputs.Add(new(tick, chip.Inputs[pin], high));
        return simulation;
    }

    public IEnumerable<Scenario> Shrink()
    {
        foreach (var end in (long[])[End / 2, End - End / 8])
            if (end > 0 && end < End) yield return this with { End = end, Pauses = [.. Pauses.Where(pause => pause < end)] };
        if (StateSeed != 0) yield return this with { StateSeed = 0 };
        if (Options.Given.Count > 0 && Inputs.Length == 0) yield return this with { Options = ChipOptions.Defaults };
        for (var index = 0; index < Inputs.Length; index++) yield return this with { Inputs = [.. Inputs[..index], .. Inputs[(index + 1)..]] };
        for (var index = 0; index < Pauses.Length; index++) yield return this with { Pauses = [.. Pauses[..index], .. Pauses[(index + 1)..]] };

        var filler = Model.Filler(Options);
        var live = Enumerable.Range(0, Image.Words.Length).Where(address => Image.Programmed[address] && Image.Words[address] != filler).ToArray();
        foreach (var addresses in live.Chunk(Math.Max(1, live.Length / 48)))
        {
            var words = (ushort[])Image.Words.Clone();
            foreach (var address in addresses) words[address] = filler;
            yield return this with { Image = new Image(words, Image.Programmed) };
        }
    }

    public override string ToString() => new StringBuilder()
        .AppendLine($"{Model.Name} {string.Join(' ', Options.Given.Select(option => $"{option.Key}={option.Value}"))}, state seed {StateSeed}".ToString())
        .AppendLine($"inputs {string.Join(' ', Inputs)}; pauses {string.Join(' ', Pauses)}; end {End}".ToString())
        .Append(Disassembler.Disassemble(Model.DialectFor(Options), Image))
        .ToString();
}
