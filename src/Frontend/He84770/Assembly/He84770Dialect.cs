using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Images;
using Recompiler.Frontend.Instructions;

namespace Recompiler.Frontend.He84770;

/// <summary>The ASxxxx style of the datasheet's listings, with the instructions of an ISA table.</summary>
internal sealed class He84770Dialect(IsaTable isa) : Dialect
{
    private const int NumberedRegisters = 0x40;

    private readonly Dictionary<InstructionForm, IsaRow> _rows = isa.Rows.ToDictionary(row => row.Form);

    public IsaTable Isa => isa;
    public override ImageShape Shape { get; } = new(8, He84770Program.RomBytes);
    public override SourceSyntax Syntax { get; } = new() { NumberSuffixes = true, NumberedLocals = true };

    // Of two rows that are written alike, the assembler takes the first that fits.
    public override IEnumerable<InstructionForm> Forms => isa.Rows.OrderBy(row => row.Length).Select(row => row.Form);

    public override IReadOnlyDictionary<string, Directive> Directives => field ??= ListDirectives();

    /// <summary>The registers, named as the listings do: <c>r_ps1</c>, and <c>r1Ch</c> for an address.</summary>
    public override IReadOnlyDictionary<string, long> Predefined => field ??= isa.Addresses
        .Select(entry => (Name: $"r_{entry.Key.Name()}", Address: entry.Value))
        .Concat(Enumerable.Range(0, NumberedRegisters).Select(address => (Name: $"r{address:X2}h", Address: address)))
        .ToDictionary(symbol => symbol.Name, symbol => (long)symbol.Address, StringComparer.OrdinalIgnoreCase);

    public override Operand OperandOf(InstructionForm form, char letter) => _rows[form] switch
    {
        _ when letter == IsaRow.BitField => NumberOperand.Bit,
        { Mode: AddressingMode.Immediate } => NumberOperand.Constant,
        { Operation: Operation.Jump or Operation.Call, Mode: AddressingMode.Direct or AddressingMode.Relative } row => new JumpOperand(row),
        var row => new AddressOperand(row),
    };

    public override bool HoldsCode(int address) => address < He84770Program.ProgramBytes;

    public override Linker CreateLinker(Pass pass, Linker? earlier) => new He84770Linker(pass, isa, (He84770Linker?)earlier);

    /// <summary>A lone dot is the current address; a leading &lt; or &gt; takes the low or high byte of its operand.</summary>
    public override Token[] Rewrite(Token[] line)
    {
        if (!Array.Exists(line, token => token.Is(".") || token.Is("<") || token.Is(">") || token.Is("=="))) return line;
        List<Token> tokens = [];
        var open = 0;
        foreach (var token in line)
        {
            if (token.Is(",")) Close();
            if ((token.Is("<") || token.Is(">")) && tokens is [.., var before] && StartsOperand(before))
            {
                tokens.Add(new Token(TokenKind.Name, token.Is("<") ? "low" : "high", Spaced: token.Spaced));
                tokens.Add(new Token(TokenKind.Punctuation, "("));
                open++;
            }
            else if (token.Is("==") && tokens is [{ IsName: true }]) tokens.Add(token with { Text = "=" });
            else tokens.Add(token.Is(".") ? token with { Text = "$" } : token);
        }
        Close();
        return [.. tokens];

        void Close()
        {
            for (; open > 0; open--) tokens.Add(new Token(TokenKind.Punctuation, ")"));
        }
    }

    private bool StartsOperand(Token before) => before.Is("#") || before.Is(",") || Directives.ContainsKey(before.Text);

    private Dictionary<string, Directive> ListDirectives()
    {
        var word = Directive.Plain((pass, operands) => LayoutDirectives.Data(pass, operands, 16, isa.HighByteFirst));
        var directives = new Dictionary<string, Directive>(Directive.House, StringComparer.OrdinalIgnoreCase)
        {
            [".db"] = Directive.Word,
            [".word"] = word,
            [".dw"] = word,
            [".str"] = Directive.Byte,
            [".strz"] = Directive.TerminatedString,
            [".ds"] = Directive.Reserve,
            [".blkb"] = Directive.Reserve,
            [".rmb"] = Directive.Reserve,
            [".bndry"] = Directive.Align,
            [".area"] = Directive.Plain((pass, operands) => ((He84770Linker)pass.Linker!).Area(operands)),
            [".vector"] = Directive.Plain((pass, operands) => ((He84770Linker)pass.Linker!).Vector(operands)),
        };
        foreach (var name in (string[])[".module", ".title", ".sbttl", ".page", ".list", ".nlist", ".globl"])
            directives[name] = Directive.Ignored;
        return directives;
    }
}
