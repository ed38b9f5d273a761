using Recompiler.IR;

namespace Recompiler.Backend;

/// <summary>Told what evaluated IR is about to do. Implement it on a struct, so that the evaluator is compiled for it.</summary>
internal interface IWitness
{
    void Reading(Cell cell);

    void Writing(Cell cell, long value);

    void Spending(long ticks);
}

internal readonly struct NoWitness : IWitness
{
    public void Reading(Cell cell)
    {
    }

    public void Writing(Cell cell, long value)
    {
    }

    public void Spending(long ticks)
    {
    }
}
