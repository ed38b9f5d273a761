namespace Recompiler.Files;

/// <summary>Reads a user's file, or says in one message why it cannot.</summary>
internal static class InputFile
{
    public static byte[] ReadBytes(string path, int maxBytes)
    {
        using var stream = Open(path);
        return Reading(path, () =>
            stream.CanSeek && stream.Length > maxBytes ? throw TooLarge(path, maxBytes) : ReadBytes(stream, path, maxBytes));
    }

    public static FileStream Open(string path)
    {
        if (string.IsNullOrWhiteSpace(path)) throw new InputException("the file name is empty");
        if (Directory.Exists(path)) throw new InputException(path, "this is a folder, not a file");
        return Reading(path, () =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0));
    }

    /// <summary>Puts a refusal of the file system into a user's words.</summary>
    public static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(path, "no such file");
        }
        catch (Exception error) when (FileError.Cause(error) is { } cause)
        {
            throw new InputException(path, $"cannot be read: {cause}");
        }
    }

    /// <summary>Counts as it reads, because pipes, devices and archives do not state a length that can be trusted.</summary>
    public static byte[] ReadBytes(Stream stream, string name, int maxBytes)
    {
        using var content = new MemoryStream();
        var buffer = new byte[1 << 14];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            if (content.Length + count > maxBytes) throw TooLarge(name, maxBytes);
            content.Write(buffer, 0, count);
        }
        return content.ToArray();
    }

    /// <summary>Holds content that is in memory already to the same kind of limit.</summary>
    public static byte[] Within(byte[] content, string name, int maxBytes) =>
        content.Length <= maxBytes ? content : throw TooLarge(name, maxBytes);

    private static InputException TooLarge(string name, int maxBytes) =>
        new(name, $"the file is too large: the limit is {(maxBytes % (1 << 20) == 0 ? $"{maxBytes >> 20} MB" : $"{maxBytes} bytes")}");
}
