namespace Recompiler.IR;

/// <summary>Puts each node that has one way in where the jump to it stood. What remains are trees, joined at their roots.</summary>
internal sealed class Linking
{
    // Bounds the depth of every later recursion, and how far the interpreter runs to find a way in.
    private const int LongestPath = 96;

    private readonly Dictionary<Node, int> _waysIn = [];
    private readonly List<Node> _roots = [];

    public static void Run(Region region) => new Linking().Link(region);

    private void Link(Region region)
    {
        foreach (var node in region.Nodes)
            foreach (var target in node.Successors()) _waysIn[target] = _waysIn.GetValueOrDefault(target) + 1;
        _roots.AddRange(region.Nodes.Where(IsRoot));
        for (var index = 0; index < _roots.Count; index++) _roots[index].Body = Expand(_roots[index].Body, 1);
        region.Nodes = _roots;
    }

    private bool IsRoot(Node node) => node.IsSeed || _waysIn[node] > 1;

    private Block Expand(Block body, int length) => body.Rewrite((statement, output) =>
    {
        if (statement is Jump { Target: var target } && !IsRoot(target))
        {
            if (length < LongestPath)
            {
                output.AddRange(Expand(target.Body, length + 1));
                return;
            }
            _roots.Add(target);
        }
        output.Add(statement);
    });
}
