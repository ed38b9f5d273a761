using System.Globalization;
using System.Text;
using Recompiler.Files;

namespace Recompiler.Conditions;

/// <summary>A place in the text of a condition, and the words, numbers and strings that can be taken from there.</summary>
internal sealed class ConditionText(string text)
{
    private int _tokens;

    public int Position { get; set; }
    public bool AtEnd => Rest.IsEmpty;
    public bool AtNumber => Rest is [>= '0' and <= '9', ..];
    public bool AtString => Rest is ['"' or '\'' or '“', ..];

    /// <summary>What is left, from the next token on.</summary>
    public ReadOnlySpan<char> Rest => text.AsSpan(Position).TrimStart();

    public string Since(int position) => text[position..Position].Trim();

    public bool Take(string sign)
    {
        if (!Rest.StartsWith(sign)) return false;
        Advance(sign.Length);
        return true;
    }

    public bool TakeKeyword(string keyword)
    {
        if (!PeekName().Equals(keyword, StringComparison.OrdinalIgnoreCase)) return false;
        Advance(keyword.Length);
        return true;
    }

    public void Expect(string sign)
    {
        if (!Take(sign)) throw Unexpected($"'{sign}'");
    }

    /// <summary>The name that comes next, or nothing. A dot belongs to it unless a bit's number follows.</summary>
    public string PeekName(char joiner = '.')
    {
        var rest = Rest;
        var length = 0;
        while (length < rest.Length && (StartsName(rest[length]) || length > 0 && char.IsAsciiDigit(rest[length])
            || length > 0 && rest[length] == joiner && length + 1 < rest.Length && StartsName(rest[length + 1])))
            length++;
        return rest[..length].ToString();
    }

    public string TakeName(char joiner = '.') => Advance(PeekName(joiner).Length);

    /// <summary>The name of a pin or segment, which need not be quoted where it has only letters, digits and dots.</summary>
    public string TakeLabel(string wanted) => AtString ? TakeString()
        : TakeWhile(c => StartsName(c) || char.IsAsciiDigit(c) || c == '.') is { Length: > 0 } label ? label
        : throw Unexpected(wanted);

    public long TakeNumber()
    {
        var written = TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '_');
        var (digits, style) = written.Replace("_", "") switch
        {
            ['0', 'x' or 'X', .. var rest] => (rest, NumberStyles.AllowHexSpecifier),
            ['0', 'b' or 'B', .. var rest] => (rest, NumberStyles.AllowBinarySpecifier),
            var all => (all, NumberStyles.None),
        };
        return long.TryParse(digits, style, CultureInfo.InvariantCulture, out var number) && number >= 0
            ? number
            : throw new InputException($"{TextFile.Quote(written)} is not a number, or is too large; write 12, 0x1F or 0b101");
    }

    /// <summary>A quoted text. A backslash keeps a quote or another backslash from its meaning.</summary>
    public string TakeString()
    {
        if (!AtString) throw Unexpected("a text in quotes");
        var rest = Rest;
        var close = rest[0] == '“' ? '”' : rest[0];
        var value = new StringBuilder();
        for (var index = 1; index < rest.Length; index++)
        {
            if (rest[index] == close)
            {
                Advance(index + 1);
                return value.ToString();
            }
            if (rest[index] == '\\' && index + 1 < rest.Length && (rest[index + 1] == close || rest[index + 1] == '\\')) index++;
            value.Append(rest[index]);
        }
        throw new InputException($"the text {TextFile.Quote(rest)} lacks its closing quote");
    }

    public InputException Unexpected(string wanted) =>
        new($"expected {wanted}, but {(AtEnd ? "nothing follows" : $"found {TextFile.Quote(Rest)}")}");

    private static bool StartsName(char c) => char.IsLetter(c) || c is '_' or '@' or '$' or '?';

    private string TakeWhile(Func<char, bool> belongs)
    {
        var rest = Rest;
        var length = 0;
        while (length < rest.Length && belongs(rest[length])) length++;
        return Advance(length);
    }

    private string Advance(int length)
    {
        if (++_tokens > Limits.ConditionTokens)
            throw new InputException($"the condition is too long: the limit is {Limits.ConditionTokens} words and signs");
        var start = text.Length - Rest.Length;
        Position = start + length;
        return text.Substring(start, length);
    }
}
