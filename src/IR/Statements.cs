namespace Recompiler.IR;

/// <summary>A step that has a place in time.</summary>
internal abstract record Statement
{
    /// <summary>The values that the statement uses, those of a choice included.</summary>
    public Value[] Operands() => this switch
    {
        Write write => [write.Value],
        ReadAt read => [read.Index],
        WriteAt write => [write.Index, write.Value],
        If { Choice: { } choice } branch => [branch.Condition, choice.Then, choice.Else],
        If branch => [branch.Condition],
        Spend spend => [spend.Ticks, spend.Instructions],
        Raise raise => [raise.Pc, raise.Remaining],
        Tally tally => [tally.Index],
        _ => [],
    };
}

internal sealed record Read(Value Result, Cell Cell) : Statement;

internal sealed record Write(Cell Cell, Value Value) : Statement;

/// <summary>The lifter keeps the index inside the array.</summary>
internal sealed record ReadAt(Value Result, CellArray Array, Value Index) : Statement;

internal sealed record WriteAt(CellArray Array, Value Index, Value Value) : Statement;

/// <summary>Takes <see cref="Then"/> when the condition is not zero. An arm may end the block or fall through.</summary>
internal sealed record If(Value Condition, Block Then, Block Else, Choice? Choice = null) : Statement;

/// <summary>The value of an <see cref="If"/> whose arms both fall through.</summary>
internal sealed record Choice(Value Result, Value Then, Value Else);

/// <summary>Lets time pass, and counts instructions.</summary>
internal sealed record Spend(Value Ticks, Value Instructions) : Statement;

/// <summary>Leaves for the interpreter unless the budget has this much slack. It stands between instructions only.</summary>
internal sealed record Guard(long Ticks) : Statement;

/// <summary>
/// Marks a path too rare to compile: compiled code leaves here, and the interpreter runs the instruction from its start.
/// So nothing before it in the instruction may have changed the state. Whatever else runs the IR goes on.
/// </summary>
internal sealed record Decline : Statement;

internal sealed record Raise(FaultKind Kind, Value Pc, Value Remaining) : Statement;

/// <summary>
/// Counts an occurrence, such as a branch taken, outside the state. Nothing that runs can read it back.
/// Where it matters only whether something happened, one that <paramref name="Fills"/> its counter at once is cheaper.
/// </summary>
internal sealed record Tally(Counters Counters, Value Index, bool Fills = false) : Statement;

/// <summary>A statement that control does not come back from.</summary>
internal abstract record Terminator : Statement;

/// <summary>Goes on at the address in the PC cell: with its instruction, or with the scheduler first.</summary>
internal sealed record Continue(bool ToScheduler) : Terminator;

/// <summary>A <see cref="Continue"/> that was resolved inside a region.</summary>
internal sealed record Jump(Node Target) : Terminator;

/// <summary>Hands over to the interpreter, which begins by catching up with the peripherals.</summary>
internal sealed record Leave(LeaveReason Reason, int Site = 0) : Terminator;

internal enum LeaveReason
{
    /// <summary>An event or the stop is near.</summary>
    Budget,

    /// <summary>The next instruction is not in the region.</summary>
    Uncompiled,

    /// <summary>A computed jump at <see cref="Leave.Site"/> went somewhere new.</summary>
    UnknownTarget,

    /// <summary>What the run was waiting for has happened.</summary>
    Stop,
}
