namespace Recompiler.Frontend.Assembly;

/// <summary>What the assembler made of a source. All but the image is built when it is first asked for.</summary>
internal sealed class AssembledProgram(Pass pass)
{
    public Image Image { get; } = pass.Layout.ToImage();

    /// <summary>Labels, constants and variables, in any letter case. A local label is <c>outer.inner</c>.</summary>
    public IReadOnlyDictionary<string, long> Symbols => field ??= Named.Where(symbol => BitName.From(symbol.Value!.Value) is null)
        .ToDictionary(symbol => symbol.Name, symbol => symbol.Value!.Value, StringComparer.OrdinalIgnoreCase);

    public IReadOnlyDictionary<string, int> Labels => field ??= Named.Where(symbol => symbol.Kind == SymbolKind.Label)
        .ToDictionary(symbol => symbol.Name, symbol => (int)symbol.Value!.Value, StringComparer.OrdinalIgnoreCase);

    /// <summary>The register that each further name for one stands for.</summary>
    public IReadOnlyDictionary<string, string> RegisterNames => field ??= pass.Symbols.Defined.Values
        .Where(symbol => symbol.Register is not null && !Expansion.IsRenamed(symbol.Name))
        .ToDictionary(symbol => symbol.Name, symbol => symbol.Register!, StringComparer.OrdinalIgnoreCase);

    /// <summary>The line that each programmed word came from.</summary>
    public IReadOnlyDictionary<int, SourceLocation> SourceMap =>
        field ??= pass.Layout.Words.ToDictionary(word => word.Address, word => word.Location);

    /// <summary>Every word, in the order of the source.</summary>
    public IReadOnlyList<PlacedWord> Words => pass.Layout.Words;

    /// <summary>The first word of each instruction, in the order of the source.</summary>
    public IEnumerable<PlacedWord> Instructions => pass.Layout.Words.Where(word => word.StartsInstruction);

    /// <summary>The lines that were assembled, outside macros.</summary>
    public IEnumerable<SourceLocation> Lines => pass.Lines.Select(listed => listed.Line.Location.Outermost).Distinct();

    /// <summary>Warnings, and what the source's message directives said, each as <c>file:line: text</c>.</summary>
    public IReadOnlyList<string> Messages => pass.Diagnostics.Notes;

    /// <summary>Every line with its address and words, then <see cref="SymbolListing"/>.</summary>
    public string Listing => field ??= $"{Listings.OfLines(pass)}\nSymbols\n{SymbolListing}";

    /// <summary>A line for each symbol, by name, as <c>name = value ; kind</c>.</summary>
    public string SymbolListing => field ??= Listings.OfSymbols(Named);

    private IEnumerable<Symbol> Named =>
        pass.Symbols.Defined.Values.Where(symbol => symbol.Value is not null && !Expansion.IsRenamed(symbol.Name));
}
