using System.Numerics;
using Recompiler.Backend;
using Recompiler.IR;

namespace Recompiler.Devices.Displays;

/// <summary>
/// A search for text as IR. It is a decision diagram with a layer for each cell, so it reads from the left, stops when the
/// answer is sure, and never reads a cell that cannot change it. Warp must follow only what is read, and the slow digits come first.
/// </summary>
internal sealed class TextCondition
{
    // A node is an index into its layer. These two are in every layer: the answer is known.
    private const int No = 0;
    private const int Yes = 1;
    private const int FirstOpen = 2;
    private const int WordBits = 60;

    private readonly DisplayCell[] _cells;

    // For each cell and open node, where each of the cell's readings leads.
    private readonly List<int[]>[] _layers;
    private readonly int _start;

    public TextCondition(DisplayCell[] cells, TextAutomaton automaton)
    {
        _cells = cells;
        _layers = new List<int[]>[cells.Length];
        var readings = Array.ConvertAll(cells, ReadingsOf);
        List<HashSet<int>> states = [[0]];
        foreach (var texts in readings) states.Add([.. states[^1].SelectMany(state => texts.Select(text => automaton.Step(state, text)))]);

        var nodeOf = states[^1].ToDictionary(state => state, state => automaton.Accepts(state) ? Yes : No);
        for (var index = cells.Length - 1; index >= 0; index--)
        {
            var (layer, after, texts) = (_layers[index] = [], nodeOf, readings[index]);
            nodeOf = states[index].ToDictionary(
                state => state, state => Intern(layer, [.. texts.Select(text => after[automaton.Step(state, text)])]));
        }
        _start = nodeOf[0];
    }

    public Observation Observation => new(ir => Decide(ir, 0, _start));

    // Each glyph's text, then that of all other patterns if there are any.
    private static string[] ReadingsOf(DisplayCell cell) =>
        cell.Font.Glyphs.Count == BigInteger.One << cell.Font.Bits
            ? [.. cell.Font.Glyphs.Values]
            : [.. cell.Font.Glyphs.Values, Font.Unknown];

    private static int Intern(List<int[]> layer, int[] edges)
    {
        if (edges[0] < FirstOpen && IsUniform(edges)) return edges[0];
        var index = layer.FindIndex(other => other.SequenceEqual(edges));
        if (index < 0) layer.Add(edges);
        return FirstOpen + (index < 0 ? layer.Count - 1 : index);
    }

    private static bool IsUniform(int[] edges) => !edges.AsSpan().ContainsAnyExcept(edges[0]);

    private Value Decide(IrBuilder ir, int index, Value node) =>
        index == _cells.Length ? node : ir.Choose(node < FirstOpen, () => node & Yes, () => Decide(ir, index + 1, Follow(ir, index, node)));

    private Value Follow(IrBuilder ir, int index, Value node)
    {
        var layer = _layers[index];
        if (layer.Count == 0) return No;
        var words = layer.TrueForAll(IsUniform) ? [] : ReadPattern(ir, _cells[index]);
        Value? next = null;
        for (var open = 0; open < layer.Count; open++)
        {
            var (edges, glyph) = (layer[open], 0);
            Value target = edges[^1];
            foreach (var pattern in _cells[index].Font.Glyphs.Keys)
            {
                if (edges[glyph] != edges[^1]) target = Matches(words, pattern.Bits).Pick(edges[glyph], target);
                glyph++;
            }
            next = next is null ? target : node.Is(FirstOpen + open).Pick(target, next);
        }

        // As a variable it is computed once, where an expression would be repeated in every later layer.
        return layer.Count == 1 ? next! : ir.Choose(next!, () => next!, () => No);
    }

    private static Value Matches(Value[] words, BigInteger pattern) => words
        .Select((word, index) => word.Is((long)(pattern >> index * WordBits & (1L << WordBits) - 1))).Aggregate((a, b) => a & b);

    private static Value[] ReadPattern(IrBuilder ir, DisplayCell cell)
    {
        Dictionary<Cell, Value> memory = [];
        Dictionary<Observation, Value> gates = [];
        var words = new Value[(cell.Segments.Count + WordBits - 1) / WordBits];
        Array.Fill(words, 0);
        for (var bit = 0; bit < cell.Segments.Count; bit++)
        {
            if (cell.Segments[bit] is not { } segment) continue;
            if (!memory.TryGetValue(segment.Cell, out var value)) value = memory[segment.Cell] = ir.Get(segment.Cell);
            if (!gates.TryGetValue(segment.Gate, out var gate)) gate = gates[segment.Gate] = segment.Gate.Lift(ir).IsNot(0);
            words[bit / WordBits] |= (value.Bit(segment.Bit) & gate) << bit % WordBits;
        }
        return words;
    }
}
