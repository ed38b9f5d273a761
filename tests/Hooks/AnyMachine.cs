using Recompiler.Chips;
using Recompiler.Devices;
using Recompiler.Engines;
using Recompiler.Tests.Boards;
using Recompiler.Tests.Engines;

namespace Recompiler.Tests.Hooks;

/// <summary>Random programs as machines: on every chip, and on a board.</summary>
internal static class AnyMachine
{
    private const string Board = "board";
    private const int MostInstructions = 4000;

    public static TheoryData<string> Kinds => [.. Catalogue.Models.Select(model => model.Name), Board];

    public static void Check(int cases, string kind, Func<Scenario, List<string>> differences) => Scenarios.Check(
        cases,
        seed => Shortened(kind == Board ? AnyHost.Scenario(Catalogue.Find("em78p153"), seed) : Scenario.Random(Catalogue.Find(kind), seed)),
        differences);

    public static Machine Machine(this Scenario scenario, Engine engine = Engine.Interpreter)
    {
        var booted = scenario.Boot(Engine.Interpreter);
        var machine = new Machine(new Firmware(new Device("random", booted.Chip)), engine, new EngineSettings { Eager = true });
        machine.Simulation.Restore(booted.Capture());
        return machine;
    }

    // Under hooks every step is interpreted, so a long scenario is squeezed into less time.
    private static Scenario Shortened(Scenario scenario)
    {
        var factor = scenario.End / (scenario.Model.Create(scenario.Image, scenario.Options).ShortestInstruction * MostInstructions) + 1;
        return scenario with
        {
            End = scenario.End / factor,
            Pauses = [.. scenario.Pauses.Select(pause => pause / factor)],
            Inputs = [.. scenario.Inputs.Select(input => input with { Tick = input.Tick / factor })],
        };
    }
}
