using Recompiler.Frontend.Assembly;
using Recompiler.Frontend.Images;
using Recompiler.Frontend.Instructions;

namespace Recompiler.Frontend.Sharp;

/// <summary>The house syntax, laid out along the polynomial step counter. A melody follows the program in plain order.</summary>
internal sealed class SharpDialect(SharpVariant variant) : Dialect
{
    // Sharp's datasheets name some instructions differently from chip to chip.
    private static readonly string[][] Synonyms = [["ADDC", "ADD11"], ["TG", "TIS"], ["RTN", "RTN0"], ["RTNS", "RTN1"], ["TA", "TAL"]];

    public override ImageShape Shape { get; } = new(8, variant.ImageBytes);
    public override IEnumerable<InstructionForm> Forms => variant.Instructions.Forms;

    public override IEnumerable<InstructionForm> AlternativeForms
    {
        get
        {
            foreach (var form in variant.Instructions.Forms)
            {
                foreach (var synonym in Array.Find(Synonyms, names => names.Contains(form.Syntax))?.Except([form.Syntax]) ?? [])
                    yield return new(form.Bits, synonym, form.Cycles);
                if (form.Bits.Contains('r')) yield return new(form.Bits.Replace('r', '0'), form.Mnemonic, form.Cycles);
                if (form.Bits.Contains('m')) yield return new(Reletter(form, 'a'), form.Mnemonic + " {a}", form.Cycles);
                if (form.Operation is not (SharpOperation.Tr or SharpOperation.Trs)) continue;

                var select = Reletter(variant.Instructions.FormOf(SharpOperation.Ssr), 'j');
                yield return new(select + form.Bits, form.Operation == SharpOperation.Tr ? "JUMP {j}" : "CALL {j}", 2);
                if (form.Operation == SharpOperation.Trs) yield return new(form.Bits, "TRSA {j}", form.Cycles);
            }
        }
    }

    public override IReadOnlyDictionary<string, Directive> Directives => field ??= ListDirectives();

    public override Operand OperandOf(InstructionForm form, char letter) => (letter, form.Mnemonic) switch
    {
        ('k', _) => NumberOperand.Bit,
        ('n', "PRE") => new NoteOperand(),
        ('n', "ADX") when variant == SharpVariant.Sm500 => new AddendOperand(),
        ('n', _) => NumberOperand.Constant,
        ('r', _) => NumberOperand.Unsigned,
        ('m', _) => new ListedOperand("BM", [.. Enumerable.Range(0, form.Mnemonic == "LB" ? 4 : 1 << variant.BmBits)]),
        ('s', _) => new ListedOperand("BL", variant.ShortBl),
        ('l', _) => new NumberOperand("BL", eitherSign: false),
        ('a', _) => new RamOperand(variant),
        ('p', _) => new NumberOperand("page", eitherSign: false),
        ('j', "T") => new TargetOperand(12),
        ('j', "TM") => new NumberOperand("vector", eitherSign: false),
        ('j', "TRSA") => new NeighbourTarget(variant),
        ('j', _) => new SelectedTarget(variant),
        ('x', "TML") => new FarTarget(variant, pages: 4),
        ('x', _) => new FarTarget(variant, pages: variant.HasMelody ? 16 : 12),
        _ => throw new ArgumentOutOfRangeException(nameof(letter)),
    };

    public override int Next(int address) => address < variant.ProgramBytes ? StepCounter.Next(address) : address + 1;

    public override string? WhyNothingFollows(int address) => address >= variant.ProgramBytes ? null : (address & 63) switch
    {
        StepCounter.Last =>
            $"page {address >> 6} (0x{address & ~63:X3}) is full: it holds {StepCounter.Steps} bytes; go on in another .page",
        StepCounter.Stuck => $"nothing can follow 0x{address:X3}: the step counter stays at step 0x3F",
        _ => null,
    };

    public override bool HoldsCode(int address) => address < variant.ProgramBytes && variant.RomIndex(address) is not null;

    public override int JumpsFrom(ReadOnlySpan<ushort> rom, int address)
    {
        if (!variant.IsGroup5A || address >= rom.Length) return address;
        var before = StepCounter.InOrder(address >> 6).FirstOrDefault(other => StepCounter.Next(other) == address, address);
        if (before < rom.Length && variant.Instructions.Decode(rom[before]) is { Operation: SharpOperation.Ssr } select)
            return address & 0x400 | select['p'] << 6;
        return variant.Instructions.Decode(rom[address])?.Operation == SharpOperation.Trs ? variant.CallAddress : address;
    }

    private static string Reletter(InstructionForm form, char letter) => string.Concat(form.Bits.Select(bit => bit > '1' ? letter : bit));

    private Dictionary<string, Directive> ListDirectives()
    {
        Dictionary<string, Directive> directives =
            new(Directive.House, StringComparer.OrdinalIgnoreCase) { [".page"] = Directive.Plain(Page) };
        if (!variant.IsGroup5A) directives[".vector"] = Directive.Plain(Vector);
        if (variant.HasMelody) directives[".melody"] = Directive.Plain((pass, _) => pass.Layout.MoveTo(variant.ProgramBytes));
        return directives;
    }

    private void Page(Pass pass, TokenReader operands)
    {
        if (pass.Evaluate(operands) is not { } page) return;
        if (page is >= 0 and < 64 && HoldsCode((int)page << 6)) pass.Layout.MoveTo((int)page << 6);
        else pass.Report($"this chip has no ROM at page {Operand.Show(page)}");
    }

    /// <summary>The byte of page 0 through which TM calls.</summary>
    private void Vector(Pass pass, TokenReader operands)
    {
        var target = pass.Evaluate(operands) ?? variant.CallAddress;
        if (pass.Here >= StepCounter.PageBytes) pass.Report("a .vector belongs in page 0, where TM reads it");
        else if ((target & ~0xC3F) != variant.CallAddress) pass.Report($"TM cannot reach 0x{target:X3}: it goes to pages 4, 20, 36 and 52");
        pass.Layout.Emit(SharpInstructions.EncodeFar((int)target & 0xC3F), startsInstruction: true);
    }
}
