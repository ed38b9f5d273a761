using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Images;
using Recompiler.Frontend.Instructions;

namespace Recompiler.Frontend.Em78;

/// <summary>The assembly language of Elan's WicePlus and eUIDE, for one part of the EM78 family.</summary>
internal sealed class Em78Dialect(string elanName, int romWords, IEnumerable<InstructionForm> forms) : Dialect
{
    private readonly InstructionForm[] _forms = [.. forms];

    public static Em78Dialect P862A { get; } = new("EM78P862A", Em78Instructions.P862ARomWords, Em78Instructions.P862A.Forms);
    public static Em78Dialect P153 { get; } = new("EM78P153B", Em78Instructions.P153RomWords, Em78Instructions.P153.Forms);

    public override ImageShape Shape { get; } = new(Em78Instructions.WordBits, romWords, Em78Instructions.Blank) { ElanName = elanName };
    public override IEnumerable<InstructionForm> Forms => _forms;
    public override IEnumerable<InstructionForm> AlternativeForms => _forms.Select(OtherSpelling).OfType<InstructionForm>();
    public override SourceSyntax Syntax => Em78Syntax.Rules;
    public override IReadOnlyDictionary<string, Directive> Directives => Em78Syntax.Directives;

    public override Token[] Rewrite(Token[] line) => Em78Syntax.Rewrite(line);

    public override Operand OperandOf(InstructionForm form, char letter) => letter switch
    {
        'r' => Em78Operands.Register,
        'c' => Em78Operands.ControlRegister,
        'b' => Em78Operands.Bit,
        'n' => Em78Operands.NamedBit,
        'k' => Em78Operands.Literal,
        'x' => Em78Operands.Target,
        'p' => new NumberOperand(form.Mnemonic.ToLowerInvariant(), eitherSign: false),
        _ => throw new ArgumentOutOfRangeException(nameof(letter)),
    };

    public override int JumpsFrom(ReadOnlySpan<ushort> rom, int address) =>
        address > 0 && Patterns.FormsOf("PAGE") is [{ Form: var page }, ..] && (rom[address - 1] & page.Mask) == page.Match
            ? page.Field(rom[address - 1], 'p') * Em78Profile.PageWords
            : address;

    // A bit may go by one name, and an @ is optional where nothing but a number can stand.
    private static InstructionForm? OtherSpelling(InstructionForm form) => form.Syntax[form.Mnemonic.Length..] switch
    {
        " {r},{b}" => new(form.Bits.Replace('r', 'n').Replace('b', 'n'), form.Mnemonic + " {n}", form.Cycles),
        " @{k}" => new(form.Bits, form.Mnemonic + " {k}", form.Cycles),
        " {x}" or " {p}" => new(form.Bits, form.Syntax.Replace("{", "@{", StringComparison.Ordinal), form.Cycles),
        _ => null,
    };
}
