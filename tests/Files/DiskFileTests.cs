using System.Diagnostics;
using Recompiler.Files;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Files;

public sealed class DiskFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_file_is_read_up_to_its_limit_and_no_further()
    {
        var path = _folder.Write("часы 1", [1, 2, 3]);
        Assert.Equal([1, 2, 3], InputFile.ReadBytes(path, maxBytes: 3));
        Assert.Equal($"{path}: the file is too large: the limit is 2 bytes", Refusal.Of(() => InputFile.ReadBytes(path, maxBytes: 2)));
        Assert.Contains("too large", Refusal.Of(() => InputFile.ReadBytes(new MemoryStream([1, 2, 3]), "pipe", maxBytes: 2)));
    }

    [Theory]
    [InlineData("none", "no such file")]
    [InlineData("no/folder", "no such file")]
    [InlineData("", "this is a folder, not a file")]
    [InlineData("a\0b", "cannot be read: this is not a valid file name")]
    public void An_unreadable_file_says_why(string name, string cause) =>
        Assert.Equal($"{_folder[name]}: {cause}", Refusal.Of(() => InputFile.ReadBytes(_folder[name], 10)));

    [Fact]
    public void A_write_replaces_the_file_only_when_it_is_complete()
    {
        var path = _folder.Write("a", "old");
        AtomicFile.Write(path, stream =>
        {
            stream.Write("new"u8);
            stream.Flush();
            Assert.Equal("old", File.ReadAllText(path));
        });
        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [Fact]
    public void A_failed_write_leaves_the_earlier_file_and_nothing_else()
    {
        var path = _folder.Write("a", "old");
        Assert.Equal($"{path}: cannot be written: No space left", Refusal.Of(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("ne"u8);
            throw new IOException("No space left");
        })));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [Theory]
    [InlineData("no/folder", "its folder does not exist")]
    [InlineData("", "this is a folder")]
    public void An_unwritable_file_says_why(string name, string cause) =>
        Assert.Equal($"{_folder[name]}: cannot be written: {cause}", Refusal.Of(() => AtomicFile.Write(_folder[name], "x")));

    [SkippableFact]
    public void A_write_goes_through_a_link_and_keeps_the_permissions()
    {
        if (OperatingSystem.IsWindows()) throw new SkipException("links and file modes are those of Unix");
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var target = _folder.Write("target", "old");
        File.SetUnixFileMode(target, Private);
        AtomicFile.Write(File.CreateSymbolicLink(_folder["link"], target).FullName, "new");
        Assert.Equal(("new", Private), (File.ReadAllText(target), File.GetUnixFileMode(target)));
    }

    [SkippableFact]
    public void A_link_to_a_device_is_written_through_and_a_circle_of_links_is_refused()
    {
        Skip.IfNot(File.Exists("/dev/full"), "this system has no /dev/full");
        var (device, circle) = (File.CreateSymbolicLink(_folder["a"], "/dev/full"), File.CreateSymbolicLink(_folder["b"], "b"));
        Assert.Contains("No space left", Refusal.Of(() => AtomicFile.Write(device.FullName, "x")));
        Assert.EndsWith("its links go round in a circle", Refusal.Of(() => AtomicFile.Write(circle.FullName, "x")));
    }

    [SkippableFact]
    public async Task A_named_pipe_is_written_into_and_stays_a_pipe()
    {
        Skip.If(OperatingSystem.IsWindows(), "named pipes in a folder are those of Unix");
        using (var mkfifo = Process.Start("mkfifo", [_folder["pipe"]])) await mkfifo.WaitForExitAsync();
        var reading = Task.Run(() => File.ReadAllText(_folder["pipe"]));

        AtomicFile.Write(_folder["pipe"], "text");
        Assert.Equal(0, new FileInfo(_folder["pipe"]).Length);
        Assert.Equal("text", await reading);
    }
}
