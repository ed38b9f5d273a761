namespace Recompiler.Interpreter;

/// <summary>
/// A chip's reference meaning, written from its datasheet and never from its lifter. Implement it on a struct that
/// points into the state block, so that the loop of <see cref="Interpreter{TCore}"/> is compiled for it.
/// </summary>
internal interface ICore
{
    int Pc { get; }

    /// <summary>Whether the CPU is waiting, so that compiled code would have to be entered at the scheduler.</summary>
    bool Asleep { get; }

    /// <summary>Advances the peripherals by any number of ticks, with all the events in them.</summary>
    void CatchUp(long ticks);

    /// <summary>
    /// With the peripherals up to date and the stop still ahead, either lets time pass (sleep, an interrupt's entry)
    /// and returns false, or grants a budget of at least one tick and returns true.
    /// </summary>
    bool Schedule();

    /// <summary>Runs and retires one instruction. One that can move the next event revokes the budget.</summary>
    void Execute();
}

/// <summary>Builds an interpreter around a core of any type.</summary>
internal interface ICoreWrapper
{
    ChipInterpreter Wrap<TCore>(TCore core) where TCore : struct, ICore;
}

/// <summary>Looks at each step before the interpreter takes it.</summary>
internal interface IProbe
{
    /// <summary>
    /// True stops the interpreter before the instruction at the site, or before a sleeping chip's scheduler.
    /// At an instruction the peripherals may lag.
    /// </summary>
    bool StopsAt(int site);
}

internal readonly struct NoProbe : IProbe
{
    public bool StopsAt(int site) => false;
}

internal readonly struct FirstInstruction : IProbe
{
    public bool StopsAt(int site) => !IR.Site.IsScheduler(site);
}
