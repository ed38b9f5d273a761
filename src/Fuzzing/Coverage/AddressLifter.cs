using Recompiler.Chips;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Coverage;

/// <summary>Counts each instruction at its address, unless the chip only fetches it and skips it.</summary>
internal sealed class AddressLifter(Chip chip, Counters counters) : LifterWrapper(chip.Lifter.Stepwise())
{
    public override void Instruction(IrBuilder ir, int pc)
    {
        var step = IrBuilder.Build(plain => base.Instruction(plain, pc));

        // A skip is a way out that a path cell decides, before the instruction has read anything else.
        var first = step.FindIndex(statement => statement is If or ReadAt || statement is Read read && !PathCells.Contains(read.Cell));
        var skips = first >= 0 && step[first] is If { Then.Ends: true, Else.Count: 0 };
        step.Insert(skips ? first + 1 : 0, new Tally(counters, pc));
        step.ForEach(ir.Add);
    }
}
