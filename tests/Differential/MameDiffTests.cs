using Recompiler.Fuzzing.Mame;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Differential;

public sealed class MameDiffTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void A_generated_program_matches() => Assert.Matches(
        @"gnw_gcliff.*\n  [\d,]{5,} instructions and [1-9]\d* input changes", Live("--chip", "sm512", "--programs", "1").Succeeds().Out);

    [SkippableTheory, Trait("Category", "Long")]
    [InlineData("sm5a"), InlineData("kb1013vk12"), InlineData("sm510"), InlineData("sm511"), InlineData("sm512")]
    public void Twenty_generated_programs_a_chip_match(string chip) => Live("--chip", chip, "--programs", "20").Succeeds();

    [SkippableFact, Trait("Category", "Long")]
    public void A_built_in_device_matches() => Live("sm510-clock", "--programs", "2").Succeeds();

    // No option of ours changes MAME's machine, in which B rests high.
    [SkippableFact, Trait("Category", "Long")]
    public void A_divergence_is_shrunk_to_its_instruction()
    {
        var outcome = Live(_folder.Write("a.asm", ".page 55\nLAX 3\nCOMA\nTB\nSC\nCEND"), "--chip", "sm512", "--option", "b=low");
        Assert.Equal(1, outcome.Status);
        Assert.Contains("skip is 1 in the trace and 0 here", outcome.Out);
        Assert.Matches(@"every other word is RC:\s+0DF0: 51 +TB\s+options", outcome.Out);
    }

    [SkippableTheory]
    [InlineData("echo '0.270 (mame0270)'", "this is not MAME 0.251: it says '0.270 (mame0270)'")]
    [InlineData("if [ $1 = -version ]; then echo 0.251; else echo 'Fatal error: no Lua' >&2; fi", "it last said: Fatal error: no Lua")]
    public void A_program_that_cannot_serve_is_refused(string script, string cause)
    {
        Skip.If(OperatingSystem.IsWindows(), "the stand-in for MAME is a shell script");
        var path = _folder.Write("mame", $"#!/bin/sh\n{script}\n");
        Assert.Contains("cannot be run", Refusal());
        if (!OperatingSystem.IsWindows()) File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Assert.Contains(cause, Refusal());

        string Refusal() => Shell.Run("diff", "--chip", "sm510", "--against", "mame", "--mame", path).Refusal;
    }

    private static Outcome Live(params string[] arguments)
    {
        Skip.If(MameProgram.Locate() is null, "MAME is not installed");
        var outcome = Shell.Run(["diff", "--against", "mame", .. arguments]);
        Skip.If(outcome.Error.Contains("this is not MAME", StringComparison.Ordinal), outcome.Error);
        return outcome;
    }
}
