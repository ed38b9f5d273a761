namespace Recompiler;

/// <summary>Something the user supplied cannot be used. The message names the file, the line and the cause.</summary>
public sealed class InputException : Exception
{
    /// <summary>An error that belongs to no file, such as a bad option.</summary>
    public InputException(string message) : base(message)
    {
    }

    internal InputException(string file, string cause) : base($"{file}: {cause}")
    {
    }

    internal InputException(string file, int line, string cause) : base($"{file}:{line}: {cause}")
    {
    }

    /// <summary>Reads something, and blames a place such as a flag for what is wrong with it.</summary>
    internal static T At<T>(string place, Func<T> read) => At(place, 0, read);

    /// <summary>Reads something, and blames a line for what is wrong with it.</summary>
    internal static T At<T>(string file, int line, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw line > 0 ? new InputException(file, line, error.Message) : new InputException(file, error.Message);
        }
    }
}
