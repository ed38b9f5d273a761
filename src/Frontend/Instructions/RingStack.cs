using Recompiler.IR;

namespace Recompiler.Frontend.Instructions;

/// <summary>
/// A stack of up to eight return addresses that goes round at either end, as IR. The chip does not count its pushes;
/// <paramref name="depthCell"/> does, for the faults and the JIT.
/// </summary>
internal sealed class RingStack(CellArray slots, Cell spCell, Cell depthCell, int levels)
{
    /// <summary>The slots in use, the top first.</summary>
    public IEnumerable<Cell> InUse(Func<Cell, long?> valueOf) => valueOf(spCell) is { } sp && valueOf(depthCell) is { } depth
        ? Enumerable.Range(1, Math.Min((int)depth, levels)).Select(back => slots[((int)sp + levels - back) % levels])
        : [];

    public void Push(IrBuilder ir, Value address, Value pc)
    {
        Value sp = ir.Get(spCell), depth = ir.Get(depthCell), full = depth >= levels;
        ir.If(full, () => ir.Raise(FaultKind.StackOverflow, pc));
        ir.Set(slots, sp, address);
        ir.Set(spCell, (sp < levels - 1).Pick(sp + 1, 0));
        ir.Set(depthCell, full.Pick(depth, depth + 1));
    }

    public Value Pop(IrBuilder ir, Value pc)
    {
        Value sp = ir.Get(spCell), depth = ir.Get(depthCell), top = sp.Pick(sp - 1, levels - 1) & 7;
        ir.If(!depth, () => ir.Raise(FaultKind.StackUnderflow, pc));
        ir.Set(spCell, top);
        ir.Set(depthCell, Value.Max(depth - 1, 0));
        return ir.Get(slots, top);
    }
}
