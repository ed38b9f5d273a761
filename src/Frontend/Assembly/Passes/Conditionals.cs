using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>The conditionals that are open in one file or expansion.</summary>
internal sealed class Conditionals(Pass pass)
{
    private readonly Stack<Open> _open = new();

    /// <summary>Whether lines are being assembled, not skipped.</summary>
    public bool Active => !_open.TryPeek(out var innermost) || innermost.Active;

    public static bool Handles(Directive? directive) =>
        directive?.Role is DirectiveRole.If or DirectiveRole.ElseIf or DirectiveRole.Else or DirectiveRole.EndIf;

    public void Apply(Statement statement)
    {
        var directive = statement.Directive!;
        if (directive.Role == DirectiveRole.If) _open.Push(new(pass.Diagnostics.Location, pass.Diagnostics.Step) { Decided = !Active });
        if (!_open.TryPeek(out var open)) throw new LineException($"{statement.Operation.Description} belongs to no conditional");
        if (directive.Role == DirectiveRole.EndIf)
        {
            _open.Pop();
            return;
        }

        var (decided, afterElse) = (open.Decided, open.InElse);
        (open.Active, open.Decided, open.InElse) = (false, true, afterElse || directive.Role == DirectiveRole.Else);
        if (afterElse) throw new LineException($"{statement.Operation.Description} comes after the conditional's last branch");
        if (decided) return;

        // A test that is unknown or faulty takes no branch at all, so it causes no further errors.
        var operands = statement.ReadOperands();
        var holds = directive.Test!(pass, operands);
        Pass.ExpectEnd(operands);
        (open.Active, open.Decided) = (holds == true, holds != false);
    }

    public void ReportUnclosed()
    {
        foreach (var open in _open)
        {
            var closing = TextFile.Quote(pass.Dialect.SpellingOf(Directive.EndIf));
            pass.Diagnostics.Report(open.Location, open.Step, $"this conditional has no {closing}");
        }
    }

    private sealed record Open(SourceLocation Location, int Step)
    {
        public bool Active { get; set; }
        public bool Decided { get; set; }
        public bool InElse { get; set; }
    }
}
