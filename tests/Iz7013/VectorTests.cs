using System.Text.Json.Nodes;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Iz7013;

/// <summary>The states in Samples/iz7013 come from a second model of the chip, written in C. Each is named NAME.DURATION.json.</summary>
public class VectorTests
{
    private const long MostQuickInstructions = 50_000_000;

    public static TheoryData<string, string> Cases(bool quick)
    {
        TheoryData<string, string> cases = [];
        foreach (var path in Directory.GetFiles(Paths.Sample("iz7013"), "*.json"))
        {
            var name = Path.GetFileNameWithoutExtension(path);
            var isShort = (long)JsonNode.Parse(File.ReadAllText(path))["instructions"] < MostQuickInstructions;
            foreach (var engine in (string[])["interpreter", "jit", "warp"])
                if (quick == (isShort || engine == "warp" && !name.StartsWith("chaos", StringComparison.Ordinal))) cases.Add(name, engine);
        }
        return cases;
    }

    [Theory, MemberData(nameof(Cases), true)]
    public void A_case_matches_in_every_field(string name, string engine) => Check(name, engine);

    [Theory, MemberData(nameof(Cases), false), Trait("Category", "Long")]
    public void A_long_case_matches_in_every_field(string name, string engine) => Check(name, engine);

    private static void Check(string name, string engine)
    {
        var (stem, duration) = (Paths.Sample($"iz7013/{name.Split('.')[0]}"), name.Split('.')[1]);
        string[] script = File.Exists($"{stem}.script") ? ["--script", $"{stem}.script"] : [];
        var actual = Shell.Run(["run", $"{stem}.hex", "--chip", "iz7013", "--for", duration, "--engine", engine, "--json", .. script]);
        AssertHas(JsonNode.Parse(File.ReadAllText($"{stem}.{duration}.json")), actual.Succeeds().Json);
    }

    private static void AssertHas(JsonNode expected, JsonNode actual)
    {
        if (expected is JsonObject fields)
        {
            foreach (var (name, value) in fields) AssertHas(value, actual[name]);
        }
        else
        {
            Assert.Equal($"{expected.GetPath()} {expected.ToJsonString()}", $"{actual.GetPath()} {actual.ToJsonString()}");
        }
    }
}
