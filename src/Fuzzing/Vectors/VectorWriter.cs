using System.Text.Encodings.Web;
using System.Text.Json;
using Recompiler.Files;

namespace Recompiler.Fuzzing.Vectors;

/// <summary>Writes vectors as a JSON array, one to a line.</summary>
internal static class VectorWriter
{
    /// <summary>Writes a file for each row of the chip's instruction table, and returns how many vectors each holds.</summary>
    public static List<int> WriteFolder(string folder, VectorLayout layout, int count, int seed, CancellationToken interruption)
    {
        var maker = new VectorMaker(layout, new Random(seed));
        List<int> counts = [];
        foreach (var rows in maker.Patterns.GroupBy(maker.NameOf))
        {
            var made = rows.SelectMany(pattern => maker.Make(pattern, count))
                .TakeWhile(_ => !interruption.IsCancellationRequested).ToList();
            interruption.ThrowIfCancellationRequested();
            if (made.Count == 0) continue;
            AtomicFile.Write(Path.Combine(folder, $"{rows.Key}.json"), stream => Write(stream, layout, made));
            counts.Add(made.Count);
        }
        return counts;
    }

    private static void Write(Stream stream, VectorLayout layout, List<(Vector Vector, int[] Fetched)> made)
    {
        using var json = new Utf8JsonWriter(stream, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        foreach (var (index, (vector, fetched)) in made.Index())
        {
            stream.Write(index == 0 ? "[\n"u8 : ",\n"u8);
            json.WriteStartObject();
            json.WriteString("name", vector.Name);
            json.WriteNumber("format", Vector.Format);
            json.WriteString("chip", layout.Model.Name);
            json.WriteStartObject("options");
            foreach (var (name, value) in layout.Options.Identity) json.WriteString(name, value);
            json.WriteEndObject();
            WriteState(json, "initial", vector.Initial);
            WriteState(json, "final", vector.Final);
            WriteCycles(json, vector, fetched);
            json.WriteEndObject();
            json.Flush();
            json.Reset();
        }
        stream.Write("\n]\n"u8);
    }

    private static void WriteState(Utf8JsonWriter json, string key, VectorState state)
    {
        json.WriteStartObject(key);
        foreach (var (name, value) in state.Registers) json.WriteNumber(name, value);
        foreach (var (name, entries) in state.Memories.Append(new("rom", state.Rom)))
        {
            json.WritePropertyName(name);
            json.WriteRawValue(List(entries.Select(entry => $"[{entry.Address},{entry.Value}]")));
        }
        json.WriteStartObject("hidden");
        foreach (var (name, values) in state.Hidden)
        {
            json.WritePropertyName(name);
            json.WriteRawValue(values is [var only] ? $"{only}" : List(values));
        }
        json.WriteEndObject();
        json.WriteEndObject();
    }

    // No datasheet shows these chips' buses, so only the number of cycles and the words fetched are known.
    private static void WriteCycles(Utf8JsonWriter json, Vector vector, int[] fetched)
    {
        var fetches = fetched.Select(address => $"[{address},{vector.Initial.Rom.First(word => word.Address == address).Value},\"fetch\"]");
        json.WritePropertyName("cycles");
        json.WriteRawValue(List(fetches.Concat(Enumerable.Repeat("[null,null,\"internal\"]", vector.Cycles - fetched.Length))));
    }

    private static string List<T>(IEnumerable<T> items) => $"[{string.Join(',', items)}]";
}
