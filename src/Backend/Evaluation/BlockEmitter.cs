using Recompiler.IR;
using static System.Reflection.Emit.OpCodes;

namespace Recompiler.Backend;

/// <summary>Does what <see cref="Evaluator"/> does, on the state block at that address.</summary>
internal delegate Step BlockCode(nint state, FaultLog? faults, out long result);

/// <summary>
/// Compiles one block as it was lifted, with no pass. It serves what lies between the JIT's regions when runs are
/// short and many: driving a pin, catching up, the last instructions before a stop.
/// </summary>
internal sealed class BlockEmitter() : StatementEmitter("block", typeof(Step), typeof(long).MakeByRefType(), listing: null)
{
    public static BlockCode Compile(Block block, Value? result) => new BlockEmitter().EmitBlock(block, result ?? 0);

    protected override void Emit(Statement statement)
    {
        if (statement is Terminator end) Return(FlatCode.StepOf(end));
        else base.Emit(statement);
    }

    private static void Lower(Statement statement, Block output)
    {
        if (statement is Spend spend)
        {
            output.AddRange(IrBuilder.Build(ir =>
            {
                ir.Set(Budget.RemainingCell, ir.Get(Budget.RemainingCell) - spend.Ticks);
                ir.Set(Budget.InstructionsCell, ir.Get(Budget.InstructionsCell) + spend.Instructions);
            }));
        }
        else if (statement is not Decline)
        {
            output.Add(statement);
        }
    }

    private BlockCode EmitBlock(Block block, Value result)
    {
        block = block.Rewrite(Lower);
        var kept = Il.TakeLocal();
        Il.Emit(Ldarg_3, Ldc_I4_0, Conv_I8, Stind_I8);
        Values.CountUses(block, result);
        Emit(block, result, kept);
        Il.Emit(Ldarg_3);
        Il.Load(kept);
        Il.Emit(Stind_I8);
        Return(Step.Done);
        return Compile<BlockCode>();
    }

    private void Return(Step end)
    {
        Il.Int32((int)end);
        Il.Emit(Ret);
    }
}
