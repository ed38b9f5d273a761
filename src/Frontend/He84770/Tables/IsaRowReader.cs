using Recompiler.Files;
using Recompiler.Frontend.Instructions;
using static Recompiler.Frontend.He84770.Operation;

namespace Recompiler.Frontend.He84770;

/// <summary>Reads one row of <c>instructions</c>, and refuses whatever the cores could give no meaning.</summary>
internal sealed class IsaRowReader
{
    /// <summary>Even on the slow clock, an instruction then ends within one key scan.</summary>
    public const int MaxCycles = 128;

    private const string OperandMark = "{}", BitMark = "{bit}";

    private readonly TomlNode _row;
    private readonly Operation _operation;
    private readonly AddressingMode _mode;

    private IsaRowReader(TomlNode row)
    {
        _row = row.Only(
            "mnemonic", "operation", "mode", "opcode", "length", "cycles", "taken-cycles", "when", "flags", "register", "to", "syntax");
        _operation = row.Required("operation").Word<Operation>();
        _mode = row["mode"]?.Word<AddressingMode>() ?? AddressingMode.Implied;
    }

    private bool YieldsByte => _operation < Jump;
    private bool TakesBit => _operation is SetBit or ClearBit or TestBit;
    private bool HasOperand => _mode is >= AddressingMode.Immediate and <= AddressingMode.Indirect or AddressingMode.Relative;
    private string Meaning => $"'{TomlWords.Spell(_operation)}'";

    public static IsaRow Read(TomlNode row, int defaultCycles, bool highByteFirst) =>
        new IsaRowReader(row).Read(defaultCycles, highByteFirst);

    private IsaRow Read(int defaultCycles, bool highByteFirst)
    {
        CheckMode();
        var length = _row["length"]?.Number(1, 3) ?? 1;
        var cycles = _row["cycles"]?.Number(1, MaxCycles) ?? defaultCycles;
        var (setsZ, setsC) = ReadFlags();
        return new IsaRow(
            new InstructionForm(ReadBits(length), $"{ReadMnemonic()} {ReadSyntax()}".TrimEnd(), cycles), length, cycles,
            _row["taken-cycles"]?.Number(1, MaxCycles) ?? cycles, highByteFirst, _operation, _mode,
            WorksOnX: Allowed("register", YieldsByte)?.Choice("a", "x") == 1, ReadDestination(), setsZ, setsC, ReadCondition());
    }

    private TomlNode? Allowed(string key, bool allowed) =>
        _row[key] is { } value && !allowed ? throw value.Error($"the operation {Meaning} takes no '{key}'") : _row[key];

    private void CheckMode()
    {
        var fits = _operation switch
        {
            Jump or Call => _mode is AddressingMode.Direct or AddressingMode.Relative or AddressingMode.Indexed
                or AddressingMode.Indirect or AddressingMode.Pointer,
            < Jump => _mode != AddressingMode.Relative,
            _ => _mode == AddressingMode.Implied,
        };
        if (!fits) throw _row.Error($"the operation {Meaning} cannot have the mode '{TomlWords.Spell(_mode)}'");
    }

    private string ReadMnemonic()
    {
        var node = _row.Required("mnemonic");
        return node.Text is { Length: > 0 and <= 16 } name && char.IsAsciiLetter(name[0])
            && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            ? name
            : throw node.Error($"the mnemonic {TextFile.Quote(node.Text)} must be a letter and then up to 15 letters, digits or _");
    }

