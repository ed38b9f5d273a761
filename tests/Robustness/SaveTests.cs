using Recompiler.Tests.Support;

namespace Recompiler.Tests.Robustness;

/// <summary>Whatever stops the real process as it writes, the earlier file stays whole.</summary>
public sealed class SaveTests : IDisposable
{
    private const string Earlier = "the earlier file";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_kill_in_the_middle_of_a_write_leaves_the_earlier_files()
    {
        var (samples, snapshot) = (_folder.Write("a.csv", Earlier), _folder.Write("a.snapshot", Earlier));
        using var process = Command.Start(
            Command.Line("run", "watch", "--for", "1y", "--every", "1s", "--csv", samples, "--save", snapshot));
        var isWriting = SpinWait.SpinUntil(() => Directory.GetFiles(_folder.Root).Any(HasGrown), TimeSpan.FromMinutes(2));
        process.Kill();
        Assert.NotEqual(0, process.Finish().Status);
        Assert.True(isWriting);
        Assert.Equal((Earlier, Earlier), (File.ReadAllText(samples), File.ReadAllText(snapshot)));

        static bool HasGrown(string path) => new FileInfo(path).Length > Earlier.Length;
    }

    // A limit on the size of files makes a write fail part of the way through, as a full disk does, and needs no disk of its own.
    [SkippableTheory]
    [InlineData("--save")]
    [InlineData("--trace")]
    public void A_write_that_runs_out_of_room_is_one_message_and_leaves_only_the_earlier_file(string flag)
    {
        Skip.If(OperatingSystem.IsWindows(), "ulimit is of Unix");
        // The runtime keeps its executable pages in a large file unless it is told not to.
        const string WithLittleRoom = "trap '' XFSZ; ulimit -f 1; DOTNET_EnableWriteXorExecute=0 exec \"$@\"";
        var path = _folder.Write("a", Earlier);
        using var process = Command.Start(["sh", "-c", WithLittleRoom, "sh", .. Command.Line("run", "watch", flag, path)]);
        Assert.StartsWith($"recompiler: {path}: cannot be written: ", process.Finish().Refusal);
        Assert.Equal(Earlier, File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [SkippableFact]
    public void A_full_device_is_one_message()
    {
        Skip.IfNot(File.Exists("/dev/full"), "this system has no /dev/full");
        Assert.StartsWith("recompiler: /dev/full: cannot be written: ", Shell.Run("run", "watch", "--save", "/dev/full").Refusal);
    }
}
