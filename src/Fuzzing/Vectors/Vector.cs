namespace Recompiler.Fuzzing.Vectors;

/// <summary>One instruction: the state before it and after it, and how many cycles it takes.</summary>
internal sealed record Vector(string Name, VectorState Initial, VectorState Final, int Cycles)
{
    public const int Format = 1;
}

/// <summary>A state as a file has it, in the names of a <see cref="VectorLayout"/>. It may leave anything out.</summary>
internal sealed class VectorState
{
    public OrderedDictionary<string, long> Registers { get; } = [];

    /// <summary>The cells that no register shows as they are. A scalar is a list of one.</summary>
    public OrderedDictionary<string, long[]> Hidden { get; } = [];

    public OrderedDictionary<string, (int Address, long Value)[]> Memories { get; } = [];
    public (int Address, long Value)[] Rom { get; set; } = [];
}
