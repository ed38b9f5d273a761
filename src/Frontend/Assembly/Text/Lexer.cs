using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>Cuts the lines of one file into tokens, in order, since a block comment runs on from line to line.</summary>
internal sealed class Lexer(SourceSyntax syntax)
{
    private static readonly string[] Signs =
    [
        "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "::",
        ",", ":", ".", "(", ")", "=", "+", "-", "*", "/", "%", "&", "|", "^", "~", "!", "<", ">", "?", "$", "@", "#", "[", "]", "{", "}",
    ];

    private readonly List<Token> _tokens = [];
    private int _line;

    /// <summary>The line on which a block comment that is still open began.</summary>
    public int? OpenComment { get; private set; }

    public Token[] Read(string line)
    {
        _line++;
        _tokens.Clear();
        if (line.Length > Limits.SourceLineCharacters)
            return [Invalid($"the line is longer than {Limits.SourceLineCharacters} characters")];

        for (var at = 0; ;)
        {
            var start = SkipBlanks(line, at);
            if (start == line.Length || line[start] == ';') return [.. _tokens];
            var spaced = start > at;
            var followsValue = !spaced && start > 0 && (IsLetterOrDigit(line[start - 1]) || line[start - 1] == ')');
            _tokens.Add(ReadToken(line.AsSpan(start), followsValue, out var length) with { Spaced = spaced });
            at = start + length;
        }
    }

    private int SkipBlanks(string line, int at)
    {
        while (at < line.Length)
        {
            if (OpenComment is not null)
            {
                var close = line.IndexOf("*/", at, StringComparison.Ordinal);
                if (close < 0) return line.Length;
                (at, OpenComment) = (close + 2, null);
            }
            else if (char.IsWhiteSpace(line[at])) at++;
            else if (syntax.BlockComments && line.AsSpan(at) is ['/', '*', ..]) (at, OpenComment) = (at + 2, _line);
            else return syntax.BlockComments && line.AsSpan(at) is ['/', '/', ..] ? line.Length : at;
        }
        return at;
    }

    private Token ReadToken(ReadOnlySpan<char> text, bool followsValue, out int length)
    {
        var first = text[0];
        if (first is '"' or '\'') return ReadQuoted(text, out length);
        if (char.IsAsciiDigit(first)) return ReadNumber(text, out length);

        // The dot of H3.BIT follows a value; that of .org and .loop starts a name.
        var prefixed = (first == '.' || first == syntax.LocalPrefix) && !followsValue && text.Length > 1
            && (IsLetter(text[1]) || first != '.' && char.IsAsciiDigit(text[1]));
        if (prefixed || IsLetter(first))
        {
            length = WordLength(text, syntax.DotsInNames);
            return length > Limits.NameCharacters
                ? Invalid($"a name is longer than {Limits.NameCharacters} characters")
                : new(TokenKind.Name, text[..length].ToString());
        }

        foreach (var sign in Signs)
        {
            if (sign[0] != first || !text.StartsWith(sign)) continue;
            length = sign.Length;
            return new(TokenKind.Punctuation, sign);
        }
        length = 1;
        return Invalid($"unexpected character {TextFile.Quote(text[..1])}");
    }

    private Token ReadNumber(ReadOnlySpan<char> text, out int length)
    {
        length = WordLength(text, dots: false);
        if (syntax.NumberedLocals && text[length..] is ['$', ..]) return new(TokenKind.Name, text[..++length].ToString());
        var word = text[..length].ToString();
        return Literals.ParseNumber(word, syntax.NumberSuffixes) is { } value
            ? new(TokenKind.Number, word, value)
            : Invalid($"{TextFile.Quote(word)} is not a number that fits 63 bits; write 31, 0x1F or 0b11111");
    }

    private Token ReadQuoted(ReadOnlySpan<char> text, out int length)
    {
        var close = 1;
        while (close < text.Length && text[close] != text[0]) close += syntax.StringEscapes && text[close] == '\\' ? 2 : 1;
        length = Math.Min(close + 1, text.Length);
        if (close >= text.Length) return Invalid($"the closing {text[0]} is missing");

        var token = new Token(TokenKind.String, text[..length].ToString());
        if (text[0] == '"') return token;
        return Literals.Unescape(token.Unquoted, syntax, out var problem) is [var character]
            ? token with { Kind = TokenKind.Number, Value = character }
            : Invalid(problem ?? "single quotes hold one character; a string takes double quotes");
    }

    private static int WordLength(ReadOnlySpan<char> text, bool dots)
    {
        var length = 1;
        while (length < text.Length && (IsLetterOrDigit(text[length]) || dots && text[length] == '.')) length++;
        return length;
    }

    private static bool IsLetter(char c) => c == '_' || char.IsLetter(c);

    private static bool IsLetterOrDigit(char c) => IsLetter(c) || char.IsAsciiDigit(c);

    private static Token Invalid(string problem) => new(TokenKind.Invalid, problem);
}
