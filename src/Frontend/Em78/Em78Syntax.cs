using Recompiler.Frontend.Assembly;

namespace Recompiler.Frontend.Em78;

/// <summary>How Elan's sources are written, apart from their instructions.</summary>
internal static class Em78Syntax
{
    public static SourceSyntax Rules { get; } = new()
    {
        BlockComments = true,
        StringEscapes = false,
        NumberSuffixes = true,
        DotsInNames = true,
        BitNames = true,
        LocalPrefix = '$',
        LiteralMarker = "@",
        OverloadedMacros = true,
        LazyConstants = true,
    };

    /// <summary>Elan's, and then ours, whose leading dot keeps them clear of every name in an existing source.</summary>
    public static IReadOnlyDictionary<string, Directive> Directives { get; } = new Dictionary<string, Directive>
    {
        ["ORG"] = Directive.Origin,
        ["END"] = Directive.End,
        ["=="] = Directive.Constant,
        ["EQU"] = Directive.Constant,
        ["VAR"] = Directive.Variable,
        ["INCLUDE"] = Directive.Include,
        ["MESSAGE"] = Directive.Message,
        ["ERROR"] = Directive.Error,
        ["IF"] = Directive.If,
        ["IFDEF"] = new(DirectiveRole.If) { Test = IsDefinedAndHolds },
        ["IFNDEF"] = Directive.IfNotDefined,
        ["ELSEIF"] = Directive.ElseIf,
        ["ELSEIFDEF"] = Directive.ElseIfDefined,
        ["ELSEIFNDEF"] = Directive.ElseIfNotDefined,
        ["ELSE"] = Directive.Else,
        ["ENDIF"] = Directive.EndIf,
        ["MACRO"] = Directive.Macro,
        ["MACEXIT"] = Directive.ExitMacro,
        ["ENDM"] = Directive.EndMacro,
        ["EOP"] = Directive.Plain((pass, _) => pass.Layout.Align(Em78Profile.PageWords)),
        ["PROC"] = Directive.Ignored,
        ["ENDP"] = Directive.Ignored,
        ["PUBLIC"] = Directive.Ignored,
        ["EXTERN"] = Directive.Ignored,
    }.Concat(Directive.House).ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static Token[] Rewrite(Token[] line) => line switch
    {
        // name == 0x05:iopage 0 tells Elan's debugger where the register is.
        [_, var equals, .., { Text: ":" }, { IsName: true }, { Kind: TokenKind.Number }] when IsEquals(equals) => line[..^3],

        // JMP target:
        [.., not { Text: ":" }, { IsName: true }, { Text: ":" }] => line[..^1],

        [var include, { Text: "<" }, .. var path, { Text: ">" }] when include.Spells("INCLUDE") =>
            [include, new(TokenKind.String, $"\"{Token.Join(path)}\"")],
        _ => line,
    };

    // Elan's assembler takes IFDEF name == 1, and skips the block when the name is 0.
    private static bool? IsDefinedAndHolds(Pass pass, TokenReader operands)
    {
        var start = operands.Position;
        var defined = Directive.IfDefined.Test!(pass, operands);
        if (defined == true && operands.Peek().Is("=="))
        {
            operands.Position = start;
            return Directive.If.Test!(pass, operands);
        }
        if (operands.Take("==")) operands.SkipRest();
        return defined;
    }

    private static bool IsEquals(Token token) => token.Is("==") || token.Spells("EQU");
}
