using Recompiler.IR;

namespace Recompiler.Chips.Boards;

/// <summary>
/// The host's IR with the driver's woven in. An instruction that can move a wired line carries it to the driver in place, and any
/// other is left as it was. Commands, and lines moved by anything but an instruction, are carried by <see cref="CatchUp"/>.
/// </summary>
internal sealed class BoardLifter(Lifter host, Wires wires) : Lifter
{
    public override StateLayout Layout => wires.Layout;
    public override Cell Pc => host.Pc;
    public override IEnumerable<Cell> PathCells => host.PathCells;

    public override IEnumerable<Cell> Settings =>
    [
        .. host.Settings, wires.Driver.Lines, wires.Driver.SystemOn, wires.Driver.Source, wires.Driver.Route, wires.Driver.IrqOn,
        wires.Driver.Rate, wires.Driver.Periods, wires.IrqGiven, wires.DataGiven,
    ];

    public override IEnumerable<Cell> ReturnAddresses(Func<Cell, long?> valueOf) => host.ReturnAddresses(valueOf);

    public override Lifter Stepwise() => new BoardLifter(host.Stepwise(), wires);

    public override void Instruction(IrBuilder ir, int pc) =>
        new BoardBuilder(host, wires, inInstruction: true).WriteTo(ir, board => host.Instruction(board, pc));

    public override void CatchUp(IrBuilder ir, bool eventDue)
    {
        var link = new BoardLinkLifter(ir, wires, Pc);
        link.Advance(ir.Lag);
        if (!eventDue)
        {
            host.CatchUp(ir, eventDue);
            return;
        }

        link.CarryOutputs(caughtUp: true);
        var block = IrBuilder.Build(inner => host.CatchUp(inner, eventDue));
        block.ForEach(ir.Add);
        var movesLines = false;
        block.Walk(statement => movesLines |= wires.CanMoveLines(statement));
        if (movesLines) link.CarryOutputs(caughtUp: true);
    }

    public override void Drift(IrBuilder ir)
    {
        new BoardLinkLifter(ir, wires, Pc).Advance(ir.Lag);
        host.Drift(ir);
    }

    public override void Schedule(IrBuilder ir) => new BoardBuilder(host, wires, inInstruction: false).WriteTo(ir, board =>
    {
        // The state may have been changed between runs, and an engine need not catch up where no time has passed.
        var link = new BoardLinkLifter(board, wires, Pc);
        board.If(link.LinesMoved, board.Leave);
        link.CarryInputs();
        board.LeaveIfLinesMoved();
        host.Schedule(board);
    });
}
