using Spectre.Console;

namespace Recompiler.Cli;

/// <summary>Standard error as a screen to paint on. Spectre takes only <see cref="Console.Error"/> itself for a terminal.</summary>
internal sealed class ErrorScreen(TextWriter writer) : IAnsiConsoleOutput
{
    public TextWriter Writer => writer;
    public bool IsTerminal => true;
    public int Width => Console.WindowWidth is > 0 and var width ? width : 80;
    public int Height => Console.WindowHeight is > 0 and var height ? height : 24;

    public static IAnsiConsole Open(Terminal terminal) =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new ErrorScreen(terminal.Error), Interactive = InteractionSupport.Yes });

    public void SetEncoding(System.Text.Encoding encoding)
    {
    }
}
