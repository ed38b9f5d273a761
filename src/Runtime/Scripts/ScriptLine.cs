namespace Recompiler.Scripts;

/// <summary>A line that says something: its first word in lower case, and the rest without the comment.</summary>
internal sealed record ScriptLine(int Number, string Keyword, string Rest)
{
    public string[] Words => Rest.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The rest as a file's name, which may be in quotes.</summary>
    public static string Unquote(string name) => name is ['"', .. var inside, '"'] ? inside : name;

    public static ScriptLine? Parse(string text, int number)
    {
        var line = text.AsSpan(0, CommentStart(text)).Trim().ToString().Replace('\t', ' ');
        if (line.Length == 0) return null;
        var end = line.IndexOf(' ') is >= 0 and var blank ? blank : line.Length;
        return new(number, line[..end].ToLowerInvariant(), line[end..].TrimStart());
    }

    private static int CommentStart(string text)
    {
        char? close = null;
        for (var index = 0; index < text.Length; index++)
        {
            var c = text[index];
            if (close is null && c == '#') return index;
            if (close is not null && c == '\\') index++;
            else if (c == close) close = null;
            // An apostrophe inside a word, as in a file's name, opens nothing.
            else if (close is null && (c is '"' or '“' || c == '\'' && index > 0 && !char.IsLetterOrDigit(text[index - 1])))
                close = c == '“' ? '”' : c;
        }
        return text.Length;
    }
}
