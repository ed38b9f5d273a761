namespace Recompiler.IR;

/// <summary>
/// Puts each node that has one way in where the jump to it stood, and unrolls the hottest short loops.
/// What remains are trees, joined at their roots.
/// </summary>
internal sealed class Linking
{
    // Bounds the depth of every later recursion, and how far the interpreter runs to find a way in.
    private const int LongestPath = 96;

    // A tree cannot be split over methods, and the runtime does not optimise a method past a certain size.
    private const int MostStatements = 1500;
    private const int LongestUnrolledLoop = 6, UnrolledLength = 16, MostUnrolledLoops = 4;

    private readonly Dictionary<Node, int> _waysIn = [];
    private readonly Dictionary<Node, Block> _steps = [];
    private readonly Dictionary<Node, int> _loopLength = [];
    private int _statements;

    public static void Run(Region region) => new Linking().Link(region);

    private void Link(Region region)
    {
        foreach (var node in region.Nodes)
        {
            _steps[node] = node.Body;
            foreach (var target in node.Successors()) AddWayIn(target);
        }
        var hottest = region.Nodes.Select(node => node.Heat).DefaultIfEmpty().Max();
        foreach (var node in region.Nodes)
            if (_loopLength.Count < MostUnrolledLoops && node.Heat >= hottest / 4 && IsRoot(node)) FindLoop(node);

        var roots = region.Nodes.FindAll(IsRoot);
        for (var index = 0; index < roots.Count; index++)
        {
            _statements = 0;
            roots[index].Body = Expand(roots[index], roots[index], 1, roots);
        }
        region.Nodes = roots;
    }

    private void AddWayIn(Node node) => _waysIn[node] = _waysIn.GetValueOrDefault(node) + 1;

    private bool IsRoot(Node node) => node.IsSeed || _waysIn[node] > 1;

    // Only a loop that turns many times for each time that it is left: each copy of it needs the ways out, so those become roots.
    private void FindLoop(Node head)
    {
        List<Node> loop = [head], exits = [];
        while (loop.Count <= LongestUnrolledLoop && !Site.IsScheduler(loop[^1].Site))
        {
            var targets = loop[^1].Successors();
            if (targets.MaxBy(target => target.Heat) is not { } next) return;
            targets.Remove(next);
            exits.AddRange(targets);
            if (exits.Exists(exit => exit.Heat * 8 > head.Heat) || next != head && IsRoot(next)) return;
            if (next == head)
            {
                _loopLength[head] = loop.Count;
                exits.ForEach(AddWayIn);
                return;
            }
            loop.Add(next);
        }
    }

    // Each turn of an unrolled loop needs variables of its own.
    private Block StepOf(Node node, Node root) =>
        _loopLength.ContainsKey(root) ? new Simplifier([], Optimizations.None).Run(_steps[node]) : _steps[node];

    private Block Expand(Node root, Node node, int length, List<Node> roots) => StepOf(node, root).Rewrite((statement, output) =>
    {
        _statements++;
        if (statement is not Jump { Target: var target })
        {
            output.Add(statement);
            return;
        }
        var turnsAgain = target == root && _loopLength.TryGetValue(root, out var loop) && length + loop <= UnrolledLength;
        if (turnsAgain || !IsRoot(target) && length < LongestPath && (_statements < MostStatements || _loopLength.ContainsKey(root)))
        {
            output.AddRange(Expand(root, target, length + 1, roots));
            return;
        }
        if (!IsRoot(target)) roots.Add(target);
        output.Add(statement);
    });
}
