using System.Text;

namespace Recompiler.Files;

/// <summary>Writes a file whole or not at all: whatever fails, an earlier file of that name stays as it was.</summary>
internal static class AtomicFile
{
    private const int MostLinks = 40;

    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, byte[] bytes) => Write(path, stream => stream.Write(bytes));

    /// <summary>The streaming form. <paramref name="write"/> may close the stream or leave it open.</summary>
    public static void Write(string path, Action<Stream> write) => Write(path, write, waitsForDisk: true);

    /// <summary>For one of many small files. It does not wait for the disk: a kill cannot tear it, but a power cut may empty it.</summary>
    public static void WriteQuickly(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)), waitsForDisk: false);

    private static void Write(string path, Action<Stream> write, bool waitsForDisk)
    {
        CheckPlace(path);
        try
        {
            var target = FollowLinks(Path.GetFullPath(path));
            using var inPlace = OpenIfIrreplaceable(target);
            if (inPlace is null) Replace(target, write, waitsForDisk);
            else write(inPlace);
        }
        catch (Exception error) when (FileError.Cause(error) is { } cause)
        {
            throw new InputException(path, $"cannot be written: {cause}");
        }
    }

    /// <summary>Refuses a name at which no file can be written, without touching anything.</summary>
    public static void CheckPlace(string path)
    {
        if (string.IsNullOrWhiteSpace(path)) throw new InputException("the name of the file to write is empty");
        if (Directory.Exists(path)) throw new InputException(path, "cannot be written: this is a folder");
        if (Path.GetDirectoryName(path) is { Length: > 0 } folder && !Directory.Exists(folder))
            throw new InputException(path, "cannot be written: its folder does not exist");
    }

    // The link of a device such as /dev/stdout may lead to a pipe, which has no path.
    private static string FollowLinks(string path)
    {
        for (var links = 0; !IsDevice(path) && new FileInfo(path).LinkTarget is not null; links++)
        {
            if (links == MostLinks) throw new IOException("its links go round in a circle");
            path = File.ResolveLinkTarget(path, returnFinalTarget: false)!.FullName;
        }
        return path;
    }

    // A rename would replace a device or a named pipe itself. Until it is open, a pipe looks like an empty file.
    private static FileStream? OpenIfIrreplaceable(string path)
    {
        if (!IsDevice(path) && new FileInfo(path) is not { Exists: true, Length: 0, IsReadOnly: false }) return null;
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (IsDevice(path) || !stream.CanSeek) return stream;
        stream.Dispose();
        return null;
    }

    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd" or "/dev/pts";

    private static void Replace(string path, Action<Stream> write, bool waitsForDisk)
    {
        var temporary = Path.Join(Path.GetDirectoryName(path), $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write)) write(stream);
            if (waitsForDisk)
                using (var written = File.OpenHandle(temporary, FileMode.Open, FileAccess.Write)) RandomAccess.FlushToDisk(written);
            if (!OperatingSystem.IsWindows() && File.Exists(path)) File.SetUnixFileMode(temporary, File.GetUnixFileMode(path));
            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary)) File.Delete(temporary);
        }
    }
}
