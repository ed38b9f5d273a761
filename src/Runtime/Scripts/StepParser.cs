using System.Globalization;
using Recompiler.Conditions;
using Recompiler.Files;

namespace Recompiler.Scripts;

/// <summary>Turns the lines of a script into steps, so that every mistake is found before any time passes.</summary>
internal sealed class StepParser(string path, Firmware firmware)
{
    private static readonly string[] Keywords =
        ["wait", "press", "hold", "release", "set", "write", "expect", "repeat", "end", "picture", "calendar"];
    private static readonly Duration UsualPress = Duration.Parse("100ms"), Day = Duration.FromSeconds(86_400);

    private readonly Vocabulary _words = new(firmware);
    private readonly Stack<Section> _outer = [];
    private Section _section = new(0, 1);
    private Int128 _count, _longest;

    public IReadOnlyList<Step> Parse(IEnumerable<ScriptLine> lines)
    {
        foreach (var line in lines)
        {
            try
            {
                Read(line);
            }
            catch (InputException error)
            {
                throw new InputException(path, line.Number, error.Message);
            }
        }
        return _outer.Count == 0 ? _section.Steps : throw new InputException(path, _section.Line, "this 'repeat' has no 'end'");
    }

    private static InputException Usage(string form) => new($"write this step as: {form}");

    private static long Times(ScriptLine line) =>
        long.TryParse(line.Rest, NumberStyles.None, null, out var times) && times <= Limits.ScriptSteps
            ? times
            : throw Usage($"repeat COUNT, with a count from 0 to {Limits.ScriptSteps}");

    // Cuts "... WORD value" off the end of a text.
    private static string? TakeClause(ref string text, string word)
    {
        var start = text.LastIndexOf($" {word} ", StringComparison.OrdinalIgnoreCase);
        if (start < 0 || text.IndexOf('"', start) >= 0) return null;
        var value = text[(start + word.Length + 2)..].Trim();
        text = text[..start];
        return value;
    }

    private void Read(ScriptLine line)
    {
        switch (line.Keyword)
        {
            case "wait" when line.Rest.StartsWith("until", StringComparison.OrdinalIgnoreCase): Add(Until(line)); break;
            case "wait": Add(Wait(line)); break;
            case "press": Press(line); break;
            case "hold" or "release": Drive(line, line.Rest, active: line.Keyword == "hold"); break;
            case "set": Set(line); break;
            case "write":
                var (register, value) = new ConditionParser(line.Rest, firmware).ParseWrite();
                Add(new WriteRegister(line.Number, register, value));
                break;
            case "expect": Add(new Expect(line.Number, Condition.Parse(line.Rest, firmware))); break;
            case "repeat": Open(line); break;
            case "end": Close(line); break;
            case "picture": Add(Picture(line)); break;
            case "calendar": Add(Calendar(line)); break;
            case var keyword when Script.HeaderKeywords.Contains(keyword):
                throw new InputException($"'{keyword}' must come before the first step");
            default:
                var advice = Suggestion.For(
                    line.Keyword, Keywords.Concat(Script.HeaderKeywords), otherwise: $"; the steps are {string.Join(", ", Keywords)}");
                throw new InputException($"unknown step {TextFile.Quote(line.Keyword)}{advice}");
        }
    }

    private void Add(Step step)
    {
        _section.Steps.Add(step);
        Count(_section.Rounds);
        _longest += _section.Rounds * (step switch { Wait wait => wait.Duration, _ => Duration.Zero }).Units;
        if (_longest > Duration.MaxValue.Units)
            throw new InputException($"the script is too long to count; the limit is {Duration.MaxValue}");
    }

    private void Count(Int128 steps)
    {
        if ((_count += steps) > Limits.ScriptSteps)
            throw new InputException($"the script is too long: the limit is {Limits.ScriptSteps} steps, repeats included");
    }

    private void Open(ScriptLine line)
    {
        if (_outer.Count == Limits.RepeatDepth) throw new InputException($"repeats may be nested at most {Limits.RepeatDepth} deep");
        var times = Times(line);
        Count((Int128)_section.Rounds * times);
        _outer.Push(_section);
        _section = new(line.Number, _section.Rounds * times);
        _outer.Peek().Steps.Add(new Repeat(line.Number, times, _section.Steps));
    }

    private void Close(ScriptLine line) => _section = line.Rest.Length > 0 ? throw Usage("end")
        : _outer.Count > 0 ? _outer.Pop()
        : throw new InputException("this 'end' has no 'repeat'");

