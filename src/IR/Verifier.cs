namespace Recompiler.IR;

/// <summary>
/// Checks that IR is well formed: every path ends, nothing follows an end, and a variable is used only where it is defined.
/// </summary>
internal sealed class Verifier
{
    private readonly HashSet<Node> _nodes;
    private HashSet<Value> _inScope = new(ReferenceEqualityComparer.Instance);

    private Verifier(IEnumerable<Node> nodes) => _nodes = [.. nodes];

    /// <exception cref="InvalidOperationException">The region is malformed.</exception>
    public static void Check(Region region)
    {
        var verifier = new Verifier(region.Nodes);
        foreach (var node in region.Nodes)
        {
            Require(node.Body.Ends, "a path does not end", node.Body);
            verifier.Check(node.Body, null);
        }
    }

    private static void Require(bool holds, string complaint, Block block)
    {
        if (!holds) throw new InvalidOperationException($"Malformed IR: {complaint}\n{Printer.Print(block)}");
    }

    private void Check(Block block, Value? result)
    {
        var outer = _inScope;
        _inScope = new(outer, ReferenceEqualityComparer.Instance);
        for (var index = 0; index < block.Count; index++)
        {
            var statement = block[index];
            Require(statement is not Terminator || index == block.Count - 1, "a statement follows the end", block);
            Require(statement is not Jump jump || _nodes.Contains(jump.Target), "a jump leaves the region", block);
            foreach (var operand in statement is If test ? [test.Condition] : statement.Operands()) Use(operand, block);
            if (statement is If branch)
            {
                Check(branch.Then, branch.Choice?.Then);
                Check(branch.Else, branch.Choice?.Else);
            }
            var defined =
                statement switch { Read read => read.Result, ReadAt read => read.Result, If chooser => chooser.Choice?.Result, _ => null };
            Require(defined is null || _inScope.Add(defined), "a variable is defined twice", block);
        }
        Use(result, block);
        _inScope = outer;
    }

    private void Use(Value? value, Block block)
    {
        if (value is null || value.IsConstant || !_inScope.Add(value)) return;
        Require(value.Op != Op.Variable, "a variable is used where it is not defined", block);
        foreach (var operand in (Value[])[value.A, value.B, value.C]) Use(operand, block);
    }
}
