using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>The form that a line was read as. <c>Fits</c> says that its operands had the right shape, whatever their values.</summary>
internal sealed record EncodedInstruction(Pattern Pattern, uint Code, bool Fits, string? Problem);

/// <summary>Turns an instruction's operands into its code, by trying the forms of its mnemonic.</summary>
internal sealed class InstructionEncoder(ExpressionParser parser, IScope scope)
{
    private readonly List<Expression> _operands = [];

    /// <summary>The first form that takes the operands, or else the one that came closest.</summary>
    public EncodedInstruction Encode(List<Pattern> forms, TokenReader tokens)
    {
        var start = tokens.Position;
        EncodedInstruction? outOfRange = null;
        var (furthest, mismatch) = (-1, "");
        foreach (var pattern in forms)
        {
            tokens.Position = start;
            if (Match(pattern, tokens) is { } problem)
            {
                if (tokens.Position > furthest) (furthest, mismatch) = (tokens.Position, problem);
                continue;
            }
            var encoded = Fill(pattern);
            if (encoded.Problem is null) return encoded;
            outOfRange = encoded;
        }
        return outOfRange ?? new(forms[0], 0, Fits: false, $"{mismatch}; write {Usage(forms)}");
    }

    private static string Usage(List<Pattern> forms) => string.Join(" or ", forms.Select(form => $"'{form.Usage}'").Distinct());

    private string? Match(Pattern pattern, TokenReader tokens)
    {
        _operands.Clear();
        foreach (var part in pattern.Parts)
        {
            var token = tokens.Peek();
            switch (part.Operand)
            {
                case null:
                    if (token.Kind != part.Token.Kind || !token.Spells(part.Token.Text))
                        return tokens.Expected(TextFile.Quote(part.Token.Text));
                    tokens.Next();
                    break;
                case RegisterOperand register:
                    if (register.NumberOf(token.Text) is not { } number) return tokens.Expected(register.Description);
                    _operands.Add(new Expression.Number(number));
                    tokens.Next();
                    break;
                default:
                    if (parser.Parse(tokens, part.IsLiteral) is not { } expression) return parser.Problem;
                    _operands.Add(expression);
                    break;
            }
        }
        return tokens.AtEnd ? null : $"unexpected {tokens.Peek().Description}";
    }

    private EncodedInstruction Fill(Pattern pattern)
    {
        var (code, filled, next) = (pattern.Form.Match, 0u, 0);
        foreach (var part in pattern.Parts)
        {
            // With no value, either another pass follows or the problem has been reported.
            if (part.Operand is null || _operands[next++].Evaluate(scope) is not { } value) continue;
            var field = part.Operand.Encode(value, new(scope.Here, part.Bits));
            if (field.Problem is not null) return new(pattern, 0, Fits: true, field.Problem);

            var (bits, mask) = (pattern.Form.Place(part.Letter, field.Bits), pattern.Form.FieldMask(part.Letter));
            if (((code ^ bits) & mask & filled) != 0)
                return new(pattern, 0, Fits: false, $"'{pattern.Usage}' needs the same operand twice");
            (code, filled) = (code | bits, filled | mask);
        }
        return new(pattern, code, Fits: true, null);
    }
}
