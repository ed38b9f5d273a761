using System.Collections.Concurrent;
using System.Diagnostics;
using Recompiler.Files;
using Recompiler.Fuzzing.Findings;
using Recompiler.Fuzzing.Inputs;

namespace Recompiler.Fuzzing.Campaigns;

/// <summary>One run of the fuzzer on an output folder: takes up what is there, runs the jobs, and keeps the folder up to date.</summary>
internal sealed class Campaign : IDisposable
{
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(250), StatsPeriod = TimeSpan.FromSeconds(1),
        PlotPeriod = TimeSpan.FromSeconds(5), TimeToFinishShrinking = TimeSpan.FromSeconds(3), LongestTimer = TimeSpan.FromDays(49);

    private readonly CancellationTokenSource _ending, _overtime;
    private readonly Stopwatch _clock = new();
    private readonly ConcurrentQueue<Walk> _walks;
    private readonly InputScript _scripts;
    private readonly Job?[] _jobs;
    private readonly Importer _importer;
    private readonly Dictionary<string, Moment?> _stored = [];
    private TimeSpan _lastGain;
    private int _files;

    public Campaign(Target target, OutputFolder folder, CancellationToken interruption)
    {
        (Target, Folder) = (target, folder);
        _ending = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        _overtime = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        (Corpus, _scripts, _jobs) = (new Corpus(target.Probes), new InputScript(target), new Job[target.Settings.Jobs]);
        var first = _jobs[0] = CreateJob(0);
        _importer = new Importer(this, first, interruption);
        PowerOn = first.Rig.PowerOn(0);
        Corpus.AddStart(PowerOn);
        _walks = new(Walk.FromPowerOn(PowerOn, target));
    }

    public Target Target { get; }
    public OutputFolder Folder { get; }
    public Corpus Corpus { get; }
    public FindingList Findings { get; } = new();
    public Moment PowerOn { get; }

    /// <summary>Cancelled when the jobs are to stop.</summary>
    public CancellationToken Ending => _ending.Token;

    /// <summary>Cancelled when even shrinking a last finding is to stop.</summary>
    public CancellationToken Overtime => _overtime.Token;

    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Takes up the findings and the queue that the folder holds.</summary>
    public void Resume()
    {
        if (Folder.Stats.EarlierHash is { } hash && hash != Target.Firmware.Hash)
            Warn($"{Folder.Root} was made for another ROM; its inputs are played again on this one");
        foreach (var path in FindingScripts(Folder.Root))
            if (!_importer.Recall(path)) Warn($"{path} shows nothing wrong with this firmware and these settings, and is left as it is");
        foreach (var path in OutputFolder.QueueOf(Folder.Root)) _stored[path] = _importer.Load(path, isSaved: true);
        _files = _stored.Count;
    }

    /// <summary>Starts from the presses and waits of a script too, or from those of every script in a folder.</summary>
    public void Seed(string path)
    {
        var scripts = Directory.Exists(path) ? OutputFolder.Scripts(path) : [path];
        if (scripts.Length == 0) throw new InputException(path, "this folder holds no .script file");
        foreach (var script in scripts) _importer.Load(script, isSaved: false);
    }

    /// <summary>Takes in the findings and queues of other campaigns, and leaves in the queue only what is needed to cover it all.</summary>
    public void Merge(IReadOnlyList<string> folders)
    {
        if (folders.FirstOrDefault(folder => !Directory.Exists(Path.Join(folder, OutputFolder.Queue))) is { } wrong)
            throw new InputException(wrong, $"this is no campaign's folder: it has no {OutputFolder.Queue} in it");
        foreach (var path in folders.SelectMany(FindingScripts)) _importer.Adopt(path);
        Moment[] others = [.. folders.SelectMany(OutputFolder.QueueOf)
            .Select(path => _importer.Load(path, isSaved: true)).OfType<Moment>()];
        var needed = _importer.Minimize(_stored.Values.OfType<Moment>().Concat(others));
        _files = needed.Count;

        // Nothing is removed until all that replaces it is on the disk.
        string[] needless = [.. _stored.Where(file => file.Value is null || !needed.Remove(file.Value)).Select(file => file.Key)];
        foreach (var end in others.Where(needed.Remove)) AtomicFile.Write(Folder.NewQueuePath(), _scripts.Write(end.ToInput(), []));
        foreach (var path in needless) OutputFolder.Change(path, () => File.Delete(path));
    }

