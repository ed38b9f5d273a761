using Recompiler.IR;

namespace Recompiler.Engines.Warp;

/// <summary>Finds the cells to blame when nothing repeats: those that steered traced stretches with the most different values.</summary>
internal sealed class Obstacles
{
    private const int MostValues = 256, MostCells = 8;

    private readonly Dictionary<Cell, HashSet<long>> _values = [];

    public void Note(Cell cell, long value)
    {
        if (!_values.TryGetValue(cell, out var seen)) _values[cell] = seen = [];
        if (seen.Count < MostValues) seen.Add(value);
    }

    public Cell[] Worst()
    {
        var ranked = _values.OrderByDescending(cell => cell.Value.Count).Take(MostCells).ToArray();
        return [.. ranked.TakeWhile(cell => cell.Value.Count > 1 && cell.Value.Count * 8 > ranked[0].Value.Count).Select(cell => cell.Key)];
    }
}
