using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>One reading of the whole source: its symbols, macros, words and errors. Directives act on this.</summary>
internal sealed class Pass : IScope
{
    private readonly ExpressionParser _parser;
    private readonly InstructionEncoder _encoder;

    public Pass(Dialect dialect, Budget budget, string path, Pass? earlier)
    {
        Dialect = dialect;
        Budget = budget;
        Diagnostics = new(new(path, 1, ""));
        Layout = new(dialect, Diagnostics);
        Symbols = new(dialect, Diagnostics, earlier?.Symbols.Defined ?? []);
        _parser = new(dialect, this);
        _encoder = new(_parser, this);
        Macros = new(dialect, budget, _parser, earlier?.Macros.Defined ?? []);
        Linker = dialect.CreateLinker(this, earlier?.Linker);
    }

    public Dialect Dialect { get; }
    public Budget Budget { get; }
    public Diagnostics Diagnostics { get; }
    public Layout Layout { get; }
    public SymbolTable Symbols { get; }
    public MacroTable Macros { get; }
    public Linker? Linker { get; }
    public List<ListedLine> Lines { get; } = [];

    /// <summary>The address at which the current line starts.</summary>
    public int Here => Lines[^1].Address;

    public static void ExpectEnd(TokenReader operands)
    {
        if (!operands.AtEnd) throw new LineException($"unexpected {operands.Peek().Description}");
    }

    public void Begin(SourceLine line)
    {
        Diagnostics.Enter(line.Location);
        if (Lines.Count == Limits.AssembledLines)
            throw new LimitException($"the source expands to more than {Limits.AssembledLines} lines");
        Budget.Spend(1 + line.Tokens.Length);
        Lines.Add(new(line, Layout.Here, Layout.Words.Count));
    }

    public void Report(string problem) => Diagnostics.Report(problem);

    /// <summary>Reads an expression. Null means that another pass follows or that an error has been reported.</summary>
    public long? Evaluate(TokenReader operands) => Parse(operands).Evaluate(this);

    public bool IsDefined(string name) => Symbols.Defined.ContainsKey(Symbols.FullName(name)) || Macros.Defined.ContainsKey(name);

    // A dot may be part of a name, so it picks a bit only where the whole is unknown and the part before it is known.
    public Expression Bind(string name)
    {
        if (Dialect.Syntax.BitNames && name.LastIndexOf('.') is > 0 and var dot && !IsKnown(name) && IsKnown(name[..dot]))
        {
            var bit = name[(dot + 1)..];
            var number = bit is [>= '0' and <= '9', ..] ? Literals.ParseNumber(bit, Dialect.Syntax.NumberSuffixes) : null;
            if (bit.Length > 0)
                return new Expression.BitOf(BindWhole(name[..dot]), number is null ? BindWhole(bit) : new Expression.Number(number));
        }
        return BindWhole(name);
    }

    public long? ValueOf(string symbol)
    {
        var found = Symbols.Find(symbol);
        if (found?.Value is not null || Diagnostics.IsFull) return found?.Value;

        var name = TextFile.Quote(Expansion.AsWritten(symbol));
        if (found is null) Diagnostics.ReportUnknown($"{name} is not defined", symbol, () => KnownSymbols(symbol));
        else if (found.Kind == SymbolKind.Register) Report($"expected a value, found the register {name}");
        else if (Dialect.Syntax.LazyConstants) Report($"{name} has no value: see its definition at {found.Location}");
        return null;
    }

    public void DefineLabel(string name)
    {
        if (IsFree(name)) Symbols.DefineLabel(name, Layout.Here);
        Lines[^1].ShowsAddress = true;
    }

    public void Define(Statement statement, TokenReader operands)
    {
        var name = statement.DefinedName ?? operands.ExpectName();
        if (statement.DefinedName is null && !operands.Take(",")) operands.Take("=");
        if (!IsFree(name)) operands.SkipRest();
        else if (statement.Directive == Directive.Variable) Symbols.SetVariable(name, Evaluate(operands));
        else if (operands.Rest is [{ IsName: true } only] && RegisterNamed(only.Text) is { } register)
        {
            Symbols.DefineRegister(name, register);
            operands.Next();
        }
        else Symbols.DefineConstant(name, Parse(operands));
        Lines[^1].Value = Symbols.Defined.GetValueOrDefault(Symbols.FullName(name))?.Value;
    }

    public EncodedInstruction Encode(List<Pattern> forms, TokenReader operands)
    {
        var tokens = operands.Rest.ToArray();
        foreach (ref var token in tokens.AsSpan())
        {
            if (token.IsName && RegisterNamed(token.Text) is { } register) token = token with { Text = register };
        }
        return _encoder.Encode(forms, new(tokens));
    }

    /// <summary>A faulty instruction takes its room all the same, which keeps later addresses and their errors true.</summary>
    public void Emit(EncodedInstruction instruction)
    {
        if (instruction.Problem is not null) Report(instruction.Problem);
        for (var word = instruction.Pattern.Words - 1; word >= 0; word--)
            Layout.Emit(instruction.Code >> word * Dialect.Shape.WordBits, startsInstruction: word == instruction.Pattern.Words - 1);
    }

    private Expression Parse(TokenReader operands) => _parser.Parse(operands, inLiteral: true) ?? throw new LineException(_parser.Problem);

    // A variable is read at once, because a constant that mentions it may be worked out after it has changed.
    private Expression BindWhole(string name)
    {
        var fullName = Symbols.FullName(name);
        return Symbols.Defined.GetValueOrDefault(fullName) is { Kind: SymbolKind.Variable } variable
            ? new Expression.Number(variable.Value)
            : new Expression.Symbol(fullName);
    }

    private bool IsKnown(string name) => Symbols.Find(Symbols.FullName(name)) is not null;

    private string? RegisterNamed(string name) => Dialect.Patterns.IsReserved(name) ? name : Symbols.Find(Symbols.FullName(name))?.Register;

    private bool IsFree(string name)
    {
        if (!Dialect.Patterns.IsReserved(name)) return true;
        Report($"{TextFile.Quote(name)} is a register and cannot be defined");
        return false;
    }

    private IEnumerable<string> KnownSymbols(string except) =>
        Symbols.Defined.Keys.Where(name => !Expansion.IsRenamed(name) && !name.Equals(except, StringComparison.OrdinalIgnoreCase));
}
