using System.Text.Json;
using Recompiler.Chips.Iz602;
using Recompiler.Waveforms;

namespace Recompiler.Cli.Replaying;

/// <summary>What <c>replay --json</c> prints. The frames come first, so that they need not be kept.</summary>
internal static class ReplayJson
{
    public static void RunAndWrite(TextWriter output, Iz602Replay replay, bool withFrames) => Json.WriteObject(output, (json, passOn) =>
    {
        if (withFrames)
        {
            json.WriteStartArray("frames");
            replay.Run(frame =>
            {
                Write(json, frame);
                passOn();
            });
            json.WriteEndArray();
        }
        else replay.Run();

        Write(json, replay.Summary);
        json.WriteStartObject("reads");
        json.WriteNumber("bits", replay.ReadBits);
        json.WriteNumber("wrong", replay.WrongReadBits);
        json.WriteEndObject();
        json.WriteStartArray("warnings");
        foreach (var warning in replay.Warnings) Write(json, warning);
        json.WriteEndArray();
    });

    private static void Write(Utf8JsonWriter json, Iz602Summary chip)
    {
        json.WriteString("ram", chip.Ram);
        json.WriteString("sys", chip.Sys);
        json.WriteString("lcd", chip.Lcd);
        json.WriteString("bias", chip.Bias);
        json.WriteNumber("commons", chip.Commons);
        json.WriteString("tone", chip.Tone);
        json.WriteString("clock", chip.Clock);
        json.WriteNumber("timebase", chip.TimeBaseHertz);
        json.WriteString("irq", chip.Irq);
        json.WriteString("irqSource", chip.IrqSource);
        json.WriteString("test", chip.Test);
        json.WriteStrings("segments",
            from common in Enumerable.Range(0, Iz602State.MostCommons)
            from segment in Enumerable.Range(0, Iz602State.RamCells)
            where chip.IsVisible(common, segment)
            select $"{common}.{segment}");
    }

    private static void Write(Utf8JsonWriter json, Iz602Frame frame)
    {
        json.WriteStartObject();
        json.WriteNumber("seconds", Femtoseconds.ToSeconds(frame.Time));
        json.WriteString("kind", frame.Kind);
        json.WriteString("text", frame.ToString());
        if (frame.Address is { } address) json.WriteNumber("address", address);
        if (frame.Commands.Count > 0) json.WriteStrings("commands", frame.Commands.Select(Iz602Commands.Name));
        if (frame.Written.Count > 0) json.WriteString("written", Iz602Frame.Hex(frame.Written));
        if (frame.Read.Count > 0) json.WriteString("read", Iz602Frame.Hex(frame.Read));
        if (frame.Dropped > 0) json.WriteNumber("dropped", frame.Dropped);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, ReplayWarning warning)
    {
        json.WriteStartObject();
        json.WriteString("kind", warning.Kind);
        json.WriteString("message", warning.Message);
        json.WriteNumber("line", warning.Line);
        json.WriteNumber("seconds", Femtoseconds.ToSeconds(warning.Time));
        json.WriteNumber("count", warning.Count);
        json.WriteEndObject();
    }
}
