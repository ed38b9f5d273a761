namespace Recompiler.Frontend.Assembly;

/// <summary>An instruction found in a ROM.</summary>
internal sealed record DecodedInstruction(Pattern Pattern, uint Code, int Address, int JumpsFrom)
{
    public IEnumerable<long> Targets => Pattern.Parts.Where(part => part.Operand is { IsTarget: true }).Select(ValueOf);

    /// <summary>Its text, with a label for each target that <paramref name="labelAt"/> names.</summary>
    public string Print(int mnemonicWidth = 0, Func<long, string?>? labelAt = null) => Pattern.Print(
        mnemonicWidth, part => (part.Operand!.IsTarget ? labelAt?.Invoke(ValueOf(part)) : null) ?? part.Operand.Format(ValueOf(part)));

    private long ValueOf(PatternPart part) => part.Operand!.Decode(Pattern.Form.Field(Code, part.Letter), new(JumpsFrom, part.Bits));
}

/// <summary>Finds the instruction at an address, and tells whether its text would assemble to the same words.</summary>
internal sealed class InstructionDecoder : IScope
{
    private readonly Dialect _dialect;
    private readonly Lexer _lexer;
    private readonly InstructionEncoder _encoder;

    public InstructionDecoder(Dialect dialect)
    {
        _dialect = dialect;
        _lexer = new(dialect.Syntax);
        _encoder = new(new(dialect, this), this);
    }

    public int Here { get; private set; }

    public static DecodedInstruction? Decode(Dialect dialect, ReadOnlySpan<ushort> rom, int address)
    {
        foreach (var pattern in dialect.Patterns.Decodable)
        {
            var (code, words) = (0u, 0);
            for (var at = address; words < pattern.Words && at < rom.Length; at = dialect.Next(at), words++)
                code = code << dialect.Shape.WordBits | rom[at];
            if (words == pattern.Words && (code & pattern.Form.Mask) == pattern.Form.Match)
                return new(pattern, code, address, dialect.JumpsFrom(rom, address));
        }
        return null;
    }

    public bool AssemblesBack(DecodedInstruction instruction)
    {
        Here = instruction.Address;
        var statement = new Statement(_dialect, _dialect.Rewrite(_lexer.Read(instruction.Print())));
        return statement.Directive is null
            && _dialect.Patterns.FormsOf(statement.Operation.Text) is { } forms
            && _encoder.Encode(forms, statement.ReadOperands()) is { Problem: null } encoded
            && (encoded.Code, encoded.Pattern.Words) == (instruction.Code, instruction.Pattern.Words);
    }

    // The text that is checked has numbers for its targets, and so no symbols.
    Expression IScope.Bind(string name) => new Expression.Number(null);

    bool IScope.IsDefined(string name) => false;

    long? IValues.ValueOf(string symbol) => null;

    void IValues.Report(string problem)
    {
    }
}
