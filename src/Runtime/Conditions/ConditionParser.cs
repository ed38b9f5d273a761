using Recompiler.Backend;
using Recompiler.Chips;
using Recompiler.Devices.Displays;
using Recompiler.Files;
using Recompiler.IR;

namespace Recompiler.Conditions;

/// <summary>Reads the grammar of conditions. What their names mean is left to <see cref="Vocabulary"/>.</summary>
internal sealed class ConditionParser(string source, Firmware firmware)
{
    private const int Or = 1, And = 2, Comparison = 3, Unary = 10;

    // A sign comes before any other that it starts with.
    private static readonly (string Sign, int Level, Func<Value, Value, Value>? Apply)[] Operators =
    [
        ("||", Or, null), ("or", Or, null), ("&&", And, null), ("and", And, null),
        ("<<", 7, (a, b) => a << (b & 63)), (">>", 7, (a, b) => a >> (b & 63)),
        ("==", Comparison, (a, b) => a.Is(b)), ("=", Comparison, (a, b) => a.Is(b)), ("!=", Comparison, (a, b) => a.IsNot(b)),
        ("<=", Comparison, (a, b) => a <= b), (">=", Comparison, (a, b) => a >= b),
        ("<", Comparison, (a, b) => a < b), (">", Comparison, (a, b) => a > b),
        ("|", 4, (a, b) => a | b), ("^", 5, (a, b) => a ^ b), ("&", 6, (a, b) => a & b),
        ("+", 8, (a, b) => a + b), ("-", 8, (a, b) => a - b),
        ("*", 9, (a, b) => a * b), ("/", 9, (a, b) => a / b), ("%", 9, (a, b) => a % b),
    ];

    private readonly ConditionText _text = new(source);
    private readonly Vocabulary _words = new(firmware);
    private readonly List<string?> _faultKinds = [];
    private readonly List<Reading> _readings = [];
    private bool _symbolsFirst, _inAddress, _readsText;
    private string? _lastSymbol;

    public Condition ParseCondition()
    {
        var term = Expression(Or);
        if (!_text.AtEnd) throw _text.Unexpected("an operator or the end of the condition");
        if (term.Constant is not null) throw ReadsNothing(source.Trim());
        return new Condition(source.Trim(), term, _faultKinds, _readings) { ReadsText = _readsText };
    }

    /// <summary>Reads a number, a symbol or a sum of them.</summary>
    public long ParseAddress() =>
        Constant("an address") is var address && _text.AtEnd ? address : throw _text.Unexpected("the end of the address");

    /// <summary>Reads <c>ram[ADDRESS] VALUE</c>, with or without an equals sign.</summary>
    public (int Address, long Value) ParseAssignment()
    {
        if (!_text.TakeKeyword("ram")) throw _text.Unexpected("ram[ADDRESS]");
        return (Address(), AssignedValue());
    }

    /// <summary>Reads <c>REGISTER VALUE</c>, with or without an equals sign.</summary>
    public (Peripheral Register, byte Value) ParseWrite()
    {
        var register = _words.Peripheral(_text.PeekName().Length > 0 ? _text.TakeName() : throw _text.Unexpected("a register's name"));
        return AssignedValue() is >= 0 and <= byte.MaxValue and var value
            ? (register, (byte)value)
            : throw new InputException($"{register.Name} takes a value from 0 to {byte.MaxValue}");
    }

    private long AssignedValue()
    {
        _text.Take("=");
        var value = Constant("a value");
        return _text.AtEnd ? value : throw _text.Unexpected("the end of the line");
    }

    private Term Expression(int lowestLevel)
    {
        var start = _text.Position;
        var left = Operand();
        for (var compared = false; TakeOperator(lowestLevel) is (_, > 0 and var level, var apply);)
        {
            if (level == Comparison && compared) throw new InputException("comparisons cannot be chained; join them with &&");
            compared = level == Comparison;
            var right = compared ? WithSymbolsFirst(level + 1) : Expression(level + 1);
            if (compared && (left.Constant, right.Constant) is (not null, not null)) throw ReadsNothing(_text.Since(start));
            if (level < Comparison && (left.Constant ?? right.Constant) is { } number) throw ReadsNothing($"{number}");
            left = apply is not null ? left.Combine(right, apply) : level == And ? left.And(right) : left.Or(right);
        }
        return left;
    }

    private (string, int, Func<Value, Value, Value>?) TakeOperator(int lowestLevel)
    {
        foreach (var entry in Operators)
        {
            var before = _text.Position;
            if (!(char.IsLetter(entry.Sign[0]) ? _text.TakeKeyword(entry.Sign) : _text.Take(entry.Sign))) continue;
            if (entry.Level >= lowestLevel) return entry;
            _text.Position = before;
            break;
        }
        return default;
    }

    private Term WithSymbolsFirst(int lowestLevel)
    {
        var outer = _symbolsFirst;
        _symbolsFirst = true;
        var term = Expression(lowestLevel);
        _symbolsFirst = outer;
        return term;
    }

    private Term Operand()
    {
        if (_text.TakeKeyword("not")) return Expression(Comparison).Map(value => !value);
        if (_text.Take("!")) return Expression(Unary).Map(value => !value);
        if (_text.Take("~")) return Operand().Map(value => ~value);
        if (_text.Take("-")) return Operand().Map(value => 0 - value);
        var term = Primary();
        if (!_text.Take(".")) return term;
        var bit = _text.AtNumber ? _text.TakeNumber() : throw _text.Unexpected("a bit's number");
        return bit < 63 ? term.Map(value => value.Bit((int)bit)) : throw new InputException($"there is no bit {bit}");
    }

