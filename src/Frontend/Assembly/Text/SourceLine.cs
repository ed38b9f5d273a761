namespace Recompiler.Frontend.Assembly;

/// <summary>A line of source as it was written. <c>CalledFrom</c> is the call that it was expanded for, if it is in a macro.</summary>
internal sealed record SourceLocation(string File, int Line, string Text, SourceLocation? CalledFrom = null)
{
    /// <summary>The line outside every macro that led here.</summary>
    public SourceLocation Outermost => CalledFrom?.Outermost ?? this;

    public override string ToString() => $"{File}:{Line}";
}

/// <summary>A line ready to assemble. In an expansion, the tokens have the arguments put in.</summary>
internal sealed record SourceLine(SourceLocation Location, Token[] Tokens, bool Expanded = false);
