using Recompiler.Files;
using Recompiler.Fuzzing.Campaigns;
using Spectre.Console;
using Status = Recompiler.Fuzzing.Campaigns.Status;

namespace Recompiler.Cli.Fuzz;

/// <summary>Runs a campaign, and shows on standard error how it goes: live on a terminal, and otherwise as plain lines.</summary>
internal static class StatusDisplay
{
    private const int FindingsShown = 8;

    private static readonly TimeSpan FirstLine = TimeSpan.FromSeconds(2), LongestSilence = TimeSpan.FromMinutes(1);

    public static Status Show(Terminal terminal, Campaign campaign) =>
        terminal.ErrorIsScreen ? Live(terminal, campaign) : Plain(terminal, campaign);

    /// <summary>The live screen at one moment.</summary>
    public static Panel Draw(Campaign campaign, Status status)
    {
        var (target, settings) = (campaign.Target, campaign.Target.Settings);
        var grid = new Grid().AddColumn(new GridColumn().NoWrap()).AddColumn();
        Row("firmware", $"{target.Firmware.Name} on the {target.Firmware.ChipName}, seed {settings.Seed}, jobs {settings.Jobs}");
        var limit = settings.Time is { } time ? $" of {Clock(time)}" : "";
        Row("time", $"{Clock(status.Elapsed)}{limit}; Ctrl+C stops, and the same command resumes");
        Row("executions", $"{status.Executions:N0}, {status.Speed:N0} a second");
        Row("queue", $"{status.Files:N0} inputs; the last was new {Clock(status.Elapsed - status.LastGain)} ago");
        Row("coverage", $"{status.Corpus.Edges:N0} edges, {status.Corpus.Values:N0} values; {status.WaysPercent:F1}% of known ways");
        Row("findings", $"{status.Crashes} in {OutputFolder.Crashes}, {status.Hangs} in {OutputFolder.Hangs}");
        foreach (var finding in status.Findings.TakeLast(FindingsShown)) Row("", finding.Description, Color.Red);
        return new Panel(grid) { Header = new("recompiler fuzz") };

        void Row(string label, string text, Color? color = null) =>
            grid.AddRow(new Text(label, new Style(decoration: Decoration.Dim)), new Text(TextFile.Printable(text), new Style(color)));
    }

    private static string Clock(TimeSpan time) => $"{(int)time.TotalHours}:{time.Minutes:D2}:{time.Seconds:D2}";

    private static Status Live(Terminal terminal, Campaign campaign) => ErrorScreen.Open(terminal).Live(Text.Empty).AutoClear(true)
        .Start(screen => campaign.Run(status => screen.UpdateTarget(Draw(campaign, status))));

    // Ever more rarely, so that the log of a night stays short.
    private static Status Plain(Terminal terminal, Campaign campaign)
    {
        var (due, told) = (FirstLine, 0);
        return campaign.Run(status =>
        {
            for (; told < status.Findings.Length; told++)
                terminal.Complain($"{Clock(status.Elapsed)}  found {status.Findings[told].Description}");
            if (status.Elapsed < due) return;
            due = status.Elapsed + (status.Elapsed < LongestSilence ? status.Elapsed : LongestSilence);
            terminal.Complain($"{Clock(status.Elapsed)}  executions {status.Executions}, {status.Speed:F0} a second, queue {status.Files}, "
                + $"edges {status.Corpus.Edges}, crashes {status.Crashes}, hangs {status.Hangs}");
        });
    }
}