    private Term Primary()
    {
        if (_text.AtNumber) return Term.Number(_text.TakeNumber());
        if (_text.Take("("))
        {
            var inner = Expression(Or);
            _text.Expect(")");
            return inner;
        }

        var start = _text.Position;
        var name = _text.TakeName();
        if (name.Length == 0) throw _text.Unexpected("a name or a number");
        var keyword = name.ToLowerInvariant();
        if (keyword == "ram" && _text.Rest.StartsWith('[')) return Read(_words.RamValue(Address()), start);
        if (_inAddress && _words.FindRamName(name) is { } cell) return Term.Number(cell.Address);
        if (_symbolsFirst && Symbol(name) is { } symbol) return symbol;
        return keyword switch
        {
            "text" => Text(),
            "mode" => Mode(),
            "fault" => Fault(),
            "buzzer" => Read(firmware.Chip.Sounding, start),
            "segment" => Read(new(_words.Segment(_text.TakeLabel("a segment's name")).Lift), start),
            "read" when _text.PeekName().Length > 0 => Read(_words.Peripheral(_text.TakeName()).Read, start),
            "pin" => Read(_words.Level(_text.TakeLabel("the name of a pin or button")), start),
            _ => _words.FindRegisterOrLevel(name) is { } found ? Read(found, start)
                : NamedCell(name, start) ?? Symbol(name) ?? throw _words.Unknown(name),
        };
    }

    private Term? Symbol(string name)
    {
        if (!firmware.Symbols.TryGetValue(name, out var value)) return null;
        _lastSymbol = name;
        return Term.Number(value);
    }

    private Term? NamedCell(string name, int start)
    {
        RefusePlaceInBank(name);
        return _words.FindRamName(name) is { } cell ? Read(Observation.Of(_words.Ram(cell.Address)), start) : null;
    }

    private void RefusePlaceInBank(string name)
    {
        if (_words.FindRamName(name) is { BankLength: > 0 and var length })
            throw new InputException($"{name} is a place in a bank; write ram[BANK * {length} + {name}]");
    }

    private Term Read(Observation observation, int start)
    {
        var written = _text.Since(start);
        _readings.Add((state, _) => observation.Evaluate(state) is > 9 and var value
            ? $"{written} is {value} (0x{value:X})"
            : $"{written} is {observation.Evaluate(state)}");
        return Term.Of(observation);
    }

    private int Address()
    {
        _text.Expect("[");
        var start = _text.Position;
        _inAddress = true;
        var address = Constant("an address");
        _inAddress = false;
        RefusePlaceInBank(_text.Since(start));
        _text.Expect("]");
        _words.RamValue(address);
        return (int)address;
    }

    private long Constant(string what)
    {
        var start = _text.Position;
        return WithSymbolsFirst(Comparison + 1).Constant
            ?? throw new InputException($"{what} must be made of numbers and symbols, and {TextFile.Quote(_text.Since(start))} is not");
    }

    private Term Text()
    {
        var display = _words.Display;
        _readsText = true;
        _readings.Add((state, _) => $"the text is \"{display.Read(state)}\"");
        if (_text.TakeKeyword("contains")) return Term.Of(display.Contains(Shown()));
        var differs = TakeEquality() == false;
        return Term.Of(display.Shows(Shown())).Map(shows => differs ? !shows : shows);

        string Shown() => Display.Normalize(_text.TakeString());
    }

    private Term Mode()
    {
        var mode = firmware.Chip.Mode;
        _readings.Add((state, _) => $"the mode is {Vocabulary.Modes[mode.Evaluate(state)]}");
        var differs = TakeEquality() == false;
        var name = _text.AtString ? _text.TakeString() : _text.TakeName();
        var wanted = Array.IndexOf(Vocabulary.Modes, name.ToLowerInvariant());
        return wanted >= 0
            ? Term.Of(mode).Map(value => differs ? value.IsNot(wanted) : value.Is(wanted))
            : throw new InputException("the mode is running, sleeping or halted; for a button or symbol write pin MODE or ram[MODE]");
    }

    private bool? TakeEquality() => _text.Take("!=") ? false : _text.Take("==") || _text.Take("=") ? true : null;

    private Term Fault()
    {
        var named = _text.PeekName().ToLowerInvariant() is not ("" or "and" or "or");
        var kind = named ? _words.FaultKind(_text.TakeName(joiner: '-')) : null;
        if (!_faultKinds.Contains(kind)) _faultKinds.Add(kind);
        _readings.Add((_, faults) => faults.Raised.Count == 0
            ? "no fault was raised"
            : $"the faults are {string.Join(" and ", faults.Raised.Select(fault => fault.Kind.Name).Distinct())}");
        var bit = _faultKinds.IndexOf(kind);
        return new Term((_, raised) => raised >> bit & 1);
    }

    // Such a check could never fail, or never pass.
    private InputException ReadsNothing(string written) => new($"{TextFile.Quote(written)} reads nothing from the machine"
        + (_lastSymbol is null ? "" : "; a symbol is a number, so write ram[NAME] for a cell or pc == NAME for a label"));
}
