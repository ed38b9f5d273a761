namespace Recompiler.Frontend.Assembly;

/// <summary>How a dialect writes names, numbers and comments. The defaults are the house syntax.</summary>
internal sealed record SourceSyntax
{
    /// <summary>Whether C's <c>/* */</c> and <c>//</c> are comments, as the rest of a line after <c>;</c> always is.</summary>
    public bool BlockComments { get; init; }

    /// <summary>Whether a backslash in a string can hide a quote.</summary>
    public bool StringEscapes { get; init; } = true;

    /// <summary>Whether <c>1Fh</c> and <c>101b</c> are numbers.</summary>
    public bool NumberSuffixes { get; init; }

    /// <summary>Whether a dot can stand inside a name.</summary>
    public bool DotsInNames { get; init; }

    /// <summary>Whether <c>register.bit</c> is a value, a <see cref="BitName"/>.</summary>
    public bool BitNames { get; init; }

    /// <summary>Starts a name that is local: to each expansion whose body defines it, or else to the last plain label.</summary>
    public char LocalPrefix { get; init; } = '.';

    /// <summary>Whether <c>1$</c> is a local label too.</summary>
    public bool NumberedLocals { get; init; }

    /// <summary>A sign such as <c>@</c> that tells macro overloads apart, and that a directive's expression may hold.</summary>
    public string? LiteralMarker { get; init; }

    /// <summary>Whether macros may share a name with each other or with an instruction. The instruction wins where it fits.</summary>
    public bool OverloadedMacros { get; init; }

    /// <summary>Whether a constant with no value is an error only where it is used.</summary>
    public bool LazyConstants { get; init; }

    public bool IsMarker(Token token) => LiteralMarker is not null && token.Is(LiteralMarker);

    public bool IsLocal(string name) => name[0] == LocalPrefix || NumberedLocals && char.IsAsciiDigit(name[0]);
}
