using Recompiler.Files;
using static Recompiler.Frontend.Assembly.Expression;

namespace Recompiler.Frontend.Assembly;

/// <summary>What names mean at one line of the source.</summary>
internal interface IScope : IValues
{
    /// <summary>The address of the line, which <c>$</c> stands for.</summary>
    int Here { get; }

    Expression Bind(string name);

    bool IsDefined(string name);
}

/// <summary>
/// Reads an expression with C's operators and precedence, and stops at the first token that cannot continue it.
/// It does not throw, because an instruction's forms are tried one after another.
/// </summary>
internal sealed class ExpressionParser(Dialect dialect, IScope scope)
{
    private int _nesting;
    private bool _inLiteral;

    /// <summary>Why the last <see cref="Parse"/> gave null.</summary>
    public string Problem { get; private set; } = "";

    /// <summary>Inside a literal, and in a directive, the dialect's literal marker says nothing new and is passed over.</summary>
    public Expression? Parse(TokenReader tokens, bool inLiteral = false)
    {
        _inLiteral = inLiteral;
        return ParseChoice(tokens);
    }

    private Expression? ParseChoice(TokenReader tokens)
    {
        var condition = ParseBinary(tokens, 1);
        if (condition is null || !tokens.Take("?")) return condition;
        if (Nested(tokens, ParseChoice) is not { } then) return null;
        if (!tokens.Take(":")) return Fail(tokens.Expected("':'"));
        return Nested(tokens, ParseChoice) is { } otherwise ? new Choice(condition, then, otherwise) : null;
    }

    private static int Precedence(Token token) => token.Kind != TokenKind.Punctuation ? 0 : token.Text switch
    {
        "||" => 1,
        "&&" => 2,
        "|" => 3,
        "^" => 4,
        "&" => 5,
        "==" or "!=" => 6,
        "<" or "<=" or ">" or ">=" => 7,
        "<<" or ">>" => 8,
        "+" or "-" => 9,
        "*" or "/" or "%" => 10,
        _ => 0,
    };

    private Expression? ParseBinary(TokenReader tokens, int weakest)
    {
        var left = ParseUnary(tokens);

        // In table+X the sign belongs to the addressing mode.
        while (left is not null && Precedence(tokens.Peek()) >= weakest && !IsReserved(tokens.Peek(1)))
        {
            var sign = tokens.Next();
            if (ParseBinary(tokens, Precedence(sign) + 1) is not { } right) return null;
            left = new Binary(sign.Text, left, right);
            if (left.Depth > Limits.ExpressionDepth) return TooDeep();
        }
        return left;
    }

    private Expression? ParseUnary(TokenReader tokens)
    {
        while (_inLiteral && dialect.Syntax.IsMarker(tokens.Peek())) tokens.Next();
        if (tokens.Peek() is not { Kind: TokenKind.Punctuation, Text: "-" or "+" or "~" or "!" }) return ParseBitName(tokens);
        var sign = tokens.Next().Text;
        if (Nested(tokens, ParseUnary) is not { } operand) return null;
        return sign switch
        {
            "~" => new Binary("^", new Number(-1), operand),
            "!" => new Binary("==", new Number(0), operand),
            _ => new Binary(sign, new Number(0), operand),
        };
    }

    private Expression? ParseBitName(TokenReader tokens)
    {
        var register = ParsePrimary(tokens);
        if (register is null || !dialect.Syntax.BitNames || !tokens.Take(".")) return register;
        return ParsePrimary(tokens) is { } bit ? new BitOf(register, bit) : null;
    }

    private Expression? ParsePrimary(TokenReader tokens)
    {
        var token = tokens.Peek();
        if (token.Kind == TokenKind.Number) return new Number(tokens.Next().Value);
        if (tokens.Take("$")) return new Number(scope.Here);
        if (token.Text == "(") return ParseBracketed(tokens);
        if (!token.IsName) return Fail(tokens.Expected("a value"));
        if (IsReserved(token)) return Fail($"expected a value, found the register {token.Description}");

        tokens.Next();
        if (tokens.Peek().Text != "(") return scope.Bind(token.Text);
        if (token.Spells("defined")) return ParseDefined(tokens);
        if (!token.Spells("low") && !token.Spells("high")) return scope.Bind(token.Text);
        return ParseBracketed(tokens) is { } word
            ? new Binary("&", new Binary(">>", word, new Number(token.Spells("high") ? 8 : 0)), new Number(0xFF))
            : null;
    }

    private Expression? ParseDefined(TokenReader tokens)
    {
        if (tokens.Rest is not [_, { IsName: true } name, { Text: ")" }, ..]) return Fail("defined() takes one name");
        tokens.Position += 3;
        return new Number(scope.IsDefined(name.Text) ? 1 : 0);
    }

    private Expression? ParseBracketed(TokenReader tokens)
    {
        tokens.Next();
        if (Nested(tokens, ParseChoice) is not { } inner) return null;
        if (tokens.Peek().Text != ")") return Fail(tokens.Expected("')'"));
        tokens.Next();
        return inner;
    }

    private Expression? Nested(TokenReader tokens, Func<TokenReader, Expression?> parse)
    {
        if (_nesting == Limits.ExpressionDepth) return TooDeep();
        _nesting++;
        var expression = parse(tokens);
        _nesting--;
        return expression;
    }

    private bool IsReserved(Token token) => token.IsName && dialect.Patterns.IsReserved(token.Text);

    private Expression? TooDeep() => Fail($"the expression is more than {Limits.ExpressionDepth} levels deep");

    private Expression? Fail(string problem)
    {
        Problem = problem;
        return null;
    }
}
