using System.Text.RegularExpressions;
using Recompiler.Cli;

namespace Recompiler.Tests.Workbench;

/// <summary><c>recompiler serve</c> inside this process, on a free port, until it is disposed of.</summary>
internal sealed partial class Served : IDisposable
{
    private readonly Terminal _terminal;
    private readonly Task<int> _command;

    public Served(params string[] args)
    {
        var (output, error) = (new Announcement(), new StringWriter());
        _terminal = new Terminal(output, error);
        _command = Task.Factory.StartNew(
            () => CommandLine.Run(["serve", .. args, "--port", "0"], _terminal), TaskCreationOptions.LongRunning);
        Task.WaitAny(_command, output.Made.Task);
        Assert.False(_command.IsCompleted, error.ToString());
        Address = new Uri(Url().Match(output.ToString()).Value);
    }

    public Uri Address { get; }

    public void Dispose()
    {
        _terminal.Interrupt();
        Assert.Equal(0, _command.Result);
        _terminal.Dispose();
    }

    [GeneratedRegex(@"http://\S+")]
    private static partial Regex Url();

    private sealed class Announcement : StringWriter
    {
        public TaskCompletionSource Made { get; } = new();

        public override void Flush() => Made.TrySetResult();
    }
}
