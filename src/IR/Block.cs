namespace Recompiler.IR;

/// <summary>Statements in order. Branches nest, so a block is a tree with one way in.</summary>
internal sealed class Block : List<Statement>
{
    /// <summary>Whether every path through the block ends in a terminator.</summary>
    public bool Ends => Count > 0 && (this[^1] is Terminator || this[^1] is If branch && branch.Then.Ends && branch.Else.Ends);

    /// <summary>Where the writes begin that come just before the block leaves; its length if it does not leave.</summary>
    public int StartOfExit => Count > 0 && this[^1] is Leave ? FindLastIndex(statement => statement is not (Write or Leave)) + 1 : Count;

    /// <summary>Visits the block's statements and those inside its branches, in order.</summary>
    public void Walk(Action<Statement> visit)
    {
        foreach (var statement in this)
        {
            visit(statement);
            if (statement is not If branch) continue;
            branch.Then.Walk(visit);
            branch.Else.Walk(visit);
        }
    }

    /// <summary>A copy in which each statement other than a branch is replaced by what <paramref name="rewrite"/> adds.</summary>
    public Block Rewrite(Action<Statement, Block> rewrite)
    {
        var output = new Block();
        foreach (var statement in this)
        {
            if (statement is If branch)
                output.Add(branch with { Then = branch.Then.Rewrite(rewrite), Else = branch.Else.Rewrite(rewrite) });
            else rewrite(statement, output);
        }
        return output;
    }
}
