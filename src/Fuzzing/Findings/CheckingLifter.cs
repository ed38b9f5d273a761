using Recompiler.Backend;
using Recompiler.Fuzzing.Coverage;
using Recompiler.IR;

namespace Recompiler.Fuzzing.Findings;

/// <summary>
/// Signals that the firmware went to sleep, and each assertion that was false then: between sleeps a counter may well pass its
/// limit for an instruction or two. An assertion on the PC is checked before every instruction. Signals are tallies, so warp keeps them.
/// </summary>
internal sealed class CheckingLifter(Target target, Counters counters)
    : LifterWrapper(target.Assertions.Any(assertion => assertion.ReadsPc) ? target.Chip.Lifter.Stepwise() : target.Chip.Lifter)
{
    private readonly Observation _mode = target.Chip.Mode;

    public override void Instruction(IrBuilder ir, int pc)
    {
        Check(ir, readsPc: true);
        IrBuilder.Build(plain => base.Instruction(plain, pc)).Rewrite((statement, output) =>
        {
            output.Add(statement);
            if (statement is Write { Value: not { IsConstant: true, Number: 0 } } write && _mode.Cells.Contains(write.Cell))
                output.AddRange(IrBuilder.Build(CheckIfAsleep));
        }).ForEach(ir.Add);
    }

    private void CheckIfAsleep(IrBuilder ir) => ir.If(_mode.Lift(ir), () =>
    {
        ir.Add(new Tally(counters, Probes.Slept, Fills: true));
        Check(ir, readsPc: false);
    });

    private void Check(IrBuilder ir, bool readsPc)
    {
        foreach (var assertion in target.Assertions.Where(assertion => assertion.ReadsPc == readsPc))
            ir.If(!assertion.Holds.Lift(ir), () => ir.Add(new Tally(counters, Probes.FirstBroken + assertion.Number, Fills: true)));
    }
}
