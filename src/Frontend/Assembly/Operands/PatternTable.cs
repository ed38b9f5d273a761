namespace Recompiler.Frontend.Assembly;

/// <summary>A dialect's instruction forms, by mnemonic and in the order of decoding.</summary>
internal sealed class PatternTable
{
    private readonly Dictionary<string, List<Pattern>> _byMnemonic = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _reserved = new(StringComparer.OrdinalIgnoreCase);

    public PatternTable(Dialect dialect)
    {
        foreach (var form in dialect.Forms) Decodable.Add(Add(new(dialect, form)));
        foreach (var form in dialect.AlternativeForms) Add(new(dialect, form));
    }

    public List<Pattern> Decodable { get; } = [];
    public IEnumerable<string> Mnemonics => _byMnemonic.Keys;

    public List<Pattern>? FormsOf(string mnemonic) => _byMnemonic.GetValueOrDefault(mnemonic);

    /// <summary>Whether a name is a register, or a fixed word in some instruction's operands.</summary>
    public bool IsReserved(string name) => _reserved.Contains(name);

    private Pattern Add(Pattern pattern)
    {
        if (FormsOf(pattern.Mnemonic) is not { } forms) _byMnemonic[pattern.Mnemonic] = forms = [];

        // The more fixed tokens, the earlier a form is tried: (x) is indirect before it is an expression in brackets.
        forms.Insert(forms.FindLastIndex(other => other.Literals >= pattern.Literals) + 1, pattern);
        foreach (var part in pattern.Parts)
        {
            if (part.Operand is RegisterOperand register) _reserved.UnionWith(register.Spellings);
            else if (part.Token.IsName) _reserved.Add(part.Token.Text);
        }
        return pattern;
    }
}
