using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Recompiler.Cli;

/// <summary>JSON output without the serializer, whose reflection would slow every start.</summary>
internal static class Json
{
    /// <summary>Prints one object on one line.</summary>
    public static void WriteObject(TextWriter output, Action<Utf8JsonWriter> writeFields) =>
        WriteObject(output, (json, _) => writeFields(json));

    /// <summary>For an object too large to hold: the action passes on what has been written so far.</summary>
    public static void WriteObject(TextWriter output, Action<Utf8JsonWriter, Action> writeFields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        json.WriteStartObject();
        writeFields(json, PassOn);
        json.WriteEndObject();
        PassOn();
        output.WriteLine();

        void PassOn()
        {
            json.Flush();
            output.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
            buffer.ResetWrittenCount();
        }
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values) json.WriteStringValue(value);
        json.WriteEndArray();
    }
}
