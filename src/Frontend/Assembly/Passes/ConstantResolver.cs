using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>
/// At the end of a pass, works out the constants that were waiting for later ones, and finds those that never
/// can be. It keeps its own stack, so a chain of definitions may be of any length.
/// </summary>
internal sealed class ConstantResolver(Dictionary<string, Symbol> symbols) : IValues
{
    private readonly Stack<Symbol> _work = new();
    private readonly HashSet<Symbol> _started = [];
    private string? _problem;

    public void ResolveAll()
    {
        foreach (var symbol in symbols.Values)
        {
            if (symbol.Pending is not null) _work.Push(symbol);
            while (_work.Count > 0) Resolve(_work.Peek());
        }
    }

    public long? ValueOf(string symbol)
    {
        var name = TextFile.Quote(Expansion.AsWritten(symbol));
        if (!symbols.TryGetValue(symbol, out var found)) Report($"{name} is not defined");
        else if (found.Kind == SymbolKind.Variable) Report($"{name} is used before it is set");
        else if (found.Kind == SymbolKind.Register) Report($"expected a value, found the register {name}");
        else if (found.Pending is null) return found.Value;
        else if (_started.Contains(found)) Report($"{name} is defined in terms of itself");
        else _work.Push(found);
        return null;
    }

    public void Report(string problem) => _problem ??= problem;

    private void Resolve(Symbol symbol)
    {
        if (symbol.Pending is { } expression)
        {
            var waiting = _work.Count;
            _started.Add(symbol);
            _problem = null;
            var value = expression.Evaluate(this);
            if (_work.Count > waiting) return;
            (symbol.Value, symbol.Problem, symbol.Pending) = (value, _problem, null);
        }
        _work.Pop();
    }
}