    /// <summary>Fuzzes to a limit of the settings, or an interruption. <paramref name="show"/> is called on this thread.</summary>
    public Status Run(Action<Status> show)
    {
        _clock.Start();
        if (Target.Settings.Time is { } time && time < LongestTimer)
        {
            _ending.CancelAfter(time);
            _overtime.CancelAfter(time + TimeToFinishShrinking);
        }
        var jobs = Task.WhenAll(Enumerable.Range(0, _jobs.Length).Select(number =>
            Task.Factory.StartNew(() => RunJob(number), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        try
        {
            Supervise(jobs, show);
        }
        finally
        {
            _ending.Cancel();
            Task.WaitAny([jobs], CancellationToken.None);
        }
        _clock.Stop();
        var status = Save(stats: true, plot: true);
        jobs.GetAwaiter().GetResult();
        return status;
    }

    public void Add(Finding finding)
    {
        if (Findings.Add(finding) >= Target.Settings.MostFindings) _ending.Cancel();
    }

    /// <summary>The next of the walks that every campaign begins with.</summary>
    public Walk? TakeWalk() => _walks.TryDequeue(out var walk) ? walk : null;

    public void Dispose()
    {
        _ending.Dispose();
        _overtime.Dispose();
    }

    private static IEnumerable<string> FindingScripts(string folder) =>
        OutputFolder.Scripts(folder, OutputFolder.Crashes).Concat(OutputFolder.Scripts(folder, OutputFolder.Hangs));

    // A resumed campaign must not throw the same dice again.
    private Job CreateJob(int number) =>
        new(this, Dice.From(Target.Settings.Seed, Folder.Stats.EarlierExecutions, number));

    private void RunJob(int number)
    {
        try
        {
            var quota = Target.Settings.Executions is { } all ? all / _jobs.Length + (number < all % _jobs.Length ? 1 : 0) : long.MaxValue;
            if (quota > 0) (_jobs[number] ??= CreateJob(number)).Run(quota);
        }
        catch
        {
            _ending.Cancel();
            throw;
        }
    }

    private void Supervise(Task jobs, Action<Status> show)
    {
        var (statsDue, plotDue) = (TimeSpan.Zero, TimeSpan.Zero);
        while (Task.WaitAny([jobs], Beat) < 0)
        {
            var now = _clock.Elapsed;
            if (now >= Target.Settings.Time) _ending.Cancel();
            var (stats, plot) = (now >= statsDue, now >= plotDue);
            (statsDue, plotDue) = (stats ? now + StatsPeriod : statsDue, plot ? now + PlotPeriod : plotDue);
            show(Save(stats || plot, plot));
        }
    }

    // The queue comes first, so that the statistics never count what a kill would lose.
    private Status Save(bool stats, bool plot)
    {
        var unsaved = Corpus.TakeUnsaved();
        foreach (var entry in unsaved) AtomicFile.WriteQuickly(Folder.NewQueuePath(), _scripts.Write(entry.Moment.ToInput(), []));
        if (unsaved.Count > 0) (_files, _lastGain) = (_files + unsaved.Count, _clock.Elapsed);

        var taken = Target.Probes.Branches.Select(Corpus.Map.WaysTaken).Where(ways => ways > 0).ToArray();
        var status = new Status(_clock.Elapsed, _jobs.Sum(job => job?.Executions ?? 0), Corpus.Size, _files, Findings.All)
        {
            Ways = (taken.Sum(), taken.Length * 2),
            LastGain = _lastGain,
        };
        if (stats) Folder.Stats.Write(status, Target, plot);
        return status;
    }
}
