using System.Text;

namespace Recompiler.Tests.Support;

/// <summary>The ways in which editors save one text. A reader must give the same result for each.</summary>
internal static class SavedForms
{
    public static IEnumerable<byte[]> Of(string text)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        foreach (var encoding in encodings)
        {
            yield return encoding.GetBytes(text);
            yield return [.. encoding.Preamble, .. encoding.GetBytes(text.ReplaceLineEndings("\r\n"))];
        }
        yield return Encoding.Latin1.GetBytes(text);
        yield return Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r"));
        yield return Encoding.UTF8.GetBytes(text.TrimEnd('\n'));
        yield return Encoding.UTF8.GetBytes($"\n{text.ReplaceLineEndings(" \t\n\n")}\u001A");
    }
}
