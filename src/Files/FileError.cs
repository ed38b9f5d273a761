namespace Recompiler.Files;

internal static class FileError
{
    /// <summary>Why the file system refused, in a user's words; null for an exception that is not its doing.</summary>
    public static string? Cause(Exception error) => error switch
    {
        UnauthorizedAccessException => "permission denied",
        DirectoryNotFoundException => "its folder does not exist",
        PathTooLongException => "the name is too long",
        // The runtime appends the path, which may be that of a temporary file.
        IOException => error.Message.Split(" : '")[0],
        InvalidDataException => "its compressed data is damaged",
        ArgumentException { ParamName: "path" } => "this is not a valid file name",
        // The runtime has no exception of its own for a file that outgrows its file system or the user's limit.
        ArgumentOutOfRangeException when error.Message.Contains("file system", StringComparison.Ordinal) => "the file would be too large",
        _ => null,
    };
}
