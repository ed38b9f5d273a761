using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

internal enum SymbolKind { Label, Constant, Variable, Register }

internal sealed class Symbol(string name, SymbolKind kind, SourceLocation location, int step)
{
    public string Name { get; } = name;
    public SymbolKind Kind { get; } = kind;
    public SourceLocation Location { get; } = location;
    public int Step { get; } = step;
    public long? Value { get; set; }

    /// <summary>A constant's expression, kept until it has a value.</summary>
    public Expression? Pending { get; set; }

    /// <summary>Why a constant has no value, when the fault is in its own definition.</summary>
    public string? Problem { get; set; }

    /// <summary>The register that this is another name for.</summary>
    public string? Register { get; init; }
}

/// <summary>
/// The symbols of one pass. A name that is not defined yet has the value that the pass before gave it.
/// The pass is the last when every such guess turns out right.
/// </summary>
internal sealed class SymbolTable(Dialect dialect, Diagnostics diagnostics, Dictionary<string, Symbol> earlier)
{
    private readonly Dictionary<string, Symbol?> _guesses = new(StringComparer.OrdinalIgnoreCase);
    private string _lastLabel = "";

    public Dictionary<string, Symbol> Defined { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A local name gets the last plain label in front, unless an expansion has made it unique already.</summary>
    public string FullName(string name) => dialect.Syntax.IsLocal(name) && !Expansion.IsRenamed(name) ? _lastLabel + name : name;

    public void DefineLabel(string name, int address)
    {
        if (!dialect.Syntax.IsLocal(name)) _lastLabel = name;
        Add(name, SymbolKind.Label)?.Value = address;
    }

    public void DefineRegister(string name, string register) => Add(name, SymbolKind.Register, register);

    public void DefineConstant(string name, Expression expression)
    {
        var value = expression.Evaluate(new QuietValues(this));
        if (Add(name, SymbolKind.Constant) is { } symbol) (symbol.Value, symbol.Pending) = (value, value is null ? expression : null);
    }

    public void SetVariable(string name, long? value)
    {
        var known = Defined.GetValueOrDefault(FullName(name));
        (known?.Kind == SymbolKind.Variable ? known : Add(name, SymbolKind.Variable))?.Value = value;
    }

    /// <summary>The symbol of this pass, or else a guess. A variable has no value before it is first set.</summary>
    public Symbol? Find(string fullName) =>
        Defined.GetValueOrDefault(fullName) ?? (_guesses[fullName] = UsableEarly(earlier.GetValueOrDefault(fullName)))
            ?? Predefined(fullName);

    /// <summary>Gives constants that looked ahead their values. Returns a symbol that was guessed wrong, if there is one.</summary>
    public Symbol? Finish()
    {
        new ConstantResolver(Defined).ResolveAll();
        foreach (var symbol in Defined.Values)
        {
            if (symbol.Problem is not null && !dialect.Syntax.LazyConstants)
                diagnostics.Report(symbol.Location, symbol.Step, symbol.Problem);
        }
        foreach (var (name, guess) in _guesses)
        {
            var actual = UsableEarly(Defined.GetValueOrDefault(name));
            if (guess?.Kind != actual?.Kind || guess?.Value != actual?.Value || guess?.Register != actual?.Register) return actual ?? guess;
        }
        return null;
    }

    private Symbol? Predefined(string name) => dialect.Predefined?.TryGetValue(name, out var value) == true
        ? new Symbol(name, SymbolKind.Constant, diagnostics.Location, diagnostics.Step) { Value = value }
        : null;

    private static Symbol? UsableEarly(Symbol? symbol) => symbol?.Kind == SymbolKind.Variable ? null : symbol;

    private Symbol? Add(string name, SymbolKind kind, string? register = null)
    {
        var symbol = new Symbol(FullName(name), kind, diagnostics.Location, diagnostics.Step) { Register = register };
        if (Defined.TryAdd(symbol.Name, symbol)) return symbol;
        diagnostics.Report($"{TextFile.Quote(Expansion.AsWritten(name))} is already defined at {Defined[symbol.Name].Location.Outermost}");
        return null;
    }

    // What is wrong with a constant is settled at the end of the pass.
    private sealed class QuietValues(SymbolTable table) : IValues
    {
        public long? ValueOf(string symbol) => table.Find(symbol)?.Value;

        public void Report(string problem)
        {
        }
    }
}
