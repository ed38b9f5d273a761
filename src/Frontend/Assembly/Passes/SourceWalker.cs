using Recompiler.Files;

namespace Recompiler.Frontend.Assembly;

/// <summary>Takes a pass through the source: into includes, macros and repeats, and round what conditionals leave out.</summary>
internal sealed class SourceWalker(Pass pass, SourceCache sources)
{
    private readonly Dialect _dialect = pass.Dialect;
    private readonly Expansion _expansion = new(pass.Dialect, pass.Budget);
    private readonly Stack<string> _openFiles = new();
    private int _includes;
    private int _expansionDepth;
    private bool _fileEnded;
    private bool _macroEnded;

    private bool Leaving => _fileEnded || _macroEnded;

    public void WalkFile(string path, SourceLine[] lines)
    {
        _openFiles.Push(path);
        Walk(lines);
        _openFiles.Pop();
        _fileEnded = false;
    }

    private void Walk(SourceLine[] lines)
    {
        var conditionals = new Conditionals(pass);
        for (var index = 0; index < lines.Length && !Leaving; index++)
        {
            var line = lines[index];
            pass.Begin(line);
            var statement = new Statement(_dialect, line.Tokens);
            try
            {
                if (conditionals.Active) DefineLabels(statement);
                if (Conditionals.Handles(statement.Directive)) conditionals.Apply(statement);
                else if (conditionals.Active) Assemble(statement, lines, ref index);
            }
            catch (LineException error)
            {
                pass.Diagnostics.Reject(InvalidToken(line) ?? error.Message);
            }
        }
        if (!Leaving) conditionals.ReportUnclosed();
    }

    private void DefineLabels(Statement statement)
    {
        for (var i = 0; i < statement.LabelCount; i++) pass.DefineLabel(statement.Label(i));
    }

    private void Assemble(Statement statement, SourceLine[] lines, ref int index)
    {
        var line = lines[index];
        var operands = statement.ReadOperands();
        switch (statement.Directive?.Role)
        {
            case null:
                if (InvalidToken(line) is { } problem) throw new LineException(problem);
                if (statement.Operation.Kind != TokenKind.End) InstructionOrCall(statement, line.Location);
                return;
            case DirectiveRole.Plain:
                statement.Directive.Run!(pass, operands);
                break;
            case DirectiveRole.Definition:
                pass.Define(statement, operands);
                break;
            case DirectiveRole.Macro:
                var first = index + 1;
                var body = TakeBody(lines, ref index, statement, Directive.EndMacro);
                pass.Macros.Define(statement.DefinedName ?? operands.ExpectName(), operands, body, line.Location);
                List(lines.AsSpan(first..(index + 1)));
                break;
            case DirectiveRole.Repeat:
                Repeat(TakeBody(lines, ref index, statement, Directive.EndRepeat), operands);
                List(lines.AsSpan(index, 1));
                break;
            case DirectiveRole.Include:
                Include(operands, line.Location);
                break;
            case DirectiveRole.IncludeBytes:
                var bytes = sources.IncludedBytes(FindIncluded(operands, line.Location));
                pass.Budget.Spend(bytes.Length);
                foreach (var value in bytes) pass.Layout.Emit(value);
                break;
            case DirectiveRole.ExitMacro when line.Location.CalledFrom is not null:
                _macroEnded = true;
                break;
            case DirectiveRole.End:
                _fileEnded = true;
                break;
            default:
                throw new LineException($"{statement.Operation.Description} has nothing to close");
        }
        Pass.ExpectEnd(operands);
    }

    private void InstructionOrCall(Statement statement, SourceLocation location)
    {
        var name = statement.Operation.Text;
        var instruction = _dialect.Patterns.FormsOf(name) is { } forms ? pass.Encode(forms, statement.ReadOperands()) : null;
        if (instruction is { Fits: true })
        {
            pass.Emit(instruction);
            return;
        }

        var arguments = MacroTable.SplitArguments(statement.ReadOperands().Rest);
        if (pass.Macros.Find(name, arguments) is { } macro)
        {
            pass.Lines[^1].ShowsAddress = true;
            Expand(macro.Body, pass.Macros.Bind(macro, arguments), location);
            _macroEnded = false;
        }
        else if (instruction is not null) pass.Emit(instruction);
        else if (!pass.Diagnostics.IsFull) ReportUnknown(statement);
    }

