using System.Text;
using System.Text.Json;
using Recompiler.Files;

namespace Recompiler.Fuzzing.Vectors;

/// <summary>Reads a file of vectors, each with the line on which it begins. Their names are held against a chip later.</summary>
internal static class VectorReader
{
    public static List<(int Line, Vector Vector)> Read(string path, VectorLayout layout) =>
        Parse(InputFile.ReadBytes(path, Limits.VectorBytes), path, layout);

    public static List<(int Line, Vector Vector)> Parse(byte[] content, string path, VectorLayout layout)
    {
        var text = Encoding.UTF8.GetBytes(TextFile.Decode(content, path));
        var json = new Utf8JsonReader(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        List<(int, Vector)> vectors = [];
        var (line, counted) = (1, 0);
        try
        {
            if (text.AsSpan().Trim(" \t\r\n"u8).IsEmpty || !json.Read() || json.TokenType != JsonTokenType.StartArray)
                throw new InputException(path, "this is no file of vectors: expected a JSON array");
            while (json.Read() && json.TokenType != JsonTokenType.EndArray)
            {
                line += text.AsSpan(counted..(int)json.TokenStartIndex).Count((byte)'\n');
                counted = (int)json.TokenStartIndex;
                using var document = JsonDocument.ParseValue(ref json);
                vectors.Add((line, InputException.At(path, line, () => ReadVector(document.RootElement, layout))));
            }
            json.Read();
        }
        catch (JsonException error)
        {
            throw new InputException(
                path, (int)(error.LineNumber ?? 0) + 1, $"the JSON is damaged or cut short, at column {error.BytePositionInLine + 1}");
        }
        catch (InvalidOperationException)
        {
            throw new InputException(path, line, "a string holds an escape that is no character");
        }
        return vectors.Count > 0 ? vectors : throw new InputException(path, "the file has no vectors");
    }

    private static Vector ReadVector(JsonElement vector, VectorLayout layout)
    {
        Expect(vector, JsonValueKind.Object, "a vector");
        if (vector.TryGetProperty("format", out var format) && Number(format, "format") is var version and not Vector.Format)
            throw new InputException($"the vector has format {version}, and this version reads format {Vector.Format}");
        if (vector.TryGetProperty("chip", out var chip) && Text(chip, "chip") is var name
            && !name.Equals(layout.Model.Name, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"the vector is for {TextFile.Quote(name)}, not for {layout.Model.Name}");
        }
        if (vector.TryGetProperty("options", out var options)) CheckOptions(Expect(options, JsonValueKind.Object, "options"), layout);
        return new(
            Field(vector, "name", JsonValueKind.String).GetString()!, ReadState(vector, "initial"), ReadState(vector, "final"),
            Field(vector, "cycles", JsonValueKind.Array).GetArrayLength());
    }

    private static void CheckOptions(JsonElement options, VectorLayout layout)
    {
        string[] wanted = [.. options.EnumerateObject().Select(option => $"{option.Name}={Text(option.Value, "an option")}")];
        if (wanted.ToHashSet().SetEquals(layout.Options.Identity.Select(option => $"{option.Key}={option.Value}"))) return;
        throw new InputException(wanted.Length == 0
            ? "the vector is for the default options"
            : $"the vector is for the options {TextFile.Quote(string.Join(' ', wanted))}; give the same with --option");
    }

    private static VectorState ReadState(JsonElement vector, string key)
    {
        var state = new VectorState();
        foreach (var field in Field(vector, key, JsonValueKind.Object).EnumerateObject())
        {
            var (name, what) = (field.Name.ToLowerInvariant(), TextFile.Quote($"{key}.{field.Name}"));
            if (name == "hidden") ReadHidden(Expect(field.Value, JsonValueKind.Object, what), state);
            else if (name == "rom") state.Rom = Entries(field.Value, what);
            else if (name == VectorLayout.Ram || field.Value.ValueKind == JsonValueKind.Array)
                state.Memories[name] = Entries(field.Value, what);
            else state.Registers[name] = Number(field.Value, what);
        }
        return state.Registers.ContainsKey("pc") ? state : throw new InputException($"{key} has no pc");
    }

    private static void ReadHidden(JsonElement hidden, VectorState state)
    {
        foreach (var field in hidden.EnumerateObject())
        {
            JsonElement[] values = field.Value.ValueKind == JsonValueKind.Array ? [.. field.Value.EnumerateArray()] : [field.Value];
            state.Hidden[field.Name.ToLowerInvariant()] =
                Array.ConvertAll(values, value => Number(value, TextFile.Quote($"hidden.{field.Name}")));
        }
    }

    private static (int, long)[] Entries(JsonElement list, string what) =>
    [
        .. Expect(list, JsonValueKind.Array, what).EnumerateArray().Select(entry => IsPair(entry)
            ? ((int)Math.Min(Number(entry[0], $"an address in {what}"), int.MaxValue), Number(entry[1], $"a value in {what}"))
            : throw new InputException($"{what} must hold pairs of an address and a value, not {TextFile.Quote(entry.GetRawText())}")),
    ];

    private static bool IsPair(JsonElement entry) => entry.ValueKind == JsonValueKind.Array && entry.GetArrayLength() == 2;

    private static JsonElement Field(JsonElement vector, string name, JsonValueKind kind) =>
        vector.TryGetProperty(name, out var field) ? Expect(field, kind, name) : throw new InputException($"the vector has no '{name}'");

    private static JsonElement Expect(JsonElement value, JsonValueKind kind, string what) => value.ValueKind == kind
        ? value
        : throw new InputException($"{what} must be a JSON {kind.ToString().ToLowerInvariant()}, not {TextFile.Quote(value.GetRawText())}");

    private static string Text(JsonElement value, string what) => Expect(value, JsonValueKind.String, what).GetString()!;

    private static long Number(JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt64(out var number) && number >= 0
            ? number
            : throw new InputException($"{what} must be a whole number from 0 up, not {TextFile.Quote(value.GetRawText())}");
}
