namespace Recompiler.Frontend.Assembly;

/// <summary>A place in a line's tokens.</summary>
internal sealed class TokenReader(Token[] tokens, int position = 0)
{
    public int Position { get; set; } = position;
    public bool AtEnd => Position >= tokens.Length;
    public ReadOnlySpan<Token> Rest => tokens.AsSpan(Math.Min(Position, tokens.Length));

    public Token Peek(int ahead = 0) => Position + ahead < tokens.Length ? tokens[Position + ahead] : Token.End;

    public Token Next() => AtEnd ? Token.End : tokens[Position++];

    public bool Take(string punctuation)
    {
        if (!Peek().Is(punctuation)) return false;
        Position++;
        return true;
    }

    public void SkipRest() => Position = tokens.Length;

    public string ExpectName() => Peek().IsName ? Next().Text : throw new LineException(Expected("a name"));

    public string Expected(string what) => $"expected {what}, found {Peek().Description}";
}
