using Recompiler.Chips;
using Recompiler.Chips.Boards;

namespace Recompiler.Tests.Boards;

/// <summary>A chip's own random programs, with a driver in a random state on random pins.</summary>
internal static class AnyHost
{
    public static Scenario Scenario(ChipModel host, int seed)
    {
        var random = new Random(seed);
        for (var program = 0; program < 50; program++)
        {
            var scenario = Fuzzing.Differential.Scenario.Random(host, random.Next());
            var chip = host.Create(scenario.Image, scenario.Options);
            string[] outputs = [.. chip.Outputs.Select(pin => pin.Name)], inputs = [.. chip.Inputs.Select(pin => pin.Name)];
            for (var attempt = 0; attempt < 20 && outputs.Length >= 3; attempt++)
            {
                random.Shuffle(outputs);
                random.Shuffle(inputs);
                var reads = outputs.Length > 3 && random.Next(2) == 0;
                var model = new BoardModel(
                    host, new(outputs[0], outputs[1], outputs[2], reads ? outputs[3] : null, inputs[0], reads ? inputs[1] : null));
                if (TryCreate(model, scenario) is not { } board) continue;
                var changes = Fuzzing.Differential.Scenario.RandomInputs(board, random, scenario.End);
                return scenario with { Model = model, StateSeed = random.Next() | 1, Inputs = changes };
            }
        }
        throw new InvalidOperationException($"no three outputs of the {host.Name} can be wired");
    }

    private static Chip TryCreate(BoardModel model, Scenario scenario)
    {
        try
        {
            return model.Create(scenario.Image, scenario.Options);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
