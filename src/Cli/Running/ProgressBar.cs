using System.Diagnostics;
using System.Runtime.CompilerServices;
using Spectre.Console;

namespace Recompiler.Cli.Running;

/// <summary>A bar on standard error that appears once a run has taken a second. A shorter run never loads Spectre.</summary>
internal sealed class ProgressBar(Terminal terminal, Machine machine, Duration? length, long? instructions)
    : IProgress<Duration>, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1), Refresh = TimeSpan.FromMilliseconds(100);

    private readonly long _started = Stopwatch.GetTimestamp(), _firstInstruction = machine.Instructions;
    private readonly ManualResetEventSlim _finished = new();
    private TimeSpan _due = Patience;
    private volatile Reading _reading = new(0, "");
    private Thread? _painter;

    public void Report(Duration value)
    {
        var elapsed = Stopwatch.GetElapsedTime(_started);
        if (elapsed < _due) return;
        _due = elapsed + Refresh;
        var done = instructions is > 0 ? (machine.Instructions - _firstInstruction) / (double)instructions
            : length > Duration.Zero ? value.TotalSeconds / length.Value.TotalSeconds
            : 0;
        _reading = new(done, $"{Roughly(value)}{(length is { } whole ? $" of {whole}" : "")}");
        if (_painter is null) (_painter = new Thread(Paint) { IsBackground = true }).Start();
    }

    public void Dispose()
    {
        _finished.Set();
        _painter?.Join();
        _finished.Dispose();
    }

    private static string Roughly(Duration time) => time.TotalSeconds switch
    {
        >= Duration.SecondsPerYear and var seconds => $"{seconds / Duration.SecondsPerYear:F2}y",
        >= 86_400 and var seconds => $"{seconds / 86_400:F1}d",
        >= 3600 and var seconds => $"{seconds / 3600:F1}h",
        var seconds => $"{seconds:F1}s",
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Paint()
    {
        var bounded = length is not null || instructions is not null;
        var console = ErrorScreen.Open(terminal);
        ProgressColumn[] columns = bounded
            ? [new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn(), new TaskDescriptionColumn()]
            : [new ProgressBarColumn(), new TaskDescriptionColumn()];
        console.Progress().AutoClear(true).Columns(columns).Start(context =>
        {
            var task = context.AddTask(_reading.Text, maxValue: 1).IsIndeterminate(!bounded);
            do (task.Value, task.Description) = _reading;
            while (!_finished.Wait(Refresh));
        });
    }

    private sealed record Reading(double Done, string Text);
}
