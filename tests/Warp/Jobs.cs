namespace Recompiler.Tests.Warp;

/// <summary>What a generated watch does on each tick, apart from any chip. Cells are numbered from 0 to <see cref="Cells"/> - 1.</summary>
internal abstract record Job
{
    public const int Cells = 8;

    /// <summary>Nested counters, compares of slow cells, and display bits, in random order.</summary>
    public static Job[] Random(Random random, int depth = 0, int firstFree = 0) =>
    [
        .. Enumerable.Range(0, random.Next(1, 4)).Select(Job (index) => (index, random.Next(8)) switch
        {
            (0, _) when depth < 4 => new Count(firstFree, random.Next(2, 13), Random(random, depth + 1, firstFree + 1)),
            (_, 0) => new Step(random.Next(5, Cells)),
            (_, 1) when depth < 5 => new IfEqual(random.Next(Cells), random.Next(4), Random(random, 5)),
            (_, 2) when depth < 5 => new IfKey(Random(random, 5)),
            (_, 3) => new Copy(random.Next(Cells), random.Next(5, Cells)),
            _ => new Draw(random.Next(Cells), random.Next(4), random.Next(4), random.Next(4)),
        }),
    ];
}

/// <summary>Adds 1 to a cell; at the limit, clears it and does more.</summary>
internal sealed record Count(int Cell, int Limit, Job[] Then) : Job;

/// <summary>Adds 1 to a cell, which wraps.</summary>
internal sealed record Step(int Cell) : Job;

internal sealed record Copy(int From, int To) : Job;

internal sealed record IfEqual(int Cell, int Value, Job[] Then) : Job;

/// <summary>Does more while the key's pin is high.</summary>
internal sealed record IfKey(Job[] Then) : Job;

/// <summary>Copies one bit of a cell to one bit of display memory.</summary>
internal sealed record Draw(int Cell, int Bit, int DisplayCell, int DisplayBit) : Job;
