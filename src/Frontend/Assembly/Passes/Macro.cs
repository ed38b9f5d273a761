namespace Recompiler.Frontend.Assembly;

/// <summary>A parameter. A marked one takes an argument that starts with the dialect's literal marker.</summary>
internal sealed record MacroParameter(string Name, bool Marked);

internal sealed record Macro(string Name, List<MacroParameter> Parameters, SourceLine[] Body, SourceLocation Location)
{
    /// <summary>What tells overloads apart: a character for each parameter, 1 where it is marked.</summary>
    public string Signature { get; } = string.Concat(Parameters.Select(parameter => parameter.Marked ? '1' : '0'));

    public string Usage(string? marker) =>
        $"{Name} {string.Join(", ", Parameters.Select(parameter => (parameter.Marked ? marker : "") + parameter.Name))}".TrimEnd();
}
