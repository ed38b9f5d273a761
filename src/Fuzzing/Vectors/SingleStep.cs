using Recompiler.Chips;
using Recompiler.Engines;
using Recompiler.Fuzzing.Differential;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Vectors;

/// <summary>One step of the interpreter. It ends before anything that is due then, such as an interrupt.</summary>
internal sealed class SingleStep
{
    private readonly Simulation _simulation;

    public SingleStep(Chip chip, Action<StateBlock> prepare, Contender? core = null)
    {
        _simulation = (core ?? Contender.Interpreter).Boot(chip);
        prepare(_simulation.State);
        _simulation.State.Budget = default;
        Before = new StateBlock(chip.Lifter.Layout);
        _simulation.State.Words.CopyTo(Before.Words);
        _simulation.Run(1);
    }

    public Chip Chip => _simulation.Chip;
    public StateBlock Before { get; }
    public StateBlock After => _simulation.State;

    /// <summary>False where the chip slept, was reset or took an interrupt instead.</summary>
    public bool RanInstruction => _simulation.Instructions == 1;

    public int[] Addresses => Route.AddressesOf(Chip, (int)Before[Chip.Lifter.Pc]);
    public int Cycles => Math.Max((int)(_simulation.Now / Chip.CycleTicks(Before, After)), Addresses.Length);

    /// <summary>How the core differs from a vector; empty if it does not.</summary>
    public static List<string> Check(Vector vector, VectorLayout layout, Contender? core = null)
    {
        var chip = layout.ChipWith(vector.Initial.Rom);
        var step = new SingleStep(chip, state => layout.Apply(vector.Initial, chip, state), core);
        List<string> differences =
            [.. layout.Differences(vector.Final, chip, step.After), .. layout.UnlistedChanges(vector.Final, step.Before, step.After)];
        if (!step.RanInstruction) return ["no instruction runs from this state: the chip sleeps, is reset or takes an interrupt"];
        if (step.Cycles != vector.Cycles) differences.Add($"there are {vector.Cycles} cycles in the vector and {step.Cycles} here");
        return differences;
    }

    public bool EndsLike(SingleStep other) => StateDiff.Between(_simulation, other._simulation).Count == 0;
}
