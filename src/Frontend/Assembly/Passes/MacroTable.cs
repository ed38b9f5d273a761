using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>The macros of one pass. Those of the pass before serve calls that come before a definition.</summary>
internal sealed class MacroTable(Dialect dialect, Budget budget, ExpressionParser parser, Dictionary<string, List<Macro>> earlier)
{
    private readonly string? _marker = dialect.Syntax.LiteralMarker;
    private bool _lookedAhead;

    public Dictionary<string, List<Macro>> Defined { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A macro that an early call may have missed or got wrong, if there is one. Ask at the end of the pass.</summary>
    public Macro? Unsettled => _lookedAhead ? FirstMissing(Defined, earlier) ?? FirstMissing(earlier, Defined) : null;

    public void Define(string name, TokenReader header, SourceLine[] body, SourceLocation location)
    {
        var macro = new Macro(name, ReadParameters(header), body, location);
        var overloaded = dialect.Syntax.OverloadedMacros;
        if (dialect.Directives.ContainsKey(name) || !overloaded && dialect.Patterns.FormsOf(name) is not null)
            throw new LineException($"a macro cannot take the name of the instruction or directive {TextFile.Quote(name)}");

        if (!Defined.TryGetValue(name, out var overloads)) Defined[name] = overloads = [];
        budget.Spend(overloads.Count);
        if (overloads.Find(other => !overloaded || other.Signature == macro.Signature) is { } twin)
            throw new LineException($"the macro {TextFile.Quote(name)} is already defined at {twin.Location}");
        overloads.Add(macro);
    }

    /// <summary>The overload that takes these arguments, or null.</summary>
    public Macro? Find(string name, List<Token[]> arguments)
    {
        var signature = string.Concat(arguments.Select(argument => IsMarked(argument) ? '1' : '0'));
        if (Overloads(Defined, name).Find(macro => macro.Signature == signature) is { } exact) return exact;

        _lookedAhead = true;
        List<Macro> all = [.. Overloads(Defined, name), .. Overloads(earlier, name)];
        return all.Find(macro => macro.Signature == signature) ?? all.Find(macro => macro.Signature == new string('0', arguments.Count));
    }

    /// <summary>How a macro of this name is called; null if there is none.</summary>
    public string? Usage(string name) => (Defined.GetValueOrDefault(name) ?? earlier.GetValueOrDefault(name)) is { } overloads
        ? string.Join(" or ", overloads.Take(8).Select(macro => TextFile.Quote(macro.Usage(_marker))))
        : null;

    public Dictionary<string, Token[]> Bind(Macro macro, List<Token[]> arguments)
    {
        var bound = new Dictionary<string, Token[]>(StringComparer.OrdinalIgnoreCase);
        for (var i = 0; i < arguments.Count; i++)
        {
            var parameter = macro.Parameters[i];
            var argument = parameter.Marked ? arguments[i][1..] : arguments[i];
            if (argument.Length == 0) throw new LineException($"the argument for {TextFile.Quote(parameter.Name)} is empty");
            bound[parameter.Name] = IsMarked(argument)
                ? [argument[0], .. AsOneValue(argument[1..], inLiteral: true)]
                : AsOneValue(argument, inLiteral: parameter.Marked);
        }
        return bound;
    }

    /// <summary>Cuts at the commas that are outside brackets.</summary>
    public static List<Token[]> SplitArguments(ReadOnlySpan<Token> tokens)
    {
        List<Token[]> arguments = [];
        var (start, depth) = (0, 0);
        for (var i = 0; i < tokens.Length; i++)
        {
            depth += tokens[i].Text switch { "(" or "[" => 1, ")" or "]" => -1, _ => 0 };
            if (depth > 0 || !tokens[i].Is(",")) continue;
            arguments.Add(tokens[start..i].ToArray());
            start = i + 1;
        }
        if (!tokens.IsEmpty) arguments.Add(tokens[start..].ToArray());
        return arguments;
    }

    // With 1+2 for n, n*2 is 6. What is no expression, such as H3.6, goes in as it is.
    private Token[] AsOneValue(Token[] argument, bool inLiteral)
    {
        var reader = new TokenReader(argument);
        if (argument.Length <= 1 || parser.Parse(reader, inLiteral) is null || !reader.AtEnd) return argument;
        return [new(TokenKind.Grouping, "("), argument[0] with { Spaced = false }, .. argument.AsSpan(1), new(TokenKind.Grouping, ")")];
    }

    private bool IsMarked(Token[] argument) => argument.Length > 0 && dialect.Syntax.IsMarker(argument[0]);

    private List<Macro> Overloads(Dictionary<string, List<Macro>> table, string name)
    {
        var overloads = table.GetValueOrDefault(name) ?? [];
        budget.Spend(overloads.Count);
        return overloads;
    }

    private List<MacroParameter> ReadParameters(TokenReader header)
    {
        List<MacroParameter> parameters = [];
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        while (!header.AtEnd)
        {
            header.Take(",");
            var marked = _marker is not null && header.Take(_marker);
            var name = header.ExpectName();
            if (!names.Add(name)) throw new LineException($"the parameter {TextFile.Quote(name)} is named twice");
            parameters.Add(new(name, marked));
        }
        return parameters;
    }

    private static Macro? FirstMissing(Dictionary<string, List<Macro>> these, Dictionary<string, List<Macro>> from) =>
        these.Values.SelectMany(overloads => overloads).FirstOrDefault(macro =>
            from.GetValueOrDefault(macro.Name)?.Exists(other => other.Location == macro.Location) != true);
}
