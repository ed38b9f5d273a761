using System.Text.Json;
using Recompiler.Files;
using Recompiler.Fuzzing.Campaigns;
using Recompiler.Fuzzing.Reports;

namespace Recompiler.Cli.Fuzz;

/// <summary>What <c>fuzz</c> prints when it ends.</summary>
internal static class CampaignSummary
{
    public static void WriteText(TextWriter output, Campaign campaign, Status status, CoverageReport report)
    {
        var segments = campaign.Target.Chip.Segments.Count;
        Row("executions", $"{status.Executions:N0} in {status.Elapsed.TotalSeconds:F1} s, {status.Speed:N0} a second");
        Row("queue", $"{status.Files:N0} inputs in {Path.Join(campaign.Folder.Root, OutputFolder.Queue)}");
        Row("coverage", $"{report.Instructions.Run:N0} of {report.Instructions.All:N0} instructions"
            + (segments > 0 ? $", {segments - report.DarkSegments.Length:N0} of {segments:N0} segments" : "")
            + $"; see {Path.Join(campaign.Folder.Root, OutputFolder.Coverage)}");
        Row("findings", status.Findings.Length == 0 ? "none" : $"{status.Findings.Length}");
        foreach (var finding in status.Findings)
        {
            Row("", finding.Description);
            Row("", $"  {finding.Path}");
        }

        void Row(string label, string text) => output.WriteLine(TextFile.Printable($"{label,-11} {text}"));
    }

    public static void WriteJson(Utf8JsonWriter json, Campaign campaign, Status status, CoverageReport report)
    {
        json.WriteNumber("executions", status.Executions);
        json.WriteNumber("seconds", Math.Round(status.Elapsed.TotalSeconds, 3));
        json.WriteStartArray("findings");
        foreach (var finding in status.Findings)
        {
            json.WriteStartObject();
            json.WriteString("kind", finding.Symptom.Kind);
            json.WriteNumber("pc", finding.Pc);
            json.WriteString("script", Path.GetFullPath(finding.Path!));
            json.WriteString("description", finding.Description);
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteNumber("seed", campaign.Target.Settings.Seed);
        json.WriteNumber("queue", status.Files);
        json.WriteStartObject("coverage");
        json.WriteNumber("edges", status.Corpus.Edges);
        json.WriteNumber("values", status.Corpus.Values);
        json.WriteNumber("instructions", report.Instructions.All);
        json.WriteNumber("instructions_run", report.Instructions.Run);
        json.WriteNumber("segments", campaign.Target.Chip.Segments.Count);
        json.WriteNumber("segments_lit", campaign.Target.Chip.Segments.Count - report.DarkSegments.Length);
        json.WriteEndObject();
    }
}
