using System.Text;
using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

internal enum TokenKind : byte
{
    End, Name, Number, Punctuation,

    /// <summary>The text is as written, quotes and escapes included.</summary>
    String,

    /// <summary>A bracket put round a macro's argument. It groups as a parenthesis does, but is no addressing mode.</summary>
    Grouping,

    /// <summary>The text says what is wrong. That is an error only if the line is assembled.</summary>
    Invalid,
}

/// <summary>A word of source. <c>Spaced</c> says that blanks stood before it.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, long Value = 0, bool Spaced = false)
{
    public static Token End => new(TokenKind.End, "");

    public bool IsName => Kind == TokenKind.Name;

    /// <summary>What stands between a string's quotes, with its backslashes as they are.</summary>
    public string Unquoted => Text[1..^1];

    public string Description => Kind == TokenKind.End ? "the end of the line" : TextFile.Quote(Text);

    public bool Is(string punctuation) => Kind == TokenKind.Punctuation && Text == punctuation;

    public bool Spells(string text) => Text.Equals(text, StringComparison.OrdinalIgnoreCase);

    public static string Join(ReadOnlySpan<Token> tokens)
    {
        var text = new StringBuilder();
        foreach (var token in tokens) text.Append(token.Spaced && text.Length > 0 ? " " : "").Append(token.Text);
        return text.ToString();
    }
}
