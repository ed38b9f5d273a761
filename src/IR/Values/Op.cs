namespace Recompiler.IR;

/// <summary>The pure operations. All work on signed 64-bit integers, wrap, and never trap.</summary>
internal enum Op : byte
{
    Constant,

    /// <summary>Defined by a statement.</summary>
    Variable,
    Add,
    Subtract,
    Multiply,

    /// <summary>Unsigned; 0 when the divisor is 0.</summary>
    Divide,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Equal,
    Less,
    Min,
    Max,
    Select,

    /// <summary>An entry of a <see cref="Table"/>.</summary>
    Lookup,

    /// <summary>The result of a <see cref="HostFunction"/>.</summary>
    Call,
}

internal static class Arithmetic
{
    /// <summary>What an operation means. <paramref name="target"/> is the table or function of those that have one.</summary>
    public static long Apply(Op op, long a, long b, long c, object? target) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => Divide(a, b),
        Op.And => a & b,
        Op.Or => a | b,
        Op.Xor => a ^ b,
        Op.ShiftLeft => a << (int)b,
        Op.ShiftRight => a >> (int)b,
        Op.Equal => a == b ? 1 : 0,
        Op.Less => a < b ? 1 : 0,
        Op.Min => Math.Min(a, b),
        Op.Max => Math.Max(a, b),
        Op.Select => a != 0 ? b : c,
        Op.Lookup => ((Table)target!)[a],
        Op.Call => ((HostFunction)target!).Body(a, b, c),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    public static long Divide(long a, long b) => b == 0 ? 0 : (long)((ulong)a / (ulong)b);
}

/// <summary>Constant data, such as the ROM. It is padded with zeros to a power of two, and an index wraps.</summary>
internal sealed class Table
{
    public Table(string name, ReadOnlySpan<ushort> entries)
    {
        Name = name;
        Entries = GC.AllocateArray<ushort>((int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)entries.Length), pinned: true);
        entries.CopyTo(Entries);
        foreach (var entry in entries) UsedBits |= entry;
    }

    public string Name { get; }
    public ushort[] Entries { get; }
    public int UsedBits { get; }

    public long this[long index] => Entries[index & Entries.Length - 1];
}

/// <summary>
/// A pure C# function, for the rare peripheral that needs a loop. It must return for any arguments and never be negative.
/// Warp cannot see into it, so every bit passed to it becomes part of a summary's key.
/// </summary>
internal sealed record HostFunction(string Name, Func<long, long, long, long> Body);