    private string ReadBits(int length)
    {
        var node = _row.Required("opcode");
        var first = node.IsText ? node.Text.Replace(" ", "").ToLowerInvariant() : $"{node.Number(0, 0xFF):b8}";
        if (first.Length != 8 || first.AsSpan().ContainsAnyExcept("01ab"))
            throw node.Error("an opcode in quotes has 8 bits, each 0, 1, a (the operand's top bits) or b (a bit number)");
        if (first.AsSpan().Count(IsaRow.BitField) != (TakesBit ? 3 : 0))
            throw node.Error(
                TakesBit ? $"the operation {Meaning} needs three b bits in its opcode" : $"the operation {Meaning} takes no bit number");

        var bits = first + new string(IsaRow.OperandField, 8 * (length - 1));
        var (width, mode) = (bits.AsSpan().Count(IsaRow.OperandField), TomlWords.Spell(_mode));
        var widest = !HasOperand ? 0 : _mode is AddressingMode.Immediate or AddressingMode.Banked ? 8 : 16;
        if (HasOperand && width == 0)
            throw _row.Error($"the mode '{mode}' needs an operand: give a length of 2 or 3, or a bits in the opcode");
        if (width > widest)
            throw _row.Error($"this length and opcode leave {width} bits of operand, but the mode '{mode}' takes at most {widest}");
        return bits;
    }

    private string ReadSyntax()
    {
        var text = _row["syntax"]?.Text.Trim() ?? UsualSyntax();
        var rest = text.Replace(OperandMark, "").Replace(BitMark, "");
        if (text.Length > 32 || !rest.All(c => char.IsAsciiLetter(c) || " #@()[],+-".Contains(c)))
            throw _row.Error($"a syntax is up to 32 letters, blanks and signs from # @ ( ) [ ] , + - around {OperandMark} and {BitMark}");
        if (text.AsSpan().Count(OperandMark) != (HasOperand ? 1 : 0) || text.AsSpan().Count(BitMark) != (TakesBit ? 1 : 0))
            throw _row.Error($"the syntax {TextFile.Quote(text)} must have the same fields as {TextFile.Quote(UsualSyntax())}");
        return text.Replace(OperandMark, $"{{{IsaRow.OperandField}}}").Replace(BitMark, $"{{{IsaRow.BitField}}}");
    }

    private string UsualSyntax()
    {
        var operand = _mode switch
        {
            AddressingMode.Implied => "",
            AddressingMode.X => "x",
            AddressingMode.Immediate => "#{}",
            AddressingMode.Banked => "@{}",
            AddressingMode.Indexed => "{},x",
            AddressingMode.Indirect => "[{}]",
            AddressingMode.Pointer => "[dp]",
            AddressingMode.PointerIncrement => "[dp]+",
            _ => OperandMark,
        };
        return TakesBit ? $"{operand},{BitMark}".TrimStart(',') : operand;
    }

    private (bool Z, bool C) ReadFlags()
    {
        var carries = _operation is >= Add and <= RotateRightThroughCarry;
        if (Allowed("flags", YieldsByte) is not { } flags)
            return (YieldsByte && _operation is not (Store or Clear or SetBit or ClearBit or Exchange or Push or Pop),
                carries && _operation is not (Increment or Decrement));
        var choice = flags.Choice("none", "z", "c", "zc");
        if (choice >= 2 && !carries) throw flags.Error($"the operation {Meaning} has no carry to give");
        return ((choice & 1) != 0, choice >= 2);
    }

    private Destination ReadDestination()
    {
        var to = Allowed("to", YieldsByte && _operation is not (Exchange or Push))?.Word<Destination>() ?? _operation switch
        {
            Test or Compare or TestBit or Push or >= Jump => Destination.Nowhere,
            <= Compare => Destination.Register,
            _ => Destination.Operand,
        };
        return to == Destination.Operand && _mode == AddressingMode.Immediate
            ? throw _row.Error($"the operation {Meaning} cannot write to an immediate operand")
            : to;
    }

    private Condition ReadCondition()
    {
        var when = Allowed("when", _operation <= Skip)?.Word<Condition>() ?? Condition.Always;
        if (YieldsByte && when is Condition.Carry or Condition.NoCarry)
            throw _row.Error($"the operation {Meaning} can skip only when its result is 'zero' or 'not-zero'");
        if (when == Condition.Always && _row["taken-cycles"] is { } taken) throw taken.Error("'taken-cycles' needs a 'when'");
        return when;
    }
}
