namespace Recompiler.IR;

/// <summary>Passes everything on to another lifter. Override what is to be instrumented.</summary>
internal abstract class LifterWrapper(Lifter inner) : Lifter
{
    private Lifter _inner = inner;

    public override StateLayout Layout => _inner.Layout;
    public override Cell Pc => _inner.Pc;
    public override IEnumerable<Cell> PathCells => _inner.PathCells;
    public override IEnumerable<Cell> Settings => _inner.Settings;

    public override IEnumerable<Cell> ReturnAddresses(Func<Cell, long?> valueOf) => _inner.ReturnAddresses(valueOf);

    public override void Instruction(IrBuilder ir, int pc) => _inner.Instruction(ir, pc);

    public override Lifter Stepwise()
    {
        var copy = (LifterWrapper)MemberwiseClone();
        copy._inner = _inner.Stepwise();
        return copy;
    }

    public override void CatchUp(IrBuilder ir, bool eventDue) => _inner.CatchUp(ir, eventDue);

    public override void Drift(IrBuilder ir) => _inner.Drift(ir);

    public override void Schedule(IrBuilder ir) => _inner.Schedule(ir);
}
