namespace Recompiler.IR;

/// <summary>Passes everything on to another lifter. Override what is to be instrumented.</summary>
internal abstract class LifterWrapper(Lifter inner) : Lifter
{
    public override StateLayout Layout => inner.Layout;
    public override Cell Pc => inner.Pc;
    public override IEnumerable<Cell> PathCells => inner.PathCells;
    public override IEnumerable<Cell> Settings => inner.Settings;

    public override IEnumerable<Cell> ReturnAddresses(Func<Cell, long?> valueOf) => inner.ReturnAddresses(valueOf);

    public override void Instruction(IrBuilder ir, int pc) => inner.Instruction(ir, pc);

    public override void CatchUp(IrBuilder ir, bool eventDue) => inner.CatchUp(ir, eventDue);

    public override void Drift(IrBuilder ir) => inner.Drift(ir);

    public override void Schedule(IrBuilder ir) => inner.Schedule(ir);
}