    private static Wait Wait(ScriptLine line) =>
        new(line.Number, line.Rest.Length > 0 ? Duration.Parse(line.Rest) : throw Usage("wait DURATION"));

    private WaitUntil Until(ScriptLine line)
    {
        var condition = line.Rest["until".Length..];
        var within = TakeClause(ref condition, "within") ?? throw Usage("wait until CONDITION within DURATION");
        return new(line.Number, Condition.Parse(condition, firmware), Duration.Parse(within));
    }

    private void Press(ScriptLine line)
    {
        var words = line.Words;
        var length = Math.Min(1, words.Length);

        // A calculator has buttons such as M+, whose sign joins nothing.
        var isAlone = words is [var first, ..] && first.EndsWith('+') && _words.IsInput(first);
        while (!isAlone && length < words.Length && (words[length].StartsWith('+') || words[length - 1].EndsWith('+'))) length++;
        var chord = string.Concat(words[..length]);
        Drive(line, chord, active: true);
        Add(new Wait(line.Number, length < words.Length ? Duration.Parse(string.Join(' ', words[length..])) : UsualPress));
        Drive(line, chord, active: false);
    }

    private void Drive(ScriptLine line, string chord, bool active)
    {
        if (chord.Length == 0) throw Usage($"{line.Keyword} BUTTON{(line.Keyword == "press" ? " DURATION" : "")}");
        foreach (var (pin, pressed) in _words.Chord(chord)) Add(new DrivePin(line.Number, pin, active == pressed));
    }

    private void Set(ScriptLine line)
    {
        if (line.Rest.Contains('['))
        {
            var (address, value) = new ConditionParser(line.Rest, firmware).ParseAssignment();
            Add(new SetCell(line.Number, _words.Ram(address, value), value));
            return;
        }
        var words = line.Words is [var first, _] && _words.IsInput(first)
            ? line.Words
            : line.Rest.Split([' ', '='], StringSplitOptions.RemoveEmptyEntries);
        if (words is not [var name, var level]) throw Usage("set PIN LEVEL, or set ram[ADDRESS] VALUE");
        var isSet = level.TrimStart('=').ToLowerInvariant() switch
        {
            "1" or "high" => true,
            "0" or "low" => false,
            _ => throw new InputException($"a pin's level is 0 or 1, not {TextFile.Quote(level)}; for a cell write set ram[ADDRESS] VALUE"),
        };
        foreach (var (pin, high) in _words.Drive(name, isSet)) Add(new DrivePin(line.Number, pin, high));
    }

    private Picture Picture(ScriptLine line) =>
        ScriptLine.Unquote(line.Rest) is var name && Path.GetExtension(name).ToLowerInvariant() is ".png" or ".svg"
            ? new(line.Number, Path.Combine(Path.GetDirectoryName(path) ?? "", name.Replace('\\', '/')))
            : throw Usage("picture FILE, with a name that ends in .png or .svg");

    private CheckCalendar Calendar(ScriptLine line)
    {
        _ = _words.Display;
        var rest = line.Rest;
        var (every, span, from) = (TakeClause(ref rest, "every"), TakeClause(ref rest, "for"), TakeClause(ref rest, "from"));
        var text = new ConditionText(rest);
        var pattern = text.AtString ? new DatePattern(text.TakeString()) : null;
        if (span is null || from is null || pattern is null || !text.AtEnd)
            throw Usage("calendar \"PATTERN\" from DATE for DURATION [every DURATION]");

        string[] formats = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss", "yyyy-MM-dd HH:mm", "yyyy-MM-dd HH:mm:ss"];
        if (!DateTime.TryParseExact(from.ToUpperInvariant(), formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var start))
            throw new InputException($"{TextFile.Quote(from)} is not a date; write 2026-01-31 or 2026-01-31T12:30:00");
        var step = new CheckCalendar(line.Number, pattern, start, Duration.Parse(span), every is null ? Day : Duration.Parse(every));
        if (step.Every < Duration.FromClocks(1) || step.Every > step.Duration)
            throw new InputException($"the time between checks must be at least 1clk and at most the whole span, and it is {step.Every}");
        return step.Duration.TotalSeconds < (DateTime.MaxValue - start).TotalSeconds
            ? step
            : throw new InputException("the calendar ends with the year 9999");
    }

    /// <summary>The steps of the script or of a repeat, and how often each will act.</summary>
    private sealed record Section(int Line, long Rounds)
    {
        public List<Step> Steps { get; } = [];
    }
}
