using System.Text;
using System.Text.Json.Nodes;
using Recompiler.Chips;
using Recompiler.Fuzzing.Differential;
using Recompiler.Fuzzing.Vectors;
using Recompiler.Tests.Engines;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Differential;

public sealed class VectorTests : IDisposable
{
    // From the datasheet: AI adds a constant, and sets both flags.
    private const string Good = """
        [
          {"name": "AI R8, 0x11", "format": 1, "chip": "iz7013", "options": {},
           "initial": {"pc": 256, "cf": 0, "ram": [[8, 240]], "rom": [[256, 8744]], "hidden": {"depth": 2}},
           "final": {"pc": 257, "cf": 1, "z": 0, "ram": [[8, 1]]},
           "cycles": [[256, 8744, "fetch"]]}
        ]

        """;

    private static readonly VectorLayout Iz7013 = new(Catalogue.Find("iz7013"), ChipOptions.Defaults);

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Samples => [.. Directory.GetFiles(Paths.Sample("vectors")).Select(Path.GetFileNameWithoutExtension)];

    public void Dispose() => _folder.Dispose();

    [Theory, MemberData(nameof(EquivalenceTests.Chips), MemberType = typeof(EquivalenceTests))]
    public void Written_vectors_cover_the_instruction_table_and_hold_for_the_lifter_too(string chip)
    {
        Shell.Run("diff", "--chip", chip, "--write-vectors", _folder["v"], "--count", "1").Succeeds();
        var layout = new VectorLayout(Catalogue.Find(chip), ChipOptions.Defaults);
        var files = Directory.GetFiles(_folder["v"]);

        // The SM500's own names for two instructions hide the family's.
        Assert.InRange(layout.Model.DialectFor(layout.Options).Forms.Count() - files.Length, 0, chip == "sm500" ? 2 : 0);
        var vectors = files.SelectMany(file => VectorReader.Read(file, layout));
        Assert.All(vectors, read => Assert.Empty(SingleStep.Check(read.Vector, layout, Contender.Lifter)));
    }

    [Theory, MemberData(nameof(Samples))]
    public void The_kept_samples_of_format_1_hold(string chip) =>
        Assert.StartsWith(
            "no divergence", Shell.Run("diff", "--chip", chip, "--against", Paths.Sample($"vectors/{chip}.json")).Succeeds().Out);

    [Fact]
    public void A_vector_lists_the_ram_and_the_rom_that_its_instruction_only_reads()
    {
        Shell.Run("diff", "--chip", "sm510", "--write-vectors", _folder.Root, "--count", "6").Succeeds();
        Assert.All(Unskipped("53-tam"), vector => Assert.Single(vector["initial"]["ram"].AsArray()));
        Assert.Contains(Unskipped("c0-tm"), vector => vector["initial"]["rom"].AsArray().Count == 2);
        Assert.All(Unskipped("c0-tm"), vector =>
            Assert.Equal(["fetch", "internal"], vector["cycles"].AsArray().Select(cycle => (string)cycle[2])));
        Assert.Contains(" vectors in ", Shell.Run("diff", "--chip", "sm510", "--against", _folder.Root).Succeeds().Out);

        IEnumerable<JsonNode> Unskipped(string name) =>
            JsonNode.Parse(File.ReadAllText(_folder[$"{name}.json"])).AsArray().Where(vector => (int)vector["initial"]["skip"] == 0);
    }

    [Fact]
    public void A_file_reads_however_it_was_saved() => Assert.All(SavedForms.Of(Good), saved => Assert.Empty(Check(saved)));

    [Theory]
    [InlineData("\"cf\": 1", "\"cf\": 0", "a.json:2: 'AI R8, 0x11': cf is 0 in the vector and 1 here")]
    [InlineData("[[8, 1]]", "[[8, 2]]", "ram[8] is 2 in the vector and 1 here")]
    [InlineData("[[8, 1]]", "[]", "ram[8] is not in the vector and becomes 1 here")]
    [InlineData("\"fetch\"]", "\"fetch\"], null", "2 cycles in the vector and 1 here")]
    [InlineData("\"depth\"", "\"mode\"", "no instruction runs")]
    public void A_wrong_vector_is_a_divergence(string good, string bad, string report)
    {
        var outcome = Diff(Good.Replace(good, bad));
        Assert.Equal(1, outcome.Status);
        Assert.Contains(report, outcome.Out);
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "a.json:2: the vector has format 2")]
    [InlineData("\"iz7013\"", "\"sm510\"", ":2: the vector is for 'sm510'")]
    [InlineData("{},", "{\"duty\": \"3\"},", ":2: the vector is for the options 'duty=3'")]
    [InlineData("\"z\": 0,", "\"z\": 0", "a.json:4: the JSON is damaged")]
    [InlineData("\"fetch\"]]}\n]", "", "the JSON is damaged or cut short")]
    [InlineData("\"z\"", "\"zf\"", ":2: iz7013 has no register 'zf'")]
    [InlineData("\"depth\"", "\"deep\"", "no hidden field 'deep'")]
    [InlineData("\"cf\": 0", "\"cf\": 2", "cf takes 0 to 1, not 2")]
    [InlineData("\"cf\": 0", "\"cf\": \"0\"", "'initial.cf' must be a whole number")]
    [InlineData("[[8, 240]]", "[[80, 240]]", "the ram of iz7013 has no cell 80")]
    [InlineData("[[8, 240]]", "[8, 240]", "pairs of an address and a value")]
    [InlineData("[[256, 8744]]", "[[4096, 8744]]", "the rom of iz7013 has no address 4096")]
    [InlineData("\"pc\": 257,", "", "final has no pc")]
    [InlineData("\"cycles\"", "\"cycle\"", "the vector has no 'cycles'")]
    [InlineData("AI R8", "\\uD800", "no character")]
    [InlineData(Good, "{}", "expected a JSON array")]
    [InlineData(Good, "[]", "has no vectors")]
    public void A_bad_file_is_refused(string good, string bad, string cause) =>
        Assert.Contains(cause, Diff(Good.Replace(good, bad)).Refusal);

    [Fact]
    public void A_view_must_agree_with_its_hidden_fields() => Assert.Contains("sbm is 1 in the vector and 0 here", Diff(
        """[{"name": "", "initial": {"pc": 0, "sbm": 1}, "final": {"pc": 32}, "cycles": [0]}]""", "sm510").Refusal);

    [Fact]
    public Task A_damaged_file_is_checked_or_refused() =>
        Mutations.AssertSurvivedBy(content => Check(content), Encoding.ASCII.GetBytes(Good));

    [Fact]
    public void Work_grows_no_faster_than_the_file() => Growth.AssertLinear(
        count => Encoding.ASCII.GetBytes($"[{string.Join(',', Enumerable.Repeat(Good.Trim()[1..^1], count))}]"), Check, size: 50);

    private static List<string> Check(byte[] content) =>
        [.. VectorReader.Parse(content, "a.json", Iz7013).SelectMany(read => SingleStep.Check(read.Vector, Iz7013))];

    private Outcome Diff(string vectors, string chip = "iz7013") =>
        Shell.Run("diff", "--chip", chip, "--against", _folder.Write("a.json", vectors));
}
