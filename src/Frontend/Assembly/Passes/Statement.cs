namespace Recompiler.Frontend.Assembly;

/// <summary>The parts of a line: labels, perhaps a name being defined, an operation, and its operands.</summary>
internal sealed class Statement
{
    private readonly Token[] _tokens;
    private readonly int _operandsAt;

    public Statement(Dialect dialect, Token[] tokens)
    {
        _tokens = tokens;
        var reader = new TokenReader(tokens);
        while (reader.Peek().IsName && (reader.Peek(1).Is(":") || reader.Peek(1).Is("::"))) reader.Position += 2;
        OperationAt = reader.Position;

        var first = reader.Next();
        Operation = first;
        Directive = dialect.Directives.GetValueOrDefault(first.Text);
        if (first.IsName && NamesBefore(dialect, reader) is { } definition)
        {
            (DefinedName, Operation, Directive) = (first.Text, reader.Next(), definition);
        }
        else if (reader.Peek() is { Text: "/", Spaced: false } && dialect.Patterns.FormsOf(first.Text + "/") is not null)
        {
            Operation = first with { Text = first.Text + reader.Next().Text };
        }
        _operandsAt = reader.Position;
    }

    /// <summary>The index of the first token after the labels.</summary>
    public int OperationAt { get; }

    /// <summary>The mnemonic, macro or directive. The end token on a line that has none.</summary>
    public Token Operation { get; }

    public Directive? Directive { get; }

    /// <summary>The name in <c>name = value</c> and <c>name MACRO</c>.</summary>
    public string? DefinedName { get; }

    public int LabelCount => OperationAt / 2;

    public string Label(int index) => _tokens[2 * index].Text;

    public TokenReader ReadOperands() => new(_tokens, _operandsAt);

    private Directive? NamesBefore(Dialect dialect, TokenReader reader)
    {
        var second = reader.Peek();
        if (dialect.Directives.GetValueOrDefault(second.Text) is not { Role: DirectiveRole.Definition or DirectiveRole.Macro } directive)
            return null;
        if (!second.IsName) return directive;

        // Either word may be a user's name that is spelled like a directive: Error EQU 1, JZ .set, INC var+1.
        var isLocal = dialect.Syntax.IsLocal(second.Text);
        var isWholeOperand = reader.Peek(1) is { Kind: TokenKind.End } or { Text: "," };
        if (!isLocal && directive == Directive.Constant && !isWholeOperand) return directive;
        var isOperand = directive == Directive.Variable
            ? isWholeOperand || dialect.Patterns.FormsOf(Operation.Text) is not null
            : isWholeOperand && isLocal;
        return Directive is not null || isOperand ? null : directive;
    }
}
