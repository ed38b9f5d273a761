namespace Recompiler.Frontend.Assembly;

/// <summary>The directives with which a source speaks to whoever assembles it.</summary>
internal static class MessageDirectives
{
    public static void Error(Pass pass, TokenReader operands) => pass.Report(TextOf(pass, operands) ?? "stopped by an error directive");

    public static void Message(Pass pass, TokenReader operands) => pass.Diagnostics.Note(TextOf(pass, operands) ?? "");

    public static void Assert(Pass pass, TokenReader operands)
    {
        var all = operands.Rest;
        var holds = pass.Evaluate(operands);
        var condition = all[..^operands.Rest.Length];
        var text = operands.Take(",") ? TextOf(pass, operands) : null;
        if (holds == 0) pass.Report($"assertion failed: {text ?? TextOf(pass, new([.. condition]))}");
    }

    private static string? TextOf(Pass pass, TokenReader operands)
    {
        var tokens = operands.Rest;
        operands.SkipRest();
        foreach (var token in tokens) pass.Budget.Spend(token.Text.Length);
        return tokens.IsEmpty ? null : tokens is [{ Kind: TokenKind.String } text] ? text.Unquoted : Token.Join(tokens);
    }
}
