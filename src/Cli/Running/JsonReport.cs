using System.Text.Json;
using Recompiler.Conditions;
using Recompiler.Running;

namespace Recompiler.Cli.Running;

/// <summary>The object of <c>run --json</c>, which other programs rely on: add fields, and change none.</summary>
internal static class JsonReport
{
    public static void Write(TextWriter output, RunJob job) => Json.WriteObject(output, json =>
    {
        var machine = job.Machine;
        json.WriteString("chip", machine.Firmware.ChipName);
        json.WriteNumber("clocks", machine.Time.Clocks);
        json.WriteNumber("instructions", machine.Instructions);
        json.WriteString("mode", Vocabulary.Modes[(int)machine.Mode]);
        WriteMemory(json, machine);
        WriteOutputs(json, machine);
        WriteFaults(json, machine);
        WriteOutcome(json, job);
        WriteStatistics(json, machine);
    });

    private static void WriteMemory(Utf8JsonWriter json, Machine machine)
    {
        json.WriteStartObject("registers");
        foreach (var (name, value) in machine.Registers) json.WriteNumber(name, value);
        json.WriteEndObject();
        json.WriteStartArray("ram");
        for (var address = 0; address < machine.RamLength; address++) json.WriteNumberValue(machine.ReadRam(address));
        json.WriteEndArray();
    }

    private static void WriteOutputs(Utf8JsonWriter json, Machine machine)
    {
        json.WriteStartObject("lcd");
        json.WriteStrings("segments", machine.Segments);
        if (machine.Text is { } text) json.WriteString("text", text);
        json.WriteEndObject();
        json.WriteStartObject("outputs");
        foreach (var (name, level) in machine.Outputs) json.WriteNumber(name, level);
        json.WriteEndObject();
        json.WriteBoolean("buzzer", machine.IsSounding);
    }

    private static void WriteFaults(Utf8JsonWriter json, Machine machine)
    {
        json.WriteStartArray("faults");
        foreach (var fault in machine.Faults)
        {
            json.WriteStartObject();
            json.WriteString("kind", fault.Kind);
            json.WriteNumber("pc", fault.Pc);
            json.WriteNumber("clocks", fault.Time.Clocks);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    // These appear only when they have something to say, so that runs which reach one state by different ways print the same.
    private static void WriteOutcome(Utf8JsonWriter json, RunJob job)
    {
        if (job.Plan.Until is { } until)
        {
            json.WriteStartObject("until");
            json.WriteString("condition", until.Text);
            json.WriteBoolean("met", job.IsMet);
            json.WriteEndObject();
        }
        if (job.Failure is { } failure)
        {
            json.WriteStartObject("failure");
            json.WriteNumber("line", failure.Line);
            json.WriteString("cause", failure.Cause);
            json.WriteEndObject();
        }
        if (job.EndedBy == Ending.Interrupted) json.WriteBoolean("interrupted", true);
    }

    private static void WriteStatistics(Utf8JsonWriter json, Machine machine)
    {
        var statistics = machine.Statistics;
        json.WriteStartObject("stats");
        json.WriteString("engine", machine.Engine.Name());
        json.WriteNumber("seconds", statistics.HostTime.TotalSeconds);
        json.WriteNumber("interpreted", statistics.Interpreted);
        json.WriteNumber("compiled", statistics.Compiled);
        json.WriteNumber("skipped", statistics.Skipped);
        if (statistics.Obstacles.Count > 0) json.WriteStrings("obstacles", statistics.Obstacles);
        json.WriteEndObject();
    }
}
