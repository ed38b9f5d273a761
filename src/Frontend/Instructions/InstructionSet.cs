namespace Recompiler.Frontend.Instructions;

/// <summary>An ISA's table: the one place where its encodings are written.</summary>
internal sealed class InstructionSet<TOperation>(int wordBits, IReadOnlyList<InstructionForm<TOperation>> forms)
{
    public int WordBits { get; } = wordBits;
    public IReadOnlyList<InstructionForm<TOperation>> Forms { get; } = forms;

    public int WordsOf(InstructionForm form) => form.Bits.Length / WordBits;

    /// <summary>The first row with this operation.</summary>
    public InstructionForm<TOperation> FormOf(TOperation operation) =>
        Forms.First(form => EqualityComparer<TOperation>.Default.Equals(form.Operation, operation));

    /// <summary>The first row that matches the given words, or null when they are no instruction.</summary>
    public Instruction<TOperation>? Decode(params ReadOnlySpan<ushort> words)
    {
        foreach (var form in Forms)
        {
            var length = WordsOf(form);
            if (length > words.Length) continue;
            uint code = 0;
            foreach (var word in words[..length]) code = code << WordBits | word;
            if ((code & form.Mask) == form.Match) return new(form, code);
        }
        return null;
    }
}

/// <summary>A decoded instruction. Index it by a field's letter.</summary>
internal readonly record struct Instruction<TOperation>(InstructionForm<TOperation> Form, uint Code)
{
    public TOperation Operation => Form.Operation;

    public int this[char letter] => Form.Field(Code, letter);
}
