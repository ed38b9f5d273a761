using System.Numerics;

namespace Recompiler.IR;

internal enum CellKind
{
    /// <summary>A register, flag or latch. The JIT follows its value from block to block.</summary>
    Register,

    /// <summary>RAM or display memory.</summary>
    Memory,

    /// <summary>A field of <see cref="IR.Budget"/>: it belongs to the engine and is no part of a snapshot.</summary>
    Budget,
}

/// <summary>One integer in the state block. Chip cells hold 0 to <see cref="Max"/>; budget cells are signed.</summary>
internal sealed class Cell(string name, int offset, int size, long max, CellKind kind)
{
    public string Name { get; } = name;
    public int Offset { get; } = offset;
    public int Size { get; } = size;
    public long Max { get; } = max;
    public CellKind Kind { get; } = kind;
    public long Mask { get; } = kind == CellKind.Budget ? -1 : (long)(ulong.MaxValue >> BitOperations.LeadingZeroCount((ulong)max | 1));

    public override int GetHashCode() => Offset;

    public override string ToString() => Name;
}

/// <summary>Adjacent cells of one size that can be indexed at run time.</summary>
internal sealed class CellArray
{
    private readonly Cell?[] _cells;
    private readonly CellArray? _whole;
    private readonly int _start;

    public CellArray(string name, int offset, int elementSize, int length, long max, CellKind kind)
    {
        (Name, Offset, ElementSize, Length, Max, Kind) = (name, offset, elementSize, length, max, kind);
        _cells = new Cell?[length];
    }

    private CellArray(CellArray whole, int start, int length)
        : this($"{whole.Name}+{start}", whole.Offset + start * whole.ElementSize, whole.ElementSize, 0, whole.Max, whole.Kind) =>
        (_whole, _start, Length) = (whole, start, length);

    public string Name { get; }
    public int Offset { get; }
    public int ElementSize { get; }
    public int Length { get; }
    public long Max { get; }
    public CellKind Kind { get; }

    public Cell this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Length);
            if (_whole is not null) return _whole[_start + index];
            // Made on demand, so that start-up does not grow with the RAM. Machines on other threads share them.
            if (_cells[index] is { } known) return known;
            var cell = new Cell(Length == 1 ? Name : $"{Name}[{index}]", Offset + index * ElementSize, ElementSize, Max, Kind);
            Interlocked.CompareExchange(ref _cells[index], cell, null);
            return _cells[index]!;
        }
    }

    public IEnumerable<Cell> Cells => Enumerable.Range(0, Length).Select(index => this[index]);

    /// <summary>Part of the array. The narrower an indexed write, the more the JIT still knows after it.</summary>
    public CellArray Slice(int start, int length) => new(this, start, length);

    public bool Contains(Cell cell) => (uint)(cell.Offset - Offset) < (uint)(Length * ElementSize);
}

/// <summary>The largest value of a state field, or of each of its elements. Without it, the whole type is used.</summary>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class MaxAttribute(long value) : Attribute
{
    public long Value { get; } = value;
}

/// <summary>Marks a state field as <see cref="CellKind.Memory"/>.</summary>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class MemoryAttribute : Attribute;
