namespace Recompiler.Frontend.Assembly;

/// <summary>The part that a directive plays in the structure of a source.</summary>
internal enum DirectiveRole
{
    Plain,

    /// <summary>Defines a name, which stands either before the directive or first after it.</summary>
    Definition,

    If, ElseIf, Else, EndIf, Macro, ExitMacro, EndMacro, Repeat, EndRepeat, Include, IncludeBytes, End,
}

/// <summary>What a directive does, apart from how it is spelled. A dialect names these, and may add its own.</summary>
internal sealed class Directive(DirectiveRole role)
{
    public static readonly Directive Origin = Plain(LayoutDirectives.Origin);
    public static readonly Directive Align = Plain(LayoutDirectives.Align);
    public static readonly Directive Space = Plain(LayoutDirectives.Space);
    public static readonly Directive Reserve = Plain(LayoutDirectives.Reserve);
    public static readonly Directive Word = Plain((pass, operands) => LayoutDirectives.Data(pass, operands, pass.Dialect.Shape.WordBits));
    public static readonly Directive Byte = Plain((pass, operands) => LayoutDirectives.Data(pass, operands, 8));
    public static readonly Directive TerminatedString = Plain(LayoutDirectives.TerminatedString);
    public static readonly Directive Error = Plain(MessageDirectives.Error);
    public static readonly Directive Assert = Plain(MessageDirectives.Assert);
    public static readonly Directive Message = Plain(MessageDirectives.Message);
    public static readonly Directive Ignored = Plain((_, operands) => operands.SkipRest());
    public static readonly Directive Constant = new(DirectiveRole.Definition);
    public static readonly Directive Variable = new(DirectiveRole.Definition);
    public static readonly Directive If = new(DirectiveRole.If) { Test = IsTrue };
    public static readonly Directive IfDefined = new(DirectiveRole.If) { Test = IsDefined };
    public static readonly Directive IfNotDefined = new(DirectiveRole.If) { Test = IsNotDefined };
    public static readonly Directive ElseIf = new(DirectiveRole.ElseIf) { Test = IsTrue };
    public static readonly Directive ElseIfDefined = new(DirectiveRole.ElseIf) { Test = IsDefined };
    public static readonly Directive ElseIfNotDefined = new(DirectiveRole.ElseIf) { Test = IsNotDefined };
    public static readonly Directive Else = new(DirectiveRole.Else) { Test = (_, _) => true };
    public static readonly Directive EndIf = new(DirectiveRole.EndIf);
    public static readonly Directive Macro = new(DirectiveRole.Macro);
    public static readonly Directive ExitMacro = new(DirectiveRole.ExitMacro);
    public static readonly Directive EndMacro = new(DirectiveRole.EndMacro);
    public static readonly Directive Repeat = new(DirectiveRole.Repeat);
    public static readonly Directive EndRepeat = new(DirectiveRole.EndRepeat);
    public static readonly Directive Include = new(DirectiveRole.Include);
    public static readonly Directive IncludeBytes = new(DirectiveRole.IncludeBytes);
    public static readonly Directive End = new(DirectiveRole.End);

    public static readonly IReadOnlyDictionary<string, Directive> House = new Dictionary<string, Directive>
    {
        [".org"] = Origin,
        [".align"] = Align,
        [".space"] = Space,
        [".word"] = Word,
        [".byte"] = Byte,
        [".ascii"] = Byte,
        [".asciz"] = TerminatedString,
        [".error"] = Error,
        [".assert"] = Assert,
        [".message"] = Message,
        ["="] = Constant,
        [".equ"] = Constant,
        [".set"] = Variable,
        [".if"] = If,
        [".ifdef"] = IfDefined,
        [".ifndef"] = IfNotDefined,
        [".elif"] = ElseIf,
        [".elseif"] = ElseIf,
        [".else"] = Else,
        [".endif"] = EndIf,
        [".macro"] = Macro,
        [".exitm"] = ExitMacro,
        [".endm"] = EndMacro,
        [".endmacro"] = EndMacro,
        [".repeat"] = Repeat,
        [".rept"] = Repeat,
        [".endr"] = EndRepeat,
        [".endrepeat"] = EndRepeat,
        [".include"] = Include,
        [".incbin"] = IncludeBytes,
        [".end"] = End,
    }.ToDictionary(StringComparer.OrdinalIgnoreCase);

    public DirectiveRole Role { get; } = role;

    /// <summary>What a plain directive does. It must read all of its operands, and may throw a <see cref="LineException"/>.</summary>
    public Action<Pass, TokenReader>? Run { get; private init; }

    /// <summary>A conditional's test; null while it is not known.</summary>
    public Func<Pass, TokenReader, bool?>? Test { get; init; }

    public static Directive Plain(Action<Pass, TokenReader> run) => new(DirectiveRole.Plain) { Run = run };

    private static bool? IsTrue(Pass pass, TokenReader operands) => pass.Evaluate(operands) is { } value ? value != 0 : null;

    private static bool? IsDefined(Pass pass, TokenReader operands) => pass.IsDefined(operands.ExpectName());

    private static bool? IsNotDefined(Pass pass, TokenReader operands) => !IsDefined(pass, operands);
}
