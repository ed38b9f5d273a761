namespace Recompiler.Frontend.Assembly;

/// <summary>Makes a copy of a macro's or a repeat's body, with arguments put in and its local names made unique.</summary>
internal sealed class Expansion(Dialect dialect, Budget budget)
{
    // No source can write this in a name.
    private const char Mark = '#';

    private int _count;

    public static bool IsRenamed(string name) => name.Contains(Mark);

    public static string AsWritten(string name) => name.Split(Mark)[0];

    /// <param name="body">The lines between the opening and the closing directive.</param>
    /// <param name="replacements">Arguments by parameter name. The local names are added to it.</param>
    /// <param name="call">The line that called the macro; null for a repeat.</param>
    public SourceLine[] Expand(SourceLine[] body, Dictionary<string, Token[]> replacements, SourceLocation? call)
    {
        _count++;
        budget.Spend(1 + body.Length);
        var statements = Array.ConvertAll(body, line => new Statement(dialect, line.Tokens));
        foreach (var statement in statements)
        {
            for (var i = 0; i < statement.LabelCount; i++) Rename(statement.Label(i));
            if (statement.Directive == Directive.Constant) Rename(statement.DefinedName ?? statement.ReadOperands().Peek().Text);
        }

        var lines = new SourceLine[body.Length];
        for (var i = 0; i < body.Length; i++)
        {
            var location = call is null ? body[i].Location : body[i].Location with { CalledFrom = call };
            lines[i] = new(location, Substitute(body[i].Tokens, statements[i], replacements), Expanded: true);
        }
        return lines;

        void Rename(string name)
        {
            if (name.Length > 1 && dialect.Syntax.IsLocal(name)) replacements.TryAdd(name, [new(TokenKind.Name, $"{name}{Mark}{_count}")]);
        }
    }

    private Token[] Substitute(Token[] line, Statement statement, Dictionary<string, Token[]> replacements)
    {
        // A parameter called a or a label called .end must leave the instruction A and the directive .end alone.
        var isBuiltIn = statement.Directive is not null || dialect.Patterns.FormsOf(statement.Operation.Text) is not null;
        var keep = isBuiltIn ? statement.OperationAt + (statement.DefinedName is null ? 0 : 1) : -1;

        budget.Spend(line.Length);
        var tokens = new List<Token>(line.Length);
        for (var i = 0; i < line.Length; i++)
        {
            if (i == keep || !line[i].IsName) tokens.Add(line[i]);
            else if (!dialect.Syntax.BitNames || SplitAtDot(line[i], replacements) is not { } parts) Add(line[i]);
            else Array.ForEach(parts, Add);
        }
        return [.. tokens];

        void Add(Token token)
        {
            if (!replacements.TryGetValue(token.Text, out var replacement))
            {
                tokens.Add(token);
                return;
            }
            budget.Spend(replacement.Length);
            tokens.Add(replacement[0] with { Spaced = token.Spaced });
            tokens.AddRange(replacement.AsSpan(1));
        }
    }

    // Port.Pin is one name to the lexer, unless a half of it is a parameter.
    private Token[]? SplitAtDot(Token name, Dictionary<string, Token[]> replacements) =>
        name.Text.Contains('.') && !replacements.ContainsKey(name.Text) && name.Text.Split('.') is [{ Length: > 0 } register, var bit]
        && (replacements.ContainsKey(register) || replacements.ContainsKey(bit))
            ? [name with { Text = register }, new(TokenKind.Punctuation, "."), .. new Lexer(dialect.Syntax).Read(bit)]
            : null;
}
