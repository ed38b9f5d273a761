using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Frontend.Assembly;
using Recompiler.Interpreter;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Differential;

/// <summary>The instructions that the interpreter runs in a scenario.</summary>
internal sealed class Route
{
    private const int MostStepsKept = 64;

    private readonly Simulation _simulation;
    private readonly SortedSet<int> _addresses = [];

    public Route(Scenario scenario)
    {
        _simulation = scenario.Boot(Engine.Interpreter);
        var probe = new Follower(this);
        _simulation.Run(scenario.End, ref probe);
    }

    public Chip Chip => _simulation.Chip;
    public long Length => _simulation.Instructions;
    public List<(long Tick, int Pc)> FirstSteps { get; } = [];
    public (long Tick, int Pc)? LastStep { get; private set; }

    /// <summary>Each instruction that ran, as the addresses of its words.</summary>
    public int[][] Instructions => field ??= [.. _addresses.Select(address => AddressesOf(Chip, address))];

    public static int[] AddressesOf(Chip chip, int instruction)
    {
        var addresses = new int[Disassembler.Line(chip.Dialect, chip.CodeWords, instruction).Words];
        addresses[0] = instruction;
        for (var index = 1; index < addresses.Length; index++) addresses[index] = chip.Dialect.Next(addresses[index - 1]);
        return addresses;
    }

    private void Note(int pc)
    {
        LastStep = ((long)(_simulation.Faults.StopTick - _simulation.State.Budget.Remaining), pc);
        if (FirstSteps.Count < MostStepsKept) FirstSteps.Add(LastStep.Value);
        _addresses.Add(pc);
    }

    private readonly struct Follower(Route route) : IProbe
    {
        public bool StopsAt(int site)
        {
            if (!Site.IsScheduler(site)) route.Note(Site.Pc(site));
            return false;
        }
    }
}