    private void ReportUnknown(Statement statement)
    {
        var operation = statement.Operation;
        var next = statement.ReadOperands().Peek().Text;
        if (!operation.IsName) pass.Report($"expected an instruction, found {operation.Description}");
        else if (pass.Macros.Usage(operation.Text) is { } usage)
            pass.Report($"the macro {operation.Description} does not take these arguments; write {usage}");
        else if (_dialect.Patterns.FormsOf(next) is not null && !_dialect.Patterns.IsReserved(next))
            pass.Report($"unknown instruction {operation.Description}; a label needs a colon");
        else
        {
            pass.Diagnostics.ReportUnknown(
                $"unknown {(operation.Text[0] == '.' ? "directive" : "instruction")} {operation.Description}",
                operation.Text,
                () => _dialect.Patterns.Mnemonics.Concat(_dialect.Directives.Keys).Concat(pass.Macros.Defined.Keys));
        }
    }

    private void Repeat(SourceLine[] body, TokenReader operands)
    {
        var count = pass.Evaluate(operands) ?? 0;
        var counter = operands.Take(",") ? operands.ExpectName() : null;
        Pass.ExpectEnd(operands);
        if (count < 0) pass.Report($"cannot repeat {count} times");
        if (count > Limits.AssembledLines) throw new LineException($"cannot repeat {count} times: the limit is {Limits.AssembledLines}");
        for (var turn = 0; turn < count && !Leaving; turn++)
        {
            var replacements = new Dictionary<string, Token[]>(StringComparer.OrdinalIgnoreCase);
            if (counter is not null) replacements[counter] = [new(TokenKind.Number, $"{turn}", turn)];
            Expand(body, replacements, call: null);
        }
    }

    private void Expand(SourceLine[] body, Dictionary<string, Token[]> replacements, SourceLocation? call)
    {
        if (++_expansionDepth > Limits.MacroDepth)
            throw new LimitException($"macros are nested more than {Limits.MacroDepth} deep; does a macro call itself without end?");
        Walk(_expansion.Expand(body, replacements, call));
        _expansionDepth--;
    }

    private string FindIncluded(TokenReader operands, SourceLocation location)
    {
        if (operands.Peek().Kind != TokenKind.String) throw new LineException(operands.Expected("a file name in double quotes"));
        var name = operands.Next().Unquoted;
        Pass.ExpectEnd(operands);
        if (sources.Find(name, location.File) is not { } path)
        {
            pass.Diagnostics.MissFile();
            throw new LineException($"cannot find {TextFile.Quote(name)} beside this file or in an include folder (-I)");
        }
        if (++_includes > Limits.Includes) throw new LimitException($"more than {Limits.Includes} files are included");
        return path;
    }

    private void Include(TokenReader operands, SourceLocation location)
    {
        var path = FindIncluded(operands, location);

        // A file may well come round again and stop at its guard, so only the depth tells of endless recursion.
        if (_openFiles.Count > Limits.IncludeDepth)
        {
            var cause = _openFiles.Contains(path) ? $"{path} includes itself: includes" : "includes";
            throw new LimitException($"{cause} are nested more than {Limits.IncludeDepth} deep");
        }
        WalkFile(path, sources.Included(path));
    }

    /// <summary>The lines up to the directive that closes the block. Leaves the index on that directive.</summary>
    private SourceLine[] TakeBody(SourceLine[] lines, ref int index, Statement opening, Directive closing)
    {
        var first = index + 1;
        for (var depth = 1; ++index < lines.Length;)
        {
            pass.Budget.Spend(1 + lines[index].Tokens.Length);
            var statement = new Statement(_dialect, lines[index].Tokens);
            if (statement.Directive == opening.Directive) depth++;
            if (statement.Directive != closing || --depth > 0) continue;

            // A label before the closing directive marks the end of the body.
            var labels = lines[index].Tokens[..statement.OperationAt];
            return labels.Length == 0 ? lines[first..index] : [.. lines[first..index], lines[index] with { Tokens = labels }];
        }
        throw new LineException($"{opening.Operation.Description} has no {TextFile.Quote(_dialect.SpellingOf(closing))}");
    }

    private void List(ReadOnlySpan<SourceLine> lines)
    {
        foreach (var line in lines) pass.Begin(line);
    }

    private static string? InvalidToken(SourceLine line)
    {
        foreach (var token in line.Tokens)
        {
            if (token.Kind == TokenKind.Invalid) return token.Text;
        }
        return null;
    }
}
