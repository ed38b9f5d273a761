namespace Recompiler.IR;

/// <summary>
/// The whole meaning of a chip with its ROM, as IR: instructions, peripherals, sleep and interrupts.
/// It must agree with the chip's interpreter at every instruction boundary, on the state and on what the budget promises:
/// while there is slack, the scheduler has nothing to do.
/// </summary>
internal abstract class Lifter
{
    public abstract StateLayout Layout { get; }

    /// <summary>The cell that alone says which instruction is next.</summary>
    public abstract Cell Pc { get; }

    /// <summary>
    /// The few cells that choose a path, such as the stack pointer, the sleep mode or a pending skip.
    /// The JIT compiles an instruction once for each of their values that it meets.
    /// </summary>
    public abstract IEnumerable<Cell> PathCells { get; }

    /// <summary>
    /// Cells that firmware tends to leave alone, such as timer masks, banks and pin levels.
    /// The JIT bets on the bits that it finds there, and checks the bet whenever it enters compiled code.
    /// </summary>
    public abstract IEnumerable<Cell> Settings { get; }

    /// <summary>The stack cells in use. The JIT compiles a routine once for each of their values, which inlines calls.</summary>
    public abstract IEnumerable<Cell> ReturnAddresses(Func<Cell, long?> valueOf);

    /// <summary>One instruction, or turns of a loop that fit the slack. Every path sets the PC cell, retires, and ends the block.</summary>
    public abstract void Instruction(IrBuilder ir, int pc);

    /// <summary>A lifter that never takes a loop in one step, for whoever must see every instruction boundary.</summary>
    public virtual Lifter Stepwise() => this;

    /// <summary>
    /// Takes the lag and advances the peripherals by it. Without <paramref name="eventDue"/> the budget still has slack,
    /// so whatever would have ended it has not happened and may be left out.
    /// </summary>
    public abstract void CatchUp(IrBuilder ir, bool eventDue);

    /// <summary>
    /// What time alone can do in <see cref="CatchUp"/>, for a lifter that also finishes there what a step began before it left.
    /// </summary>
    public virtual void Drift(IrBuilder ir) => CatchUp(ir, eventDue: true);

    /// <summary>
    /// Decides what happens next, with the peripherals up to date and the stop still ahead: sleeps, wakes, takes an
    /// interrupt, grants a budget. Every path ends the block. Running it again at the same moment must change nothing.
    /// </summary>
    public abstract void Schedule(IrBuilder ir);
}

/// <summary>A place where execution can stand, as a small integer: an address, before or after the scheduler has looked.</summary>
internal static class Site
{
    public const int None = -1;

    public static int At(int pc, bool scheduler) => pc * 2 + (scheduler ? 1 : 0);

    public static int Pc(int site) => site >> 1;

    public static bool IsScheduler(int site) => (site & 1) != 0;

    public static int Count(Lifter lifter) => ((int)lifter.Pc.Mask + 1) * 2;
}
