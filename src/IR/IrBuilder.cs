namespace Recompiler.IR;

/// <summary>
/// What lifters write with. The time methods mirror those of <see cref="Budget"/>, which the interpreters use.
/// A lifter that wraps another overrides them to share its time.
/// </summary>
internal class IrBuilder
{
    private Block _block = [];

    /// <summary>Ticks that the peripherals' cells are behind.</summary>
    public Value Lag => Get(Budget.SyncedAtCell) - Remaining;

    /// <summary>Ticks until the scheduler must look. At least 1 where an instruction starts.</summary>
    public Value Slack => Remaining - Get(Budget.EventAtCell);

    private Value Remaining => Get(Budget.RemainingCell);

    public static Block Build(Action<IrBuilder> write)
    {
        var ir = new IrBuilder();
        write(ir);
        return ir._block;
    }

    public Value Get(Cell cell)
    {
        var result = Value.Variable(Known.Of(cell));
        Add(new Read(result, cell));
        return result;
    }

    public Value Get(CellArray array, Value index)
    {
        if (index.IsConstant) return Get(array[(int)index.Number]);
        var result = Value.Variable(Known.Range(0, array.Max));
        Add(new ReadAt(result, array, index));
        return result;
    }

    /// <summary>Cuts the value to the cell's bits.</summary>
    public void Set(Cell cell, Value value) => Add(new Write(cell, value & cell.Mask));

    public void Set(CellArray array, Value index, Value value)
    {
        if (index.IsConstant) Set(array[(int)index.Number], value);
        else Add(new WriteAt(array, index, value & array[0].Mask));
    }

    /// <summary>Values made inside an arm may not be used after it: pass them out with <see cref="Choose"/> or a cell.</summary>
    public void If(Value condition, Action then, Action? otherwise = null)
    {
        if (condition.IsConstant) (condition.Number != 0 ? then : otherwise)?.Invoke();
        else Add(new If(condition, Arm(then), Arm(otherwise)));
    }

    /// <summary>A branch that yields a value, for arms that read or have effects. Otherwise use <see cref="Value.Pick"/>.</summary>
    public Value Choose(Value condition, Func<Value> then, Func<Value> otherwise)
    {
        if (condition.IsConstant) return condition.Number != 0 ? then() : otherwise();
        Value ifSet = 0, ifZero = 0;
        Block thenArm = Arm(() => ifSet = then()), elseArm = Arm(() => ifZero = otherwise());
        var result = Value.Variable(ifSet.Known.Either(ifZero.Known));
        Add(new If(condition, thenArm, elseArm, new Choice(result, ifSet, ifZero)));
        return result;
    }

    /// <summary>Logs a fault at the present time, so raise it before <see cref="Retire"/>.</summary>
    public void Raise(FaultKind kind, Value pc) => Add(new Raise(kind, pc, Remaining));

    /// <summary>Returns <see cref="Lag"/> and clears it: the caller advances the peripherals by that much.</summary>
    public virtual Value TakeLag()
    {
        var lag = Lag;
        Set(Budget.SyncedAtCell, Remaining);
        return lag;
    }

    /// <summary>Promises that the scheduler has nothing to do for this many ticks.</summary>
    public virtual void Grant(Value ticks) => Set(Budget.EventAtCell, Value.Max(Remaining - ticks, 0));

    /// <summary>Sends the next step to the interpreter's scheduler. For what is rare; otherwise see <see cref="Reschedule"/>.</summary>
    public void Revoke() => Set(Budget.EventAtCell, Remaining);

    /// <summary>Accounts for one instruction.</summary>
    public void Retire(Value ticks) => Add(new Spend(ticks, 1));

    /// <summary>Lets time pass and counts instructions. Budget checks merge across it only where the ticks fold to a constant.</summary>
    public void Spend(Value ticks, Value instructions) => Add(new Spend(ticks, instructions));

    /// <summary>As <see cref="Spend"/>, for turns of a loop that are taken in closed form.</summary>
    public void Leap(Value ticks, Value instructions)
    {
        Spend(ticks, instructions);
        Set(Budget.LeaptCell, Get(Budget.LeaptCell) + instructions);
    }

    /// <summary>Lets time pass. If that reaches the stop, the block ends there; so what follows happens before the stop.</summary>
    public virtual void Sleep(Value ticks)
    {
        var remaining = Remaining;
        If(remaining <= ticks, () =>
        {
            Set(Budget.RemainingCell, 0);
            Leave();
        });
        Set(Budget.RemainingCell, remaining - ticks);
    }

    /// <inheritdoc cref="IR.Decline"/>
    public void Decline() => Add(new Decline());

    /// <summary>Ends the block: the instruction at the PC cell is next, if the budget allows.</summary>
    public void Next() => Add(new Continue(ToScheduler: false));

    /// <summary>Ends the block: <see cref="Lifter.Schedule"/> is next, in compiled code if the budget has not run out.
    /// So an instruction that may have brought an event nearer must <see cref="Grant"/> first.</summary>
    public void Reschedule() => Add(new Continue(ToScheduler: true));

    /// <summary>Ends the block: the interpreter catches up and schedules.</summary>
    public void Leave() => Add(new Leave(LeaveReason.Budget));

    protected Block Arm(Action? write)
    {
        var outer = _block;
        var arm = _block = [];
        write?.Invoke();
        _block = outer;
        return arm;
    }

    /// <summary>For lifters that wrap another and pass its statements on.</summary>
    public virtual void Add(Statement statement)
    {
        // A branch that folded may have ended the block early.
        if (!_block.Ends) _block.Add(statement);
    }
}
