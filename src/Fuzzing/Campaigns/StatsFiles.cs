using System.Globalization;
using System.Text;
using Recompiler.Files;

namespace Recompiler.Fuzzing.Campaigns;

/// <summary><c>fuzzer_stats</c> and <c>plot_data</c> as AFL++ writes them. Their totals go on from those of earlier runs.</summary>
internal sealed class StatsFiles
{
    private const int Format = 1;
    private const string PlotHeader = "# relative_time, cycles_done, cur_item, corpus_count, pending_total, pending_favs, map_size, "
        + "saved_crashes, saved_hangs, max_depth, execs_per_sec, total_execs, edges_found\n";

    private readonly string _statsPath, _plotPath;
    private readonly Dictionary<string, (int Line, string Value)> _earlier = [];
    private readonly long _started = DateTimeOffset.UtcNow.ToUnixTimeSeconds(), _earlierSeconds;
    private (int Count, long Time) _files, _crashes, _hangs;

    public StatsFiles(string folder)
    {
        (_statsPath, _plotPath) = (Path.Join(folder, "fuzzer_stats"), Path.Join(folder, "plot_data"));
        var lines = File.Exists(_statsPath) ? TextFile.Lines(TextFile.Read(_statsPath, Limits.StatsBytes)) : [];
        foreach (var (index, line) in lines.Index())
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is [var key, var value]) _earlier[key] = (index + 1, value);
        if (_earlier.Count > 0 && Earlier("recompiler_format") is not Format and var format)
        {
            throw new InputException(_statsPath, format == 0
                ? "another program wrote this; choose a new folder with --out"
                : $"the campaign has format {format}, and this version reads only format {Format}");
        }
        (EarlierExecutions, _earlierSeconds) = (Earlier("execs_done"), Earlier("run_time"));
        _files = ((int)Earlier("corpus_count"), Earlier("last_find"));
        _crashes = ((int)Earlier("saved_crashes"), Earlier("last_crash"));
        _hangs = ((int)Earlier("saved_hangs"), Earlier("last_hang"));
    }

    public long EarlierExecutions { get; }
    public string? EarlierHash => _earlier.GetValueOrDefault("firmware_sha256").Value;

    public void Write(Status status, Target target, bool plot)
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var (seconds, executions) = (_earlierSeconds + (long)status.Elapsed.TotalSeconds, EarlierExecutions + status.Executions);
        var (speed, percent, corpus) = (Fixed(status.Speed), $"{Fixed(status.WaysPercent)}%", status.Corpus);
        (string Key, object Value)[] fields =
        [
            ("start_time", _started), ("last_update", now), ("run_time", seconds), ("fuzzer_pid", Environment.ProcessId),
            ("cycles_done", 0), ("execs_done", executions), ("execs_per_sec", speed), ("corpus_count", status.Files),
            ("max_depth", corpus.Depth), ("cur_item", 0), ("pending_favs", 0), ("pending_total", corpus.Pending), ("bitmap_cvg", percent),
            ("saved_crashes", status.Crashes), ("saved_hangs", status.Hangs), ("last_find", LastRise(ref _files, status.Files, now)),
            ("last_crash", LastRise(ref _crashes, status.Crashes, now)), ("last_hang", LastRise(ref _hangs, status.Hangs, now)),
            ("edges_found", corpus.Edges), ("values_found", corpus.Values), ("afl_banner", Plain(target.Firmware.Name)),
            ("firmware_sha256", target.Firmware.Hash), ("seed", target.Settings.Seed), ("recompiler_format", Format),
        ];
        AtomicFile.Write(_statsPath, string.Concat(fields.Select(field => $"{field.Key,-17} : {field.Value}\n")));
        if (plot)
        {
            AppendToPlot($"{seconds}, 0, 0, {status.Files}, {corpus.Pending}, 0, {percent}, {status.Crashes}, {status.Hangs}, "
                + $"{corpus.Depth}, {speed}, {executions}, {corpus.Edges}\n");
        }
    }

    private static string Fixed(double number) => number.ToString("F2", CultureInfo.InvariantCulture);

    // AFL++'s own tools read this file as a shell script.
    private static string Plain(string name) => string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '.' ? c : '_'));

    private static long LastRise(ref (int Count, long Time) last, int count, long now) =>
        (last = (count, count > last.Count ? now : last.Time)).Item2;

    private long Earlier(string key) => !_earlier.TryGetValue(key, out var field) ? 0
        : long.TryParse(field.Value, NumberStyles.None, null, out var number) ? number
        : throw new InputException(_statsPath, field.Line, $"{key} must be a whole number, not {TextFile.Quote(field.Value)}");

    // In one write, which a kill cannot tear.
    private void AppendToPlot(string row) => OutputFolder.Change(_plotPath, () =>
    {
        using var file = new FileStream(_plotPath, FileMode.Append, FileAccess.Write, FileShare.Read);
        file.Write(Encoding.ASCII.GetBytes(file.Length == 0 ? PlotHeader + row : row));
    });
}
