using System.Runtime.InteropServices;
using System.Text;
using Recompiler.Files;

namespace Recompiler.Cli;

/// <summary>A command's streams and its Ctrl+C. Tests make their own.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error) : IDisposable
{
    private readonly CancellationTokenSource _interruption = new();
    private PosixSignalRegistration[]? _signals;
    private bool _isProcess;

    /// <summary>Results. It is buffered: flush it before waiting.</summary>
    public TextWriter Out => output;

    /// <summary>Progress, warnings and errors.</summary>
    public TextWriter Error => error;

    public Screen Screen => _isProcess ? Screen.OfThisProcess() : Screen.Usual;

    public bool ErrorIsScreen => _isProcess && !Console.IsErrorRedirected;

    /// <summary>
    /// Once a command has asked for this, the first Ctrl+C or request to end cancels it, and only a second ends the process.
    /// </summary>
    public CancellationToken Interruption
    {
        get
        {
            if (_isProcess) _signals ??= [Catch(PosixSignal.SIGINT), Catch(PosixSignal.SIGTERM)];
            return _interruption.Token;
        }
    }

    public static Terminal OfThisProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected) Console.OutputEncoding = utf8;
        var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
        return new(new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 14), error) { _isProcess = true };
    }

    public void Interrupt() => _interruption.Cancel();

    public void Warn(string message) => Complain($"warning: {message}");

    /// <summary>Writes to standard error, with nothing in the text that a terminal would act on.</summary>
    public void Complain(string message)
    {
        foreach (var line in TextFile.Lines(message)) error.WriteLine(TextFile.Printable(line));
    }

    public void Dispose()
    {
        foreach (var signal in _signals ?? []) signal.Dispose();
    }

    private PosixSignalRegistration Catch(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = !_interruption.IsCancellationRequested;
        Interrupt();
    });
}
