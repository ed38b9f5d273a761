using System.CommandLine;
using Recompiler.Cli.Commands;
using Recompiler.Files;

namespace Recompiler.Cli;

/// <summary>Picks the command, and turns whatever goes wrong into one message and an exit status.</summary>
internal static class CommandLine
{
    // A new command is a file in Commands and a line here. Only the one that is asked for is built, to start quickly.
    private static readonly (string Name, Func<Terminal, Command> Create)[] Commands =
    [
        ("run", terminal => new RunCommand(terminal)),
        ("test", terminal => new TestCommand(terminal)),
        ("fuzz", terminal => new FuzzCommand(terminal)),
        ("asm", terminal => new AsmCommand(terminal)),
        ("disasm", terminal => new DisasmCommand(terminal)),
        ("replay", terminal => new ReplayCommand(terminal)),
        ("diff", terminal => new DiffCommand(terminal)),
        ("explain", terminal => new ExplainCommand(terminal)),
        ("serve", terminal => new ServeCommand(terminal)),
        ("profile", terminal => new ProfileCommand(terminal)),
        ("chips", terminal => new ChipsCommand(terminal)),
    ];

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            var status = Parse(args, terminal).Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
            terminal.Out.Flush();
            return status;
        }
        catch (InputException error)
        {
            return Fail(terminal, error.Message, ExitStatus.BadInput);
        }
        catch (OperationCanceledException)
        {
            return Fail(terminal, "interrupted", ExitStatus.Interrupted);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Fail(terminal, $"cannot write the output: {FileError.Cause(error.InnerException ?? error)}", ExitStatus.BadInput);
        }
        catch (Exception error) when (Environment.GetEnvironmentVariable("RECOMPILER_DEBUG") is null)
        {
            var message = $"internal error: {error.Message} ({error.GetType().Name}; set RECOMPILER_DEBUG=1 to see where)";
            return Fail(terminal, message, ExitStatus.InternalError);
        }
    }

    /// <summary>Refuses bad usage, and reads no file.</summary>
    public static ParseResult Parse(string[] args, Terminal terminal)
    {
        if (args is ["help", .. var topic]) args = [.. topic, "--help"];
        var name = args.Length > 0 ? args[0] : "";
        var chosen = Array.FindIndex(Commands, command => command.Name == name);
        if (chosen < 0 && !name.StartsWith('-'))
        {
            var cause = name.Length == 0 ? "name a command" : $"unknown command {TextFile.Quote(name)}";
            throw new InputException(
                $"{cause}; the commands are {string.Join(", ", Commands.Select(command => command.Name))}; try --help");
        }

        var root = new RootCommand("Runs the firmware of LCD watches, years at a time.");
        root.Directives.Clear();
        for (var index = 0; index < Commands.Length; index++)
            if (chosen < 0 || chosen == index) root.Subcommands.Add(Commands[index].Create(terminal));

        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        return UsageError(parsed, args) is { } error
            ? throw new InputException($"{error}; see recompiler{(chosen < 0 ? "" : $" {name}")} --help")
            : parsed;
    }

    private static string? UsageError(ParseResult parsed, string[] args)
    {
        // The parser would take a mistyped flag for a file's name.
        var known = new List<string> { "--help", "--version" };
        foreach (var option in parsed.CommandResult.Command.Options) known.AddRange([option.Name, .. option.Aliases]);
        foreach (var arg in args)
        {
            if (arg == "--") break;
            if (arg.StartsWith("--", StringComparison.Ordinal) && arg.Split('=', ':')[0] is var flag && !known.Contains(flag))
                return $"unknown option {TextFile.Quote(flag)}{Suggestion.For(flag, known).TrimEnd('?')}";
        }
        return parsed.Errors.Count == 0 ? null
            : parsed.UnmatchedTokens is [var extra, ..] ? $"unexpected argument {TextFile.Quote(extra)}"
            : parsed.Errors[0].Message.TrimEnd('.');
    }

    private static int Fail(Terminal terminal, string message, int status)
    {
        try
        {
            terminal.Complain($"recompiler: {message}");
            terminal.Out.Flush();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say it; the status does.
        }
        return status;
    }
}
