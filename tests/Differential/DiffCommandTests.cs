using System.Globalization;
using System.Text.RegularExpressions;
using Recompiler.Tests.Engines;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Differential;

public class DiffCommandTests
{
    [Theory, InlineData("sm500"), InlineData("em78p153")]
    public void Generated_programs_run_as_compiled_code_and_from_summaries(string chip)
    {
        var summary = Shell.Run("diff", "--chip", chip, "--programs", "2").Succeeds().Out;
        Assert.True(Share(summary, @"jit: .* of 2 programs; ([\d.]+)% compiled") > 0, summary);
        Assert.True(Share(summary, @"warp: .* ([\d.]+)% from summaries") > 0, summary);
    }

    [Theory, MemberData(nameof(EquivalenceTests.Chips), MemberType = typeof(EquivalenceTests)), Trait("Category", "Long")]
    public void A_billion_instructions_are_the_same_in_the_jit(string chip)
    {
        var summary = Shell.Run("diff", "--chip", chip, "--engine", "jit", "--instructions", "1_000_000_000").Succeeds().Out;
        Assert.True(Share(summary, @"([\d.]+)% compiled") > 50, summary);
    }

    [Fact]
    public void Any_two_engines_are_compared_on_given_firmware() => Assert.Matches(
        @"^no divergence: sm510 against jit.*\n  warp: [\d,]{7,} instructions in \d+ rounds of 1 run;.*\n$",
        Shell.Run("diff", "sm510-clock", "--against", "JIT", "--instructions", "100000").Succeeds().Out.ReplaceLineEndings("\n"));

    [Fact]
    public void A_seed_and_a_number_of_programs_fix_the_result()
    {
        Assert.Equal(Summary("5"), Summary("5"));
        Assert.NotEqual(Summary("5"), Summary("6"));

        static string Summary(string seed) =>
            Shell.Run("diff", "--chip", "iz7013", "--engine", "jit", "--programs", "1", "--seed", seed).Out.Split('\n')[1];
    }

    [Fact]
    public void It_ends_on_time_and_on_ctrl_c()
    {
        Assert.Contains("1 rounds of 1 program", Shell.Run("diff", "--chip", "iz7013", "--time", "0s").Succeeds().Out);
        var interrupted = Shell.Run(["diff", "--chip", "iz7013", "--time", "1d"], terminal => terminal.Interrupt());
        Assert.Equal((130, true), (interrupted.Status, interrupted.Out.StartsWith("no divergence", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("", "give --chip CHIP, or name a firmware")]
    [InlineData("--chip iz602", "runs no firmware")]
    [InlineData("--chip sm510 --against interpeter", "also takes interpreter, jit, warp and mame")]
    [InlineData("--chip sm510 --against a.trace", "name the firmware")]
    [InlineData("--chip sm510 --engine fast", "unknown engine")]
    [InlineData("--chip sm510 --time soon", "--time")]
    [InlineData("--chip sm510 --option colour=red", "no option 'colour'")]
    [InlineData("--chip sm510 --count 3", "--count goes with --write-vectors")]
    [InlineData("--chip sm510 --write-vectors v --against jit", "--against does not go with --write-vectors")]
    [InlineData("watch --write-vectors v", "give --chip and no firmware")]
    [InlineData("--chip sm500 --against mame", "has no machine with the sm500; it has machines with sm5a, kb1013vk12")]
    [InlineData("--chip sm510 --against mame --mame ./no-such-mame", "MAME was not found")]
    public void Bad_usage_is_refused(string arguments, string cause) =>
        Assert.Contains(cause, Shell.Run(["diff", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Refusal);

    private static double Share(string summary, string pattern) =>
        double.Parse(Regex.Match(summary, pattern).Groups[1].Value, CultureInfo.InvariantCulture);
}
