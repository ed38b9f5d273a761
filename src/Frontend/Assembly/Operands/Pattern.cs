using System.Numerics;
using System.Text;
using Recompiler.Frontend.Instructions;

namespace Recompiler.Frontend.Assembly;

/// <summary>A piece of an instruction's syntax: an operand and its field, or else a token that stands for itself.</summary>
internal sealed record PatternPart(Token Token, Operand? Operand = null, char Letter = '\0', int Bits = 0, bool IsLiteral = false);

/// <summary>A row of an instruction table with its syntax taken apart, for parsing and for printing.</summary>
internal sealed class Pattern
{
    public Pattern(Dialect dialect, InstructionForm form)
    {
        Form = form;
        Mnemonic = form.Mnemonic;
        Words = form.Bits.Length / dialect.Shape.WordBits;
        var tokens = new TokenReader(new Lexer(dialect.Syntax).Read(form.Syntax[Mnemonic.Length..]));
        while (!tokens.AtEnd)
        {
            var token = tokens.Next();
            if (token.Is("{"))
            {
                var letter = tokens.Next().Text[0];
                var isLiteral = Parts.Count > 0 && dialect.Syntax.IsMarker(Parts[^1].Token);
                Parts.Add(new(token, dialect.OperandOf(form, letter), letter, BitOperations.PopCount(form.FieldMask(letter)), isLiteral));
                tokens.Next();
            }
            else
            {
                Parts.Add(new(token));
                Literals++;
            }
        }
    }

    public InstructionForm Form { get; }
    public string Mnemonic { get; }
    public int Words { get; }
    public List<PatternPart> Parts { get; } = [];

    /// <summary>How many of the parts are fixed tokens.</summary>
    public int Literals { get; }

    public string Usage => Print(0, part => part.Operand!.Name);

    /// <summary>The instruction's text, with the mnemonic padded to a width.</summary>
    public string Print(int width, Func<PatternPart, string> operandText)
    {
        var text = new StringBuilder(Parts.Count == 0 ? Mnemonic : Mnemonic.PadRight(width));
        foreach (var part in Parts)
            text.Append(part.Token.Spaced ? " " : "").Append(part.Operand is null ? part.Token.Text : operandText(part));
        return text.ToString();
    }
}
